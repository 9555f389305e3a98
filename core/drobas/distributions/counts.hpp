#pragma once

#include <cmath>
#include <span>

#include "drobas/distributions/segment.hpp"
#include "drobas/error.hpp"
#include "drobas/math/calculus.hpp"
#include "drobas/math/random.hpp"

namespace drobas {

/// The largest mean of counts that are as narrow as a Poisson's. Past it, a normal serves.
inline constexpr double kLargestCount = 1e9;

struct Poisson {
  static constexpr const char* kName = "poisson";
  static constexpr bool kCounts = true;
  double rate;

  void validate(const Field& field) const { require_positive(field / "rate", rate); }
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] static Interval support() { return {0, kInfinity}; }
  [[nodiscard]] Extent extent() const { return {rate, std::sqrt(rate)}; }
  [[nodiscard]] double log_density(double count) const;
  [[nodiscard]] Segment segment(const Window& window) const;
  [[nodiscard]] Tilted<Poisson> tilted(double tilt, double origin) const {
    return {{rate * std::exp(tilt)}, rate * std::expm1(tilt) - tilt * origin};
  }
};

/// Poisson counts whose rate is gamma with shape `size`. The variance is mean + mean^2 / size.
struct NegativeBinomial {
  static constexpr const char* kName = "negative-binomial";
  static constexpr bool kCounts = true;
  double size;
  double mean;

  static void validate_size(const Field& field, double size);
  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] static Interval support() { return {0, kInfinity}; }
  [[nodiscard]] Tails tails() const { return {{-kInfinity, std::log1p(size / mean)}}; }
  [[nodiscard]] Extent extent() const { return {mean, std::sqrt(mean * (1 + mean / size))}; }
  [[nodiscard]] double log_density(double count) const;
  /// For tilts within `tails`. Past them the mass is given as infinite.
  [[nodiscard]] Segment segment(const Window& window) const;
  [[nodiscard]] Tilted<NegativeBinomial> tilted(double tilt, double origin) const;
  /// KL(Q || this), for the Q of the same size whose mean is e^growth times as large. Its
  /// derivative in `growth` comes with it.
  [[nodiscard]] Sloped divergence_of(double growth) const;
};

inline bool is_count(double value) { return value >= 0 && value == std::floor(value); }

}  // namespace drobas
