#pragma once

#include <cstddef>
#include <vector>

#include "drobas/math/moments.hpp"

namespace drobas::plan {

/// How a way of ordering did: means for a period, of sums over the products.
struct Performance {
  double mean_profit;
  double spread;  ///< The standard deviation of profit from one period to the next.
  double waste;
  double lost_sales;
  double stock;
  double service;    ///< The share of deliveries that lasted until the next.
  double fill_rate;  ///< The share of demand that was met.
};

/// What one way of ordering came to for one product in one period.
struct Trade {
  double profit;
  double waste;
  double lost_sales;
  double stock;
  bool first_sell_out;  ///< Since the last delivery.
};

/// The simple rule that earned most, and how much more the plan earned a period.
struct Rival {
  std::size_t strategy;
  double lead;
  bool clear;  ///< The lead, either way, is more than two standard errors.
};

/// Adds up the trade of some strategies, of which the first is the plan.
class Scoreboard {
 public:
  explicit Scoreboard(std::size_t strategies) : sums_(strategies) {}

  /// Once for each product and period, before its trades.
  void add_demand(double demand, bool after_delivery);
  void add_trade(std::size_t strategy, const Trade& trade);
  /// Returns whether the period had any trade.
  bool end_period();

  [[nodiscard]] double periods() const { return sums_.front().profit.count; }
  /// These need at least one period.
  [[nodiscard]] Performance performance(std::size_t strategy) const;
  [[nodiscard]] Rival rival() const;

 private:
  struct Sums {
    double period_profit = 0;
    Moments profit;
    Moments behind_plan;
    double waste = 0;
    double lost_sales = 0;
    double stock = 0;
    double sell_outs = 0;
  };

  std::vector<Sums> sums_;
  double demand_ = 0;
  double deliveries_ = 0;
  bool traded_ = false;
};

}  // namespace drobas::plan
