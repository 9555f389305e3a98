#pragma once

#include <optional>
#include <span>
#include <vector>

#include "drobas/solvers/problem.hpp"

namespace drobas {

/// The allowed decisions: a box, at most one budget, and for a portfolio a sum of 1.
struct Region {
  std::vector<Interval> box;
  Vector weights;  ///< Of the budget. Empty without one; for one product it is part of the box.
  double limit = 0;
  bool sums_to_one = false;
  Vector step;  ///< Empty if x is continuous. Otherwise the box's ends are multiples of it.

  /// Throws if the constraints are invalid or leave no x.
  static Region from(const Constraints& constraints, std::size_t products, bool sums_to_one);

  /// Only x.
  static Region at(std::span<const double> x);

  [[nodiscard]] std::size_t size() const { return box.size(); }
  /// Whether any continuous x is allowed.
  [[nodiscard]] bool is_feasible() const;
  /// Whether x keeps to the budget and the sum, to rounding.
  [[nodiscard]] bool admits(std::span<const double> x) const;
  [[nodiscard]] double budget_slack(std::span<const double> x) const;

  /// The multiples of the step on either side of `value`: the same one twice if it is a multiple.
  [[nodiscard]] Interval multiples_around(std::size_t product, double value) const;
  [[nodiscard]] double nearest_multiple(std::size_t product, double value) const {
    const Interval around = multiples_around(product, value);
    return value - around.low <= around.high - value ? around.low : around.high;
  }

  /// The same region with a wall in place of each infinite end, `reach` times the product's size
  /// away from its centre.
  [[nodiscard]] Region enclosed(std::span<const Extent> extents, double reach) const;
  /// Whether x has run up against one of the walls that `enclosed` gave to `walled`.
  [[nodiscard]] bool presses_on(const Region& walled, std::span<const double> x) const;
  [[nodiscard]] bool is_finite() const;
  [[nodiscard]] bool is_point() const;

  /// The x with the least slopes . x over a finite box and the sum, ignoring the budget.
  [[nodiscard]] Vector cheapest(std::span<const double> slopes) const;

  /// Moves x to the nearest allowed point, where a move of `ease[j]` in coordinate j costs ease[j].
  void project(std::span<double> x, std::span<const double> ease) const;
};

[[noreturn]] void fail_infeasible(const Field& field);

}  // namespace drobas
