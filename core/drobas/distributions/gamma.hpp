#pragma once

#include <cmath>
#include <span>

#include "drobas/distributions/segment.hpp"
#include "drobas/error.hpp"
#include "drobas/math/random.hpp"

namespace drobas {

struct Gamma {
  static constexpr const char* kName = "gamma";
  double shape;
  double rate;

  static void validate_shape(const Field& field, double shape);
  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] static Interval support() { return {0, kInfinity}; }
  [[nodiscard]] Tails tails() const { return {{-kInfinity, rate}}; }
  [[nodiscard]] Extent extent() const { return {shape / rate, std::sqrt(shape) / rate}; }
  /// Below a shape of 1 the density has a pole at 0, where it is given as 0.
  [[nodiscard]] double log_density(double demand) const;
  [[nodiscard]] double entropy() const;
  /// For tilts below `rate`. From there on the mass is given as infinite.
  [[nodiscard]] Segment segment(const Window& window) const;
  [[nodiscard]] Tilted<Gamma> tilted(double tilt, double origin) const {
    return {{shape, rate - tilt}, -tilt * origin - shape * std::log1p(-tilt / rate)};
  }
};

}  // namespace drobas
