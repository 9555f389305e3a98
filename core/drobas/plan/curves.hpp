#pragma once

#include <vector>

#include "drobas/plan/offer.hpp"

namespace drobas::plan {

/// Probabilities for counts and past figures, else densities.
struct DemandPoint {
  double demand;
  double fitted;
  double worst;
};

/// A rising grid of orders about `order`, which is one of them.
[[nodiscard]] std::vector<Outcome> outcome_curve(const Offer& offer, double order);

/// The nominal, and the worst case for the profit of `order`, without their far tails.
[[nodiscard]] std::vector<DemandPoint> demand_curve(const Offer& offer, double order);

}  // namespace drobas::plan
