#pragma once

#include "drobas/ambiguity/reweighting/reweighted.hpp"

namespace drobas {

/// A portfolio's E L + aversion CVaR(L), for its loss L, with both taken under the adversary's Q.
/// It is the least over a threshold of the worst mean of `Risk::cost`.
class MeanCvar : public Reweighted {
 public:
  MeanCvar(const Discrete& nominal, const Loss& loss, Rule rule);

  Bounds assess(std::span<const double> x, Slack slack) override;
  void add_subgradient(double factor, std::span<double> gradient) override;

 protected:
  /// The mean-CVaR under `worst_`, which also sets `tail_`.
  double weigh_tail();

  Vector tail_;  ///< By rank: Q, given that the loss is in the tail.

 private:
  /// The derivative of Q's mean of `Risk::cost` in the threshold, on the side of Q's own best one.
  [[nodiscard]] double slope_at(double threshold) const;

  Vector risks_;
  std::size_t edge_ = 0;  ///< The last rank in the tail.
};

}  // namespace drobas
