#pragma once

#include <functional>

#include "drobas/forecast/forecaster.hpp"
#include "drobas/math/random.hpp"
#include "support.hpp"

namespace drobas::tests {

using forecast::Demand;
using forecast::Forecaster;
using forecast::History;
using forecast::kUnknown;
using forecast::Period;

/// 1970-01-05.
inline constexpr int kMonday = 4;

inline Vector by_row(std::size_t rows, const std::function<double(std::size_t)>& value) {
  Vector column(rows);
  for (std::size_t row = 0; row < rows; ++row) column[row] = value(row);
  return column;
}

inline Vector joined(Vector first, const Vector& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Demand that varies by 20% of its mean, and when whole as a Poisson count on top of that.
inline double noisy(Random& random, double mean, bool whole = true) {
  const double amount = mean * random.gamma(25) / 25;
  return whole ? random.poisson(amount) : amount;
}

inline Vector steady(std::size_t rows, double mean, std::uint64_t seed = 0, bool whole = true) {
  Random random(seed, Purpose::Training);
  return by_row(rows, [&](std::size_t) { return noisy(random, mean, whole); });
}

inline History shop_of(const std::vector<Vector>& sales, Period period = Period::Day) {
  History history{.period = period, .first_day = kMonday};
  for (const Vector& column : sales) history.products.push_back({.sales = column});
  return history;
}

/// A forecaster that has seen the first `rows` rows.
inline Forecaster after(const History& history, std::size_t rows) {
  Forecaster forecaster(history);
  while (forecaster.row() < rows) forecaster.learn();
  return forecaster;
}

/// The forecast for the period after a lone product's sales.
inline Demand following(const Vector& sales, Period period = Period::Day) {
  const History history = shop_of({sales}, period);
  return after(history, sales.size()).demand(0, sales.size()).value();
}

/// P(demand <= amount) under the predictive.
inline double chance_up_to(const Demand& demand, double amount) {
  return std::exp(demand.predictive().segment({{-kInfinity, amount}}).log_mass);
}

}  // namespace drobas::tests
