#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "drobas/plan/offer.hpp"

namespace drobas::plan {

/// Why the plan has no order of its own for a product.
enum class Obstacle { None, LeftOut, NoMargin, FreeLeftovers, NoHistory, ClosedWeekday, Failed };

/// What rules out an order in every period.
[[nodiscard]] Obstacle standing_obstacle(const Terms& terms);

struct Decision {
  Obstacle obstacle = Obstacle::None;
  /// Empty where there is no order. An overruled product has one despite any obstacle.
  std::optional<Offer> offer = {};
  double wanted = 0;  ///< The plan's own order, before any budget.
  double order = 0;
};

/// One product's order in the model's row.
[[nodiscard]] Decision decide(const Model& model, std::size_t product, const Terms& terms,
                              const Policy& policy);

/// Cuts the orders that are not overruled, so that all fit the budget at the least total risk.
void share_budget(std::span<Decision> decisions, double budget);

}  // namespace drobas::plan
