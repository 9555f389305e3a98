#pragma once

#include "drobas/costs/cost.hpp"
#include "drobas/plan/guarded.hpp"
#include "drobas/plan/need.hpp"

namespace drobas::plan {

/// What an order leads to over the periods covered. Profit is the margin on what is sold, less the
/// loss on what will be wasted.
struct Outcome {
  double order;
  double cost;
  double expected_profit;
  double worst_profit;
  double sell_out_chance;
};

/// One product's choice of an order: what each amount risks and earns, and which is best.
class Offer {
 public:
  /// `whole` is whether the product is sold in whole units.
  Offer(Need need, const Terms& terms, const Policy& policy, bool whole);

  [[nodiscard]] const Need& need() const { return need_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] double radius() const { return radius_; }
  [[nodiscard]] double pack() const { return terms_.pack_size.value_or(unit_); }
  [[nodiscard]] double unit() const { return unit_; }
  /// What the order takes a unit left at the end of the cover to be worth, and to cost.
  [[nodiscard]] double salvage() const { return salvage_; }
  [[nodiscard]] double holding() const { return terms_.unit_cost - salvage_; }
  /// The chance of not selling out that the costs of too much and too little call for.
  [[nodiscard]] double ratio() const;

  /// What a budget is shared by: the worst case of the guarded cost, which is convex in the order.
  /// Under a service level only lost sales count, so that every pack up to it is worth its price.
  [[nodiscard]] double risk(double order) const;
  /// These need a margin, and a cost of leftovers.
  [[nodiscard]] double best_order() const { return best_order(radius_, pack()); }
  [[nodiscard]] double best_order(double radius, double pack) const;

  [[nodiscard]] Outcome outcome(double order) const;
  /// Minus the profit, for a stock of `level`.
  [[nodiscard]] Profit profit_cost(double level) const;

 private:
  void weigh_shelf_life();
  [[nodiscard]] Guarded guarded(double radius, double salvage) const;
  [[nodiscard]] double risk(const Guarded& cost, double order) const;
  [[nodiscard]] double excess_waste(double level) const;

  Need need_;
  Terms terms_;
  Guard guard_;
  double unit_;
  double radius_;
  double salvage_;
  double promised_ = 0;         ///< The least level that keeps the service level.
  double balance_ = kInfinity;  ///< The level that `salvage_` was weighed at, if it depends on it.
};

/// Up to whole packs if there is a service level to keep, and otherwise to the nearest.
[[nodiscard]] double in_packs(double amount, double pack, const Terms& terms);

}  // namespace drobas::plan
