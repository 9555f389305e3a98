#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "drobas/forecast/history.hpp"
#include "drobas/plan/estimate.hpp"
#include "drobas/plan/terms.hpp"

namespace drobas::plan {

using Rows = std::vector<std::size_t>;

/// The few recent figures that one product's demand in one period is learnt from.
struct Evidence {
  /// With fewer figures than this, nothing can be said of how sales vary.
  static constexpr std::size_t kFewestFigures = 2;

  Rows recent;  ///< The open rows of the look-back, oldest first.
  Rows rows;    ///< Those that are learnt from,
  Vector sales;
  bool few_weekdays = false;    ///< All days stand in, because this weekday has too few figures.
  bool closed_weekday = false;  ///< The shop was open over two weeks, but never on this weekday.
  /// The row of the first sale, if the product is new and the zeros before it are left out.
  std::optional<std::size_t> launch = {};

  [[nodiscard]] bool suffices() const { return !closed_weekday && sales.size() >= kFewestFigures; }
};

struct LookBackOptions {
  std::size_t span = 56;  ///< In rows.
  bool same_weekday = true;
  Rows recorded =
      {};  ///< The rows that the shop has figures for, even if they are not learnt from.
};

/// Picks the figures of the latest few weeks or periods.
class LookBack {
 public:
  /// `history` must outlive this.
  LookBack(const forecast::History& history, LookBackOptions options);

  /// For the period in `target`, knowing only the rows before `end`.
  /// With no product, it has the rows of one that is known throughout.
  [[nodiscard]] Evidence evidence(std::optional<std::size_t> product, std::size_t end,
                                  std::size_t target) const;

 private:
  [[nodiscard]] Rows recent_rows(std::size_t end) const;
  [[nodiscard]] std::optional<std::size_t> launch(std::size_t product, const Rows& recent) const;

  const forecast::History& history_;
  LookBackOptions options_;
  std::vector<bool> open_;
  Rows first_sales_;
};

/// Fits a family to at least two figures. The predictive is taken to be the nominal.
[[nodiscard]] Estimate fit_figures(const Vector& sales, Family family);

}  // namespace drobas::plan
