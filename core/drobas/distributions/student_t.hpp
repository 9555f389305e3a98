#pragma once

#include <span>

#include "drobas/distributions/segment.hpp"
#include "drobas/error.hpp"
#include "drobas/math/random.hpp"

namespace drobas {

struct StudentT {
  static constexpr const char* kName = "student-t";
  double mean;
  double scale;
  double df;

  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] Tails tails() const { return {{0, 0}, df}; }
  [[nodiscard]] Extent extent() const;
  [[nodiscard]] double log_density(double demand) const;
  [[nodiscard]] double entropy() const;
  /// For a tilt of 0 only. In place of the variance, which may not exist, it gives scale^2.
  [[nodiscard]] Segment segment(const Window& window) const;
};

}  // namespace drobas
