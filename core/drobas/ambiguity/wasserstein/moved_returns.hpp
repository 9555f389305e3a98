#pragma once

#include "drobas/ambiguity/reweighting/mean_cvar.hpp"

namespace drobas {

/// A portfolio, where the adversary moves rows of returns by a mean distance of at most the radius.
/// The worst case moves the tail alone, and adds radius (1 + aversion / tail) |x| in the dual norm
/// (Mohajerin Esfahani and Kuhn, 2018).
class MovedReturns final : public MeanCvar {
 public:
  /// Distance is in the Euclidean norm, or else in the sum of absolute values.
  MovedReturns(const Discrete& nominal, const Loss& loss, bool euclidean);

  Bounds assess(std::span<const double> x, Slack slack) override;
  void add_subgradient(double factor, std::span<double> gradient) override;
  [[nodiscard]] Discrete worst_case(std::span<const double> x) override;

 private:
  [[nodiscard]] double premium() const {
    return radius * (1 + loss_.risk().aversion / loss_.risk().tail);
  }

  bool euclidean_;
  Vector direction_;  ///< Of length 1, with the largest direction . x.
};

}  // namespace drobas
