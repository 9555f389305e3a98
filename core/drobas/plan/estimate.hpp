#pragma once

#include <optional>

#include "drobas/forecast/demand.hpp"
#include "drobas/math/calculus.hpp"
#include "drobas/models/belief.hpp"

namespace drobas::plan {

/// Why an estimate has its family. All but the first are the look-back model's.
enum class Reason { Forecast, Chosen, SmallCounts, LargeNumbers, Fractions, Uneven };

/// `low` to `high` holds 80%.
struct Range {
  double mean;
  double low;
  double high;
};

/// What is believed of the demand over some periods, in the form that an order is made from.
struct Estimate {
  Distribution nominal = point_mass(0);
  Distribution predictive = point_mass(0);
  /// Empty where there can be no demand. For past figures as they are, the fit that lends a radius.
  std::optional<Posterior> posterior = {};
  Reason reason = Reason::Forecast;
  bool empirical = false;
  bool poor_fit = false;  ///< The figures vary more than the family allows.

  [[nodiscard]] static Estimate of(const forecast::Demand& demand);

  [[nodiscard]] double radius(double caution) const;
  [[nodiscard]] Range range() const;
};

/// The demands that do not exceed a stock.
struct Served {
  double chance;
  double leftover;  ///< E max(0, stock - demand),
  double variance;  ///< and its variance.
};

[[nodiscard]] Served served(const Distribution& demand, double stock);

/// The least stock, from 0 up, at which a rising function of P(demand <= stock) is at least 0.
[[nodiscard]] double least_stock(const Distribution& demand, const RealFunction& surplus);
/// The least stock, from 0 up, that meets the demand with this chance.
[[nodiscard]] double quantile_of(const Distribution& demand, double chance);

}  // namespace drobas::plan
