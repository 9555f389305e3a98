#include "drobas/plan/decision.hpp"

#include <utility>

namespace drobas::plan {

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

}  // namespace drobas::plan
