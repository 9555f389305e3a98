#pragma once

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/distributions/multivariate.hpp"

namespace drobas {

/// A portfolio's mean-CVaR in a KL ball about normal returns. The loss is mean + sd z for a
/// standard normal z, so the worst case is (1 + aversion) mean + sd k, where k is the worst
/// mean-CVaR of z. Finding k is a problem in one product: z is the demand, and the tail's threshold
/// the order.
class NormalMeanCvar final : public AmbiguitySet {
 public:
  NormalMeanCvar(MultivariateNormal returns, const Loss& loss);

  Bounds assess(std::span<const double> x, Slack slack) override;
  void add_subgradient(double factor, std::span<double> gradient) override;
  [[nodiscard]] Discrete worst_case(std::span<const double> x) override;
  [[nodiscard]] double numbers() const override;

 private:
  MultivariateNormal returns_;
  Vector exposure_;  ///< The gradient of the loss's sd.
  double solved_radius_ = -1;
  double threshold_ = 0;
  Interval standard_;  ///< Bounds on k.
};

}  // namespace drobas
