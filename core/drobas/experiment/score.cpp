#include "drobas/experiment/score.hpp"

#include <algorithm>

#include "drobas/costs/loss.hpp"

namespace drobas {

Score score(const Cost& cost, std::span<const double> orders, std::span<const double> demands) {
  if (demands.empty()) reject("demands", "have a length of at least 1", 0);
  if (orders.size() != 1) require_length("orders", orders.size(), demands.size());
  require_locations("orders", orders);
  require_locations("demands", demands);
  const Loss loss(cost, 1);
  Score result{Vector(demands.size())};
  Matrix day = Matrix::zeros(1, 1);
  for (std::size_t i = 0; i < demands.size(); ++i) {
    const auto order = orders.subspan(orders.size() == 1 ? 0 : i, 1);
    day(0, 0) = demands[i];
    loss.evaluate(order, day, {&result.costs[i], 1});
    result.leftover += std::max(0.0, order[0] - demands[i]);
    result.shortfall += std::max(0.0, demands[i] - order[0]);
  }
  loss.add_risk(result.costs);
  result.leftover /= static_cast<double>(demands.size());
  result.shortfall /= static_cast<double>(demands.size());
  return result;
}

}  // namespace drobas
