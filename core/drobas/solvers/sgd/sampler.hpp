#pragma once

#include <memory>
#include <span>

#include "drobas/ambiguity/kl/scenario_ball.hpp"
#include "drobas/distributions/distribution.hpp"

namespace drobas {

/// Draws minibatches for one nominal. Plain draws seldom reach the tail that the worst case
/// weights, so a sampler aims at the current worst case and returns importance weights.
class Sampler {
 public:
  Sampler() = default;
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  virtual ~Sampler() = default;

  /// Fills `batch` with about `count` points for the worst case at (x, t). Returns the sum of the
  /// weights, which is 1 on average.
  virtual double draw(Random& random, std::size_t count, std::span<const double> x, double t,
                      Scenarios& batch) = 0;

  /// Sees how the worst case weighted the last batch.
  virtual void learn(std::span<const double> /*shares*/) {}

  /// The worst case exists for t below this.
  double tilt_limit = kInfinity;
  /// How far the cost can vary, where a batch may well show none of it.
  double swing = 0;
};

/// Minibatches of fixed points, or all of them if `count` is as large.
std::unique_ptr<Sampler> point_sampler(const Discrete& nominal, const Loss& loss);

/// Fresh draws from the nominal and, where it can be tilted, from its tilts by the cost's slopes.
std::unique_ptr<Sampler> tilted_sampler(const Distribution& nominal, const Loss& loss, double x);

/// Fresh draws from a normal that learns how far the worst case is shifted and widened.
std::unique_ptr<Sampler> gaussian_sampler(const MultivariateNormal& nominal, const Loss& loss);

}  // namespace drobas
