#pragma once

#include <span>

#include "drobas/distributions/segment.hpp"
#include "drobas/error.hpp"
#include "drobas/math/random.hpp"

// Predictives whose tails fall as a power. Their segments are for tilts up to 0, by quadrature over
// the parameter. Where a moment does not exist, they give that of the likeliest parameter.
namespace drobas {

/// Gamma demand whose rate is Gamma(alpha, beta).
struct BetaPrime {
  double shape;
  double alpha;
  double beta;

  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] static Interval support() { return {0, kInfinity}; }
  [[nodiscard]] Tails tails() const { return {{-kInfinity, 0}, alpha}; }
  [[nodiscard]] Extent extent() const;
  [[nodiscard]] double log_density(double demand) const;
  [[nodiscard]] Segment segment(const Window& window) const;
};

/// Negative binomial counts whose p = mean / (size + mean) is Beta(alpha, beta).
struct BetaNegativeBinomial {
  static constexpr bool kCounts = true;
  double size;
  double alpha;
  double beta;

  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] static Interval support() { return {0, kInfinity}; }
  [[nodiscard]] Tails tails() const { return {{-kInfinity, 0}, beta}; }
  [[nodiscard]] Extent extent() const;
  [[nodiscard]] double log_density(double count) const;
  [[nodiscard]] Segment segment(const Window& window) const;
};

}  // namespace drobas
