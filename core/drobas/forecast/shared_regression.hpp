#pragma once

#include <span>
#include <vector>

#include "drobas/forecast/constants.hpp"
#include "drobas/math/matrix.hpp"

namespace drobas::forecast {

struct Feature {
  Prior prior;
  double memory;  ///< What is known of its coefficient keeps this weight at each new period.
};

/// A Bayesian linear regression to which every product adds a case in each period. Its coefficients
/// change only between periods, so the order of the products does not matter.
class SharedRegression {
 public:
  /// One period's cases share an error of variance `common`, so a thousand products on one odd day
  /// are not a thousand proofs.
  SharedRegression(std::vector<Feature> features, double common);

  [[nodiscard]] const Vector& coefficients() const { return coefficients_; }

  /// `weight` is one over the variance of `response`.
  void add(std::span<const double> features, double response, double weight);
  void end_period();

 private:
  void accumulate(std::span<const double> features, double response, double weight);
  void forget();

  std::vector<Feature> features_;
  double common_;
  Vector coefficients_;
  Matrix information_;  ///< The lower triangle of the sum of weight x x'.
  Vector evidence_;     ///< The sum of weight x response.
  // This period's weighted sums.
  Vector feature_sum_;
  double response_sum_ = 0;
  double weight_sum_ = 0;
};

}  // namespace drobas::forecast
