#pragma once

#include "drobas/costs/loss.hpp"
#include "drobas/distributions/distribution.hpp"

namespace drobas::plan {

/// The cost of one product's level of stock, at its worst over a KL ball of demands.
/// It calls on the exact solver itself, since `solve` would bring every other into the download.
class Guarded {
 public:
  Guarded(const Distribution& nominal, double radius, const Cost& cost);

  /// The level from `least` up whose worst cost is least.
  [[nodiscard]] double best_level(double least) const;
  [[nodiscard]] double worst_cost(double level) const;
  [[nodiscard]] Discrete worst_demand(double level) const;

 private:
  Distribution nominal_;
  double radius_;
  Loss loss_;
};

}  // namespace drobas::plan
