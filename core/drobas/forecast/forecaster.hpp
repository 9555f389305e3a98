#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "drobas/forecast/demand.hpp"
#include "drobas/forecast/history.hpp"

namespace drobas::forecast {

/// One period's mean demand is the product of all these. What does not apply is exactly 1.
struct Effects {
  double level = 1;   ///< In the product's units.
  double recent = 1;  ///< The passing rise or fall of the last few periods.
  double weekday = 1;
  double season = 1;
  double promotion = 1;
  double price = 1;
  Vector drivers;
};

/// Walks through a shop's history a row at a time, and forecasts from the sales that it has passed.
/// A row's forecast also uses the drivers, promotions and prices up to that row, and none later.
/// Products learn from each other, whatever their units and their order.
class Forecaster {
 public:
  /// `history` must outlive the forecaster.
  explicit Forecaster(const History& history);
  Forecaster(Forecaster&&) noexcept;
  ~Forecaster();

  /// The first row whose sales have not been seen.
  [[nodiscard]] std::size_t row() const;
  /// Learns from the sales in `row()`, and moves on.
  void learn();
  /// Moves on as if the sales in `row()` were unknown.
  void skip();

  /// The total over `count` rows from `first`, which is `row()` or later and may lie beyond the
  /// history. Closed rows add nothing. Empty until the product has sold.
  [[nodiscard]] std::optional<Demand> demand(std::size_t product, std::size_t first,
                                             std::size_t count = 1) const;
  /// For `row()` or a later one, were it open. Empty until the product has sold.
  [[nodiscard]] std::optional<Effects> effects(std::size_t product, std::size_t row) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace drobas::forecast
