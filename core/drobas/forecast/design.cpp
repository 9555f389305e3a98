#include "drobas/forecast/design.hpp"

#include <algorithm>
#include <numbers>

#include "drobas/math/moments.hpp"

namespace drobas::forecast {
namespace {

constexpr std::size_t kWeek = 7;
constexpr double kMostDriverSds = 3;
/// A price beyond e times the usual, or 1/e of it, is more likely a slip than an offer.
constexpr double kMostLogPrice = 1;

/// A flag as it is, and any other driver in sds from its mean so far. Unknown is 0.
Vector standardised(const Vector& driver) {
  Vector z(driver.size());
  Moments seen;
  bool flag = true;
  for (std::size_t row = 0; row < z.size(); ++row) {
    const double value = driver[row];
    if (std::isnan(value)) continue;
    seen.add(value);
    flag = flag && (value == 0 || value == 1);
    if (flag) {
      z[row] = value * kFlagSize;
    } else if (const double sd = seen.sample_sd(); sd > 0) {
      z[row] = std::clamp((value - seen.mean) / sd, -kMostDriverSds, kMostDriverSds);
    }
  }
  return z;
}

/// Unknown until the first price.
Vector relative_log_prices(const Vector& prices) {
  Vector z;
  z.reserve(prices.size());
  Moments seen;
  double last = kUnknown;
  for (const double price : prices) {
    if (price > 0) {
      const double log_price = std::log(price);
      seen.add(log_price);
      last = std::clamp(log_price - seen.mean, -kMostLogPrice, kMostLogPrice);
    }
    z.push_back(last);
  }
  return z;
}

/// The figure of a column whose last one holds for ever.
double held(const Vector& column, std::size_t row) {
  return column.empty() ? kUnknown : column[std::min(row, column.size() - 1)];
}

double or_zero(double value) { return std::isnan(value) ? 0 : value; }

}  // namespace

Design::Design(const History& history)
    : history_(history),
      rhythm_(kRhythms[static_cast<std::size_t>(history.period)]),
      weekdays_{FixedTerms, FixedTerms + (history.period == Period::Day ? kWeek + 1 : 0)},
      season_{weekdays_.end, weekdays_.end + 2 * rhythm_.harmonics} {
  for (const Vector& driver : history.drivers) drivers_.push_back(standardised(driver));
  std::size_t rows = 0;
  for (const Series& series : history.products) {
    prices_.push_back(relative_log_prices(series.price));
    rows = std::max(rows, series.price.size());
  }
  price_total_ = price_count_ = Vector(rows);
  for (const Vector& prices : prices_) {
    for (std::size_t row = 0; row < rows; ++row) {
      const double price = held(prices, row);
      price_total_[row] += or_zero(price);
      price_count_[row] += std::isnan(price) ? 0 : 1;
    }
  }
  for (std::size_t k = 0; k < Kinds; ++k) dynamics_[k] = dynamics_of(kTempers[k]);
}

Dynamics Design::dynamics_of(const Temper& temper) const {
  const double persistence = rhythm_.persistence;
  Dynamics result{Vector(size()), Vector(size()), Vector(size()), persistence};
  result.variance[Level] = kLevelVariance;
  result.drift[Level] = temper.pace * rhythm_.drift;
  result.variance[Shock] = temper.pace * rhythm_.shock;
  result.drift[Shock] = result.variance[Shock] * (1 - persistence * persistence);

  const auto effect = [&](std::size_t term, Prior prior) {
    result.mean[term] = prior.mean;
    result.variance[term] = prior.variance;
    result.drift[term] = std::min(prior.variance * kEffectDrift, kMostEffectDrift);
  };
  effect(Promotion, kPromotion);
  effect(Price, kPrice);
  effect(LastPrice, kLastPrice);
  effect(OtherPrices, kOtherPrices);
  effect(YearAgo, kYearAgo);
  for (std::size_t i = weekdays_.begin; i < weekdays_.end; ++i) {
    effect(i, {0, i < weekdays_.begin + kWeek ? temper.weekday : kWeekendVariance});
  }
  const double season = rhythm_.season * temper.season;
  for (std::size_t i = season_.begin; i < season_.end; ++i) {
    const std::size_t wave = (i - season_.begin) / 2 + 1;
    effect(i, {0, season / std::pow(static_cast<double>(wave), temper.taper)});
  }
  for (std::size_t i = season_.end; i < size(); ++i) effect(i, {0, temper.driver});
  return result;
}

void Design::fill(std::span<double> z, std::size_t product, std::size_t row) const {
  z[Level] = 1;
  z[Shock] = 1;
  z[Promotion] = figure(history_.products[product].promotion, row) > 0 ? 1 : 0;
  fill_prices(z, product, row);
  fill_calendar(z, row);
  for (std::size_t i = 0; i < drivers_.size(); ++i) {
    z[season_.end + i] = or_zero(figure(drivers_[i], row));
  }
}

void Design::fill_prices(std::span<double> z, std::size_t product, std::size_t row) const {
  const double own = held(prices_[product], row);
  const double others = held(price_count_, row) - (std::isnan(own) ? 0 : 1);
  z[Price] = or_zero(own);
  z[LastPrice] = row > 0 ? or_zero(held(prices_[product], row - 1)) : 0;
  z[OtherPrices] = others > 0 ? (held(price_total_, row) - z[Price]) / others : 0;
}

void Design::fill_calendar(std::span<double> z, std::size_t row) const {
  if (weekdays_.end > weekdays_.begin) {
    // Monday is 0, and day 0 was a Thursday. Each regressor sums to 0 over a week.
    const std::size_t weekday =
        (static_cast<std::size_t>(history_.first_day % 7 + 10) + row) % kWeek;
    for (std::size_t i = 0; i < kWeek; ++i) {
      z[weekdays_.begin + i] = (i == weekday ? 1 : 0) - 1.0 / kWeek;
    }
    z[weekdays_.begin + kWeek] = (weekday >= 5 ? 1 : 0) - 2.0 / kWeek;
  }
  // The prior favours no time of year, so the year may as well start at row 0.
  const double angle = 2 * std::numbers::pi * static_cast<double>(row) / rhythm_.per_year;
  const double sine = std::sin(angle);
  const double cosine = std::cos(angle);
  for (std::size_t i = season_.begin; i < season_.end; i += 2) {
    const bool first = i == season_.begin;
    z[i] = first ? sine : z[i - 2] * cosine + z[i - 1] * sine;
    z[i + 1] = first ? cosine : z[i - 1] * cosine - z[i - 2] * sine;
  }
}

}  // namespace drobas::forecast
