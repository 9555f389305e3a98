#include "drobas/plan/line.hpp"

namespace drobas::plan {

std::optional<Line> describe(const Model& model, std::size_t product,
                             const Decision& decision) try {
  if (!decision.offer) return {};
  const Offer& offer = *decision.offer;
  const Terms& terms = offer.terms();
  const std::size_t first = model.row() + terms.lead_time;
  const std::size_t count = terms.selling_periods();
  const Estimate estimate =
      model.estimate(product, first, count, terms.family).value_or(Estimate{});
  Line line{offer.outcome(decision.order), estimate, estimate.range(), offer.need().carried(),
            offer.need().runs_out,         0,        decision.wanted};
  if (decision.obstacle == Obstacle::None) {
    line.without_caution = offer.best_order(0, offer.pack());
    if (offer.pack() > offer.unit()) {
      line.without_packs = offer.best_order(offer.radius(), offer.unit());
    }
    if (terms.order) line.suggested = offer.outcome(decision.wanted);
  }
  for (std::size_t row = first; row < first + count && !line.effects; ++row) {
    if (!model.is_closed(row)) line.effects = model.effects(product, row);
  }
  return line;
} catch (const Error&) {
  return {};
}

}  // namespace drobas::plan
