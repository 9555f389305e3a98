#include "drobas/plan/decision.hpp"

#include <map>
#include <utility>
#include <vector>

#include "drobas/solvers/knapsack.hpp"

namespace drobas::plan {
namespace {

/// The partial solutions that the search for the best packs may visit, for each product.
constexpr double kWorkPerProduct = 2e4;
constexpr double kMostWork = 3e7;

}  // namespace

Obstacle standing_obstacle(const Terms& terms) {
  if (terms.left_out) return Obstacle::LeftOut;
  if (terms.margin() <= 0) return Obstacle::NoMargin;
  return terms.loss() > 0 || terms.service_level ? Obstacle::None : Obstacle::FreeLeftovers;
}

Decision decide(const Model& model, std::size_t product, const Terms& terms,
                const Policy& policy) try {
  Decision decision{standing_obstacle(terms)};
  if (terms.left_out || (decision.obstacle != Obstacle::None && !terms.order)) return decision;
  std::optional<Need> need = find_need(model, product, terms);
  if (!need) {
    const bool closed =
        !model.forecasts() && model.evidence(product, model.row() + terms.lead_time).closed_weekday;
    decision.obstacle = closed ? Obstacle::ClosedWeekday : Obstacle::NoHistory;
    if (!terms.order) return decision;
    need.emplace();
  }
  const Offer& offer =
      decision.offer.emplace(std::move(*need), terms, policy, model.is_whole(product));
  if (decision.obstacle == Obstacle::None) decision.wanted = offer.best_order();
  decision.order = terms.order.value_or(decision.wanted);
  return decision;
} catch (const Error&) {
  return {Obstacle::Failed};
}

void share_budget(std::span<Decision> decisions, double budget) {
  if (budget == kInfinity) return;
  std::vector<Decision*> open;
  std::vector<Item> items;
  double wanted = 0;
  for (Decision& decision : decisions) {
    if (!decision.offer) continue;
    const Terms& terms = decision.offer->terms();
    const double cost = decision.order * terms.unit_cost;
    if (terms.order) {
      budget -= cost;
    } else if (cost > 0) {
      wanted += cost;
      open.push_back(&decision);
      items.push_back({{0, decision.order}, decision.offer->pack(), terms.unit_cost});
    }
  }
  if (items.empty() || wanted <= budget) return;
  std::vector<std::map<double, double>> known(items.size());
  const auto risk = [&](std::size_t item, double order) {
    const auto [place, is_new] = known[item].try_emplace(order);
    if (is_new) place->second = open[item]->offer->risk(order);
    return place->second;
  };
  const double work = std::min(kMostWork, kWorkPerProduct * static_cast<double>(items.size()));
  const Vector orders = allocate(items, risk, std::max(0.0, budget), {.work = work}).amounts;
  for (std::size_t item = 0; item < items.size(); ++item) open[item]->order = orders[item];
}

}  // namespace drobas::plan
