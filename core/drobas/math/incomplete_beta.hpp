#pragma once

#include <cmath>

#include "drobas/math/interval.hpp"

// Boost has these functions, but they underflow in the tails where a worst case lives, and its
// incomplete beta alone would add a sixth to the size of the WebAssembly.
namespace drobas {

/// A law cut in two at a point, given by the side that lies away from the bulk.
struct Split {
  bool is_upper = false;  ///< Whether that side is above the point.
  /// ln of the density at the point: of ln z for a gamma law, and of ln(x / y) for a beta law.
  double log_edge = -kInfinity;
  double ratio = 0;  ///< The side's mass over that density.

  [[nodiscard]] Split mirrored() const { return {!is_upper, log_edge, ratio}; }
  [[nodiscard]] double mass(bool upper) const {
    const double tail = std::exp(log_edge) * ratio;
    return upper == is_upper ? tail : 1 - tail;
  }
};

/// ln(x^a y^b / B(a, b)), where y = 1 - x. Accurate where a and b are large.
double log_beta_edge(double a, double b, double x, double y);

/// ln(z^shape e^-z / Gamma(shape)).
double log_gamma_edge(double shape, double z);

/// Beta(a, b) at x, where y = 1 - x. At worst, next to the mean, it takes 9 cbrt(min(a, b)) steps.
Split split_beta(double a, double b, double x, double y);

/// Gamma(shape, 1) at z.
Split split_gamma(double shape, double z);

}  // namespace drobas
