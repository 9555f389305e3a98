#pragma once

#include <span>

#include "drobas/distributions/segment.hpp"
#include "drobas/error.hpp"
#include "drobas/math/random.hpp"

namespace drobas {

struct Normal {
  static constexpr const char* kName = "normal";
  double mean;
  double sd;

  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] Extent extent() const { return {mean, sd}; }
  [[nodiscard]] double log_density(double demand) const;
  [[nodiscard]] double entropy() const;
  [[nodiscard]] Segment segment(const Window& window) const;
  [[nodiscard]] Tilted<Normal> tilted(double tilt, double origin) const;
};

}  // namespace drobas
