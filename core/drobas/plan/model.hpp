#pragma once

#include <cstddef>
#include <optional>

#include "drobas/forecast/forecaster.hpp"
#include "drobas/plan/look_back.hpp"

namespace drobas::plan {

/// Whether the last figures are of a whole period.
enum class LastPeriod { Judge, Finished, Unfinished };

struct ModelOptions {
  bool forecasts = true;  ///< Else demand is fitted to the look-back's figures.
  LookBackOptions look_back = {};
  LastPeriod last_period = LastPeriod::Finished;
};

/// A last period that was not learnt from, with the whole shop's figures for it.
struct Unfinished {
  std::size_t row;
  double sold;
  double expected;
};

/// Walks through a shop's history, and says what is believed of demand from the rows it has passed.
class Model {
 public:
  Model(forecast::History history, ModelOptions options);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  [[nodiscard]] const forecast::History& history() const { return history_; }
  [[nodiscard]] bool forecasts() const { return forecaster_.has_value(); }
  [[nodiscard]] std::size_t products() const { return history_.products.size(); }
  /// The first row whose sales have not been seen.
  [[nodiscard]] std::size_t row() const { return row_; }
  void advance();

  [[nodiscard]] bool is_closed(std::size_t row) const {
    return forecast::figure(history_.closed, row) > 0;
  }
  [[nodiscard]] std::size_t open_periods(std::size_t first, std::size_t count) const;
  /// Whether every figure seen so far is a whole number.
  [[nodiscard]] bool is_whole(std::size_t product) const { return whole_[product]; }
  /// Set once the last figures have been passed.
  [[nodiscard]] const std::optional<Unfinished>& unfinished() const { return unfinished_; }

  [[nodiscard]] Evidence evidence(std::optional<std::size_t> product, std::size_t target) const;
  /// The total over `count` rows from `first`, which is `row()` or later. Empty if there is too
  /// little to learn from.
  [[nodiscard]] std::optional<forecast::Demand> demand(std::size_t product, std::size_t first,
                                                       std::size_t count) const;
  [[nodiscard]] std::optional<Estimate> estimate(std::size_t product, std::size_t first,
                                                 std::size_t count, Family family) const;
  /// Empty for the look-back.
  [[nodiscard]] std::optional<forecast::Effects> effects(std::size_t product,
                                                         std::size_t row) const;

 private:
  [[nodiscard]] std::optional<Unfinished> judge_last_period() const;

  forecast::History history_;
  std::size_t last_row_;
  LastPeriod last_period_;
  LookBack look_back_;
  std::optional<forecast::Forecaster> forecaster_;
  std::vector<bool> whole_;
  std::size_t row_ = 0;
  std::optional<Unfinished> unfinished_;
};

}  // namespace drobas::plan
