#pragma once

#include "drobas/distributions/normal.hpp"

namespace drobas {

struct TruncatedNormal {
  static constexpr const char* kName = "truncated-normal";
  Normal parent;  ///< Before truncation.
  Interval range;

  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] Interval support() const { return range; }
  [[nodiscard]] Extent extent() const;
  [[nodiscard]] double log_density(double demand) const;
  [[nodiscard]] double entropy() const;
  [[nodiscard]] Tilted<TruncatedNormal> tilted(double tilt, double origin) const;
};

}  // namespace drobas
