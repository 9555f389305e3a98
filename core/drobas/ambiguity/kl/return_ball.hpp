#pragma once

#include <utility>

#include "drobas/ambiguity/kl/ball.hpp"
#include "drobas/distributions/multivariate.hpp"
#include "drobas/math/simd.hpp"

namespace drobas {

/// A portfolio on normal returns. The cost is normal, and Q shifts its mean by t times its
/// variance.
class ReturnBall final : public Ball {
 public:
  explicit ReturnBall(MultivariateNormal given)
      : returns(std::move(given)), exposure(returns.products()) {}

  Peak move_to(std::span<const double> x) override {
    multiply(returns.covariance, x, exposure);
    mean = -simd::dot(returns.mean, x);
    variance = std::max(0.0, simd::dot(exposure, x));
    return variance > 0 ? Peak{.swing = std::sqrt(variance)} : Peak{mean, 0};
  }

  Tilt tilt(double t) override {
    const double reach = 9 * std::sqrt(variance);
    return {mean + t * variance, variance, t * variance * t / 2, reach, reach};
  }

  MultivariateNormal returns;
  Vector exposure;  ///< covariance x.
  double mean = 0;
  double variance = 0;
};

}  // namespace drobas
