#pragma once

#include <functional>
#include <span>

#include "drobas/math/interval.hpp"
#include "drobas/math/matrix.hpp"

namespace drobas {

/// Something to spend a budget on.
struct Item {
  Interval range;  ///< Finite. With a step, both ends are multiples of it.
  double step;     ///< 0 for any amount, which is then found to about 1/4,000 of the range.
  double price;    ///< Of one unit. It may have any sign.
};

/// The cost of holding an amount of one item. It must be convex in the amount.
using ItemCost = std::function<double(std::size_t item, double amount)>;

struct KnapsackOptions {
  /// Stop once the total cost is proven this near the least. At 0 that is 1e-10 of its size.
  double slack = 0;
  /// The partial solutions that the proof may visit. The default takes about 0.2 s.
  double work = 3e7;
};

struct Allocation {
  Vector amounts;
  double floor;  ///< No allowed amounts cost less in all. With a step of 0, only to its accuracy.
  double rate;   ///< What one more unit of money would save, if packs could be split.
  double rough_floor;  ///< The least of cost + rate (spend - limit), which is at most `floor`.
  double work;         ///< How much of it was used.
};

/// The amounts of least total cost that spend at most `limit`, to rounding. Where even the cheapest
/// amounts spend more, it returns those, with an infinite floor.
[[nodiscard]] Allocation allocate(std::span<const Item> items, const ItemCost& cost, double limit,
                                  const KnapsackOptions& options = {});

}  // namespace drobas
