#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "drobas/math/interval.hpp"

namespace drobas::plan {

/// How the look-back model treats sales. `Empirical` takes the past figures as they are.
enum class Family { Poisson, Normal, Empirical, Auto };

/// The shelf life of goods that keep.
inline constexpr std::size_t kKeeps = 1'000'000'000;

/// What a product sells for and costs, and how it is bought and kept. Times are in periods.
struct Terms {
  double price = 0;
  double unit_cost = 0;
  double leftover_value = 0;
  std::optional<double> pack_size =
      {};            ///< 0 is any amount. Empty is 1 if sales are whole, else 0.
  double stock = 0;  ///< On hand and on order. It counts as fresh.
  std::size_t lead_time = 0;
  std::size_t cover = 1;
  std::size_t shelf_life = 1;
  /// Takes the place of the ratio that the prices give. Goods that keep must have one.
  std::optional<double> service_level = {};
  std::optional<double> order = {};  ///< Overrules the plan.
  bool left_out = false;
  Family family = Family::Auto;

  /// The periods in which an order can be sold before the next one arrives.
  [[nodiscard]] std::size_t selling_periods() const { return std::min(cover, shelf_life); }
  [[nodiscard]] double margin() const { return price - unit_cost; }
  /// On a unit that is never sold.
  [[nodiscard]] double loss() const { return unit_cost - leftover_value; }
};

/// The cost whose worst case an order minimises: the newsvendor's, or minus the profit.
enum class Guard { Mismatch, Profit };

struct Policy {
  double caution = 0.5;  ///< The confidence that sets the radius. 0 is a radius of 0.
  Guard guard = Guard::Mismatch;
  double budget = kInfinity;
};

}  // namespace drobas::plan
