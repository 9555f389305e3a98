#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "drobas/forecast/constants.hpp"
#include "drobas/forecast/history.hpp"

namespace drobas::forecast {

/// The logarithm of the mean demand is z . theta. These are the places in z and theta that every
/// history has. The weekdays, the season and the drivers follow them.
enum Term : std::size_t {
  Level,
  Shock,
  Promotion,
  Price,
  LastPrice,
  OtherPrices,
  YearAgo,
  FixedTerms,
};

inline constexpr std::size_t kFirstEffect = Promotion;

/// The places from `begin` up to `end`.
struct Terms {
  std::size_t begin;
  std::size_t end;
};

/// How theta starts and moves in one kind of filter.
struct Dynamics {
  Vector mean;
  Vector variance;
  Vector drift;  ///< Added to the variances in each period.
  double persistence;
};

/// Turns a history's calendar, drivers, promotions and prices into regressors. A row's regressors
/// depend on no later row.
class Design {
 public:
  explicit Design(const History& history);

  [[nodiscard]] const Rhythm& rhythm() const { return rhythm_; }
  [[nodiscard]] Terms weekdays() const { return weekdays_; }
  [[nodiscard]] Terms season() const { return season_; }
  [[nodiscard]] Terms drivers() const { return {season_.end, size()}; }
  [[nodiscard]] std::size_t size() const { return season_.end + drivers_.size(); }
  [[nodiscard]] const Dynamics& dynamics(std::size_t kind) const { return dynamics_[kind]; }

  /// Fills all of z but `YearAgo`, which comes from the product's own sales.
  void fill(std::span<double> z, std::size_t product, std::size_t row) const;

 private:
  [[nodiscard]] Dynamics dynamics_of(const Temper& temper) const;
  void fill_calendar(std::span<double> z, std::size_t row) const;
  void fill_prices(std::span<double> z, std::size_t product, std::size_t row) const;

  const History& history_;
  Rhythm rhythm_;
  Terms weekdays_;
  Terms season_;
  std::vector<Vector> drivers_;  ///< Standardised.
  std::vector<Vector> prices_;   ///< Logarithms, less their mean so far.
  Vector price_total_;           ///< Of `prices_`, over the products that have had a price.
  Vector price_count_;
  std::array<Dynamics, Kinds> dynamics_;
};

}  // namespace drobas::forecast
