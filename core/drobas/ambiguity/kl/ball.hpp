#pragma once

#include <cstddef>
#include <span>

#include "drobas/math/interval.hpp"

namespace drobas {

/// Moments under Q, the nominal reweighted by exp(t f), where t = 1 / gamma and f is the cost.
/// The fields from `slope` on are for one product.
struct Tilt {
  double mean = 0;
  double variance = 0;
  double divergence = 0;  ///< KL(Q || nominal). Not finite if t is too large for Q to exist.
  double below = 0;       ///< How far f reaches below its mean,
  double above = 0;       ///< and above it, but for a mass under 1e-18.
  double slope = 0;       ///< The mean of f's derivative in x from the left.
  double slope_variance = 0;
  double covariance = 0;       ///< Of f and its derivative.
  double jump = 0;             ///< What mass on a kink adds to `slope` from the right,
  double jump_covariance = 0;  ///< and to `covariance`.
  double kink_curvature = 0;   ///< How fast `slope` grows as a density flows over the kinks.

  /// Accounts for mass on a kink, at this cost, that was counted with the first of two slopes.
  void add_kink(double mass, double cost, double counted_slope, double other_slope) {
    const double step = mass * (counted_slope - other_slope);
    if (step > 0) {
      slope -= step;
      covariance -= step * (cost - mean);
    }
    jump += step > 0 ? step : -step;
    jump_covariance += (step > 0 ? step : -step) * (cost - mean);
  }
};

/// The largest cost, which is the worst case once the radius reaches `divergence`.
struct Peak {
  double cost = kInfinity;
  double divergence = kInfinity;  ///< -ln(the nominal's mass at that cost).
  double slope = 0;
  double jump = 0;
  double swing = 0;     ///< About how far the cost varies, however rarely. 0 only if it never does.
  double rough_sd = 0;  ///< Of the cost under Q, where a guess is free. It saves a pass.
};

/// A nominal and a cost, at one decision. The solvers see nominals only through this.
class Ball {
 public:
  Ball() = default;
  Ball(const Ball&) = delete;
  Ball& operator=(const Ball&) = delete;
  virtual ~Ball() = default;

  /// Call this first. A ball that was given an envelope expects it to be at x already.
  virtual Peak move_to(std::span<const double> x) = 0;
  virtual Tilt tilt(double t) = 0;

  /// Q exists for t below this.
  double tilt_limit = kInfinity;
  /// Below this, the divergence that `tilt` gives has lost digits to cancellation.
  double least_divergence = 1e-6;
};

}  // namespace drobas
