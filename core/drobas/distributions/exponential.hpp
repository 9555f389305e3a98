#pragma once

#include <cmath>
#include <span>

#include "drobas/distributions/segment.hpp"
#include "drobas/error.hpp"
#include "drobas/math/random.hpp"

namespace drobas {

struct Exponential {
  static constexpr const char* kName = "exponential";
  double rate;

  void validate(const Field& field) const { require_positive(field / "rate", rate); }
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] static Interval support() { return {0, kInfinity}; }
  [[nodiscard]] Tails tails() const { return {{-kInfinity, rate}}; }
  [[nodiscard]] Extent extent() const { return {1 / rate, 1 / rate}; }
  [[nodiscard]] double log_density(double demand) const {
    return demand < 0 ? -kInfinity : std::log(rate) - rate * demand;
  }
  [[nodiscard]] double entropy() const { return 1 - std::log(rate); }
  [[nodiscard]] Segment segment(const Window& window) const;
  [[nodiscard]] Tilted<Exponential> tilted(double tilt, double origin) const {
    return {{rate - tilt}, -tilt * origin - std::log1p(-tilt / rate)};
  }
};

}  // namespace drobas
