#pragma once

#include <cstddef>
#include <optional>

#include "drobas/plan/model.hpp"

namespace drobas::plan {

/// What an order has to meet: the shop sells out if `demand` exceeds `stock` plus the order.
///
/// Until the delivery, a stock s meets min(s, D) of the demand D, and the rest is lost. That is
/// replaced by w D plus a constant, with the same mean and variance. So `demand` is that of the
/// periods covered plus w D, where w runs from 0 with no stock to 1 with plenty.
struct Need {
  Estimate demand = {};
  double stock = 0;
  double early = 0;     ///< The mean of w D, which is part of both `demand` and `stock`.
  double runs_out = 0;  ///< The chance that a stock runs out before the delivery.
  /// The demand over the order's shelf life plus w D, if that life outlasts the cover and ends.
  std::optional<Distribution> lifetime = {};
  double turnover = 1;  ///< The mean of `demand` over that of `lifetime`.

  /// The stock expected to be left for the periods covered.
  [[nodiscard]] double carried() const { return stock - early; }
};

/// For an order placed in the model's row. Empty if there is too little to learn from.
[[nodiscard]] std::optional<Need> find_need(const Model& model, std::size_t product,
                                            const Terms& terms);

}  // namespace drobas::plan
