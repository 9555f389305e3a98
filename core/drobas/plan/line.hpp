#pragma once

#include <cstddef>
#include <optional>

#include "drobas/plan/decision.hpp"

namespace drobas::plan {

/// What there is to say about an order.
struct Line {
  Outcome outcome;
  Estimate estimate;  ///< Of the demand over the periods covered.
  Range range;
  double carried;   ///< The stock expected to be left for the periods covered.
  double runs_out;  ///< The chance that it runs out before the delivery.
  double without_caution;
  double without_packs;
  std::optional<Outcome> suggested;          ///< The plan's own order, where it is overruled.
  std::optional<forecast::Effects> effects;  ///< In the first open period covered.
};

/// For a decision in the model's row. Empty if it has no order, or if that cannot be valued.
[[nodiscard]] std::optional<Line> describe(const Model& model, std::size_t product,
                                           const Decision& decision);

}  // namespace drobas::plan
