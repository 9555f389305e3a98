#include "drobas/plan/scoreboard.hpp"

#include <cmath>
#include <utility>

namespace drobas::plan {
namespace {

/// Over fewer periods, the standard error is itself a matter of luck.
constexpr double kFewestToJudge = 10;

}  // namespace

void Scoreboard::add_demand(double demand, bool after_delivery) {
  demand_ += demand;
  deliveries_ += after_delivery ? 1 : 0;
  traded_ = true;
}

void Scoreboard::add_trade(std::size_t strategy, const Trade& trade) {
  Sums& sums = sums_[strategy];
  sums.period_profit += trade.profit;
  sums.waste += trade.waste;
  sums.lost_sales += trade.lost_sales;
  sums.stock += trade.stock;
  sums.sell_outs += trade.first_sell_out ? 1 : 0;
}

bool Scoreboard::end_period() {
  if (!std::exchange(traded_, false)) return false;
  const double plan = sums_.front().period_profit;
  for (Sums& sums : sums_) {
    sums.profit.add(sums.period_profit);
    sums.behind_plan.add(plan - sums.period_profit);
    sums.period_profit = 0;
  }
  return true;
}

Performance Scoreboard::performance(std::size_t strategy) const {
  const Sums& sums = sums_[strategy];
  return {.mean_profit = sums.profit.mean,
          .spread = sums.profit.sample_sd(),
          .waste = sums.waste / periods(),
          .lost_sales = sums.lost_sales / periods(),
          .stock = sums.stock / periods(),
          .service = 1 - sums.sell_outs / deliveries_,
          .fill_rate = demand_ > 0 ? 1 - sums.lost_sales / demand_ : 1};
}

Rival Scoreboard::rival() const {
  std::size_t best = 1;
  for (std::size_t strategy = 2; strategy < sums_.size(); ++strategy) {
    if (sums_[strategy].profit.mean > sums_[best].profit.mean) best = strategy;
  }
  const Moments& lead = sums_[best].behind_plan;
  const double error = lead.sample_sd() / std::sqrt(lead.count);
  return {best, lead.mean, lead.count >= kFewestToJudge && std::abs(lead.mean) > 2 * error};
}

}  // namespace drobas::plan
