#pragma once

#include <algorithm>
#include <span>

#include "drobas/forecast/design.hpp"
#include "drobas/math/matrix.hpp"

namespace drobas::forecast {

/// One period's demand, as far as it was seen.
struct Observation {
  double value;
  /// The share of the forecast's variance that seeing it left: 0 unless the product sold out.
  double hidden = 0;
};

/// A mean in which each figure loses weight with every later one.
struct FadingMean {
  double total = 0;
  double weight = 0;

  void add(double value, double memory) {
    total = memory * total + value;
    weight = memory * weight + 1;
  }
  [[nodiscard]] double mean() const { return total / weight; }
};

/// A dynamic generalised linear model (West, Harrison and Migon, 1985). Demand has mean
/// mu = exp(z . theta) and variance phi mu, and the belief about theta has a mean and a covariance.
class Filter {
 public:
  /// `dynamics` must outlive the filter.
  explicit Filter(const Dynamics& dynamics);

  [[nodiscard]] const Vector& mean() const { return mean_; }
  /// out = C x, for the covariance C of theta.
  void covary(std::span<const double> x, std::span<double> out) const;
  /// How well it has forecast lately, as a log likelihood.
  [[nodiscard]] double score() const { return score_; }
  void lift_score(double least) { score_ = std::max(score_, least); }
  /// phi, from a first guess at it.
  [[nodiscard]] double dispersion(double guess, bool whole) const;

  /// Forgets the level and the noise, and expects `demand` at z.
  void restart(std::span<const double> z, double demand);
  /// `gain` is C z.
  void learn(std::span<const double> z, std::span<const double> gain, Observation seen,
             double guess, bool whole);
  /// On to the next period. Unless `drifting`, only the shock moves.
  void advance(bool drifting);

 private:
  [[nodiscard]] double noise() const;

  const Dynamics* dynamics_;
  Vector mean_;
  Matrix covariance_;
  FadingMean noise_;  ///< Of the squared misses, in units of the first guess at their variance.
  double score_ = 0;
};

}  // namespace drobas::forecast
