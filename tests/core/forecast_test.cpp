#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>

#include "drobas/math/moments.hpp"
#include "forecast_support.hpp"

namespace drobas::tests {
namespace {

/// Their product is 1, to three digits.
constexpr std::array kWeekdayFactors = {0.7, 0.8, 0.9, 1.0, 1.2, 1.5, 1.102};

double yearly_wave(std::size_t row, double per_year) {
  return std::exp(0.3 * std::sin(2 * std::numbers::pi * static_cast<double>(row) / per_year));
}

/// Warmth adds 15% an sd, a holiday 50% and a promotion 80%, and the price's elasticity is -1.5.
History driven_shop(std::size_t rows, std::size_t products, bool whole = true) {
  Random random(1, Purpose::Training);
  const auto flags = [&](double chance) {
    return by_row(rows, [&](std::size_t) { return random.uniform() < chance ? 1 : 0; });
  };
  History history = shop_of({});
  history.drivers = {by_row(rows, [&](std::size_t) { return 15 + 5 * random.normal(); }),
                     flags(0.08), by_row(rows, [&](std::size_t) { return random.normal(); })};
  for (std::size_t i = 0; i < products; ++i) {
    const Vector promotion = flags(0.15);
    const Vector price = by_row(rows, [&](std::size_t) { return 2 + random.uniform(); });
    const Vector sales = by_row(rows, [&](std::size_t row) {
      const double shared = kWeekdayFactors[row % 7] * std::pow(1.5, history.drivers[1][row]) *
                            std::pow(1.15, (history.drivers[0][row] - 15) / 5);
      const double own = std::pow(1.8, promotion[row]) * std::pow(price[row] / 2.5, -1.5);
      return noisy(random, 20 * static_cast<double>(i + 1) * shared * own, whole);
    });
    history.products.push_back({sales, promotion, price});
  }
  return history;
}

/// The share of totals over `count` rows that fall between their forecast's 10% and 90% points.
/// A whole number stands for a point drawn evenly from its step of the distribution function.
double share_in_range(const History& history, std::size_t count) {
  Random random(2, Purpose::Testing);
  Moments inside;
  const std::size_t rows = history.products[0].sales.size();
  for (Forecaster forecaster = after(history, 28); forecaster.row() + count <= rows;
       forecaster.learn()) {
    for (std::size_t i = 0; i < history.products.size(); ++i) {
      const double* first = &history.products[i].sales[forecaster.row()];
      const double total = std::accumulate(first, first + count, 0.0);
      const Demand demand = forecaster.demand(i, forecaster.row(), count).value();
      const double high = chance_up_to(demand, total);
      const double low = demand.whole ? chance_up_to(demand, total - 1) : high;
      inside.add(std::abs(low + random.uniform() * (high - low) - 0.5) < 0.4 ? 1 : 0);
    }
  }
  return inside.mean;
}

bool same_forecast(const Demand& a, const Demand& b, double relative) {
  return near(a.mean, relative).match(b.mean) && near(a.dispersion, relative).match(b.dispersion) &&
         near(a.uncertainty, relative).match(b.uncertainty);
}

}  // namespace

// A weekday has 100 figures that vary by 30%, so its factor is good to 3%. The others are alike.
TEST_CASE("the forecaster recovers the effects behind simulated demand") {
  constexpr std::size_t kRows = 700;
  History history = driven_shop(kRows + 7, GENERATE(1U, 6U));
  history.drivers[0][kRows] = 20;
  history.drivers[1][kRows] = 1;
  history.drivers[2][kRows] = 1;
  history.products[0].promotion[kRows] = 1;
  for (forecast::Series& series : history.products) {
    series.price[kRows - 1] = series.price[kRows] = 2.5;
  }
  history.products[0].price[kRows] = 2;
  history.products[0].sales[kRows - 1] = kUnknown;
  const Forecaster forecaster = after(history, kRows);

  for (std::size_t day = 0; day < 7; ++day) {
    CHECK_THAT(forecaster.effects(0, kRows + day)->weekday, near(kWeekdayFactors[day], 0.09));
  }
  const forecast::Effects found = forecaster.effects(0, kRows).value();
  CHECK_THAT(found.drivers[0], near(1.15, 0.04));
  CHECK_THAT(found.drivers[1], near(1.5, 0.1));
  CHECK_THAT(found.drivers[2], near(1, 0.04));
  CHECK_THAT(found.promotion, near(1.8, 0.09));
  CHECK_THAT(found.price, near(std::pow(2 / 2.5, -1.5), 0.07));
  CHECK_THAT(found.level * found.recent * found.weekday * found.season * found.promotion *
                 found.price * found.drivers[0] * found.drivers[1] * found.drivers[2],
             near(forecaster.demand(0, kRows)->mean, 1e-12));
}

TEST_CASE("the forecaster recovers a season from days, weeks, months and quarters") {
  const auto [period, per_year, years] =
      GENERATE(std::tuple{Period::Day, 365.25, 4}, std::tuple{Period::Week, 365.25 / 7, 5},
               std::tuple{Period::Month, 12.0, 10}, std::tuple{Period::Quarter, 4.0, 20});
  const auto row_at = [length = per_year](double year) {
    return static_cast<std::size_t>(std::lround(year * length));
  };
  Random random(3, Purpose::Training);
  const Vector sales = by_row(row_at(years), [&, length = per_year](std::size_t row) {
    return noisy(random, 200 * yearly_wave(row, length));
  });
  const History history = shop_of({sales}, period);
  const Forecaster forecaster = after(history, sales.size());
  const double peak = forecaster.effects(0, row_at(years + 0.25))->season;
  const double trough = forecaster.effects(0, row_at(years + 0.75))->season;
  CAPTURE(per_year);
  CHECK_THAT(peak / trough, near(std::exp(0.6), 0.15));
}

// Over 3,000 cases the share has an sd of 0.007, and about twice that where the totals overlap.
TEST_CASE("the forecast's 80% range holds 80% of simulated demand") {
  const bool whole = GENERATE(true, false);
  const History driven = driven_shop(400, 8, whole);
  CHECK_THAT(share_in_range(driven, 1), within(0.8, 0.025));
  CHECK_THAT(share_in_range(driven, 7), within(0.8, 0.06));

  std::vector<Vector> slow;
  for (std::uint64_t seed = 0; seed < 10; ++seed) slow.push_back(steady(330, 0.7, seed, whole));
  CHECK_THAT(share_in_range(shop_of(slow), 1), within(0.8, 0.025));
}

TEST_CASE("the demand over several periods adds up those that are open") {
  History history = driven_shop(120, 2);
  history.closed = by_row(120, [](std::size_t row) { return row == 104 ? 1 : 0; });
  const Forecaster forecaster = after(history, 100);
  double mean = 0;
  double independent = 0;
  double in_step = 0;
  for (const std::size_t row : {102U, 103U, 105U, 106U}) {
    const Demand day = forecaster.demand(1, row).value();
    mean += day.mean;
    independent += day.variance();
    in_step += std::sqrt(day.variance());
  }
  const Demand total = forecaster.demand(1, 102, 5).value();
  CHECK_THAT(total.mean, near(mean, 1e-12));
  CHECK(total.variance() > independent);
  CHECK(total.variance() < in_step * in_step);
  CHECK(forecaster.demand(1, 104)->mean == 0);
}

// With no figures between them, looking ahead and walking ahead are two routes to one forecast.
TEST_CASE("a forecast for a later period counts the drift in between") {
  const History history = shop_of({steady(60, 30)});
  Forecaster forecaster = after(history, 60);
  forecaster.skip();
  const Demand today = forecaster.demand(0, 61).value();
  const Demand ahead = forecaster.demand(0, 68).value();
  while (forecaster.row() < 68) forecaster.skip();
  const Demand walked = forecaster.demand(0, 68).value();
  CHECK(ahead.uncertainty > today.uncertainty);
  // Only the shop's corrections differ, since they fade with each period.
  CHECK(same_forecast(ahead, walked, 0.05));
}

TEST_CASE("sold-out figures count as lower bounds") {
  // Demand has mean 40 and sd 10, so either stock cuts about half of the days short.
  const bool fixed_stock = GENERATE(true, false);
  const bool whole = GENERATE(true, false);
  Random random(4, Purpose::Training);
  const Vector demand = steady(600, 40, 5, whole);
  History history = shop_of({demand});
  forecast::Series& series = history.products[0];
  for (double& sales : series.sales) {
    const double stock = fixed_stock ? 40 : std::floor(25 + 30 * random.uniform());
    series.sold_out.push_back(sales >= stock ? 1 : 0);
    sales = std::min(sales, stock);
  }
  Moments forecasts;
  for (Forecaster forecaster = after(history, 100); forecaster.row() < 600; forecaster.learn()) {
    forecasts.add(forecaster.demand(0, forecaster.row())->mean);
  }
  CAPTURE(fixed_stock, whole);
  CHECK(Moments::of(series.sales).mean < 0.93 * 40);
  CHECK_THAT(forecasts.mean, near(40, 0.035));
}

TEST_CASE("a new product takes its weekdays from the shop") {
  History history = driven_shop(70, 8);
  history.products.push_back({.sales = joined(Vector(63, kUnknown), {14})});
  const Forecaster forecaster = after(history, 64);
  const double truth = kWeekdayFactors[5] / kWeekdayFactors[1];
  CHECK_THAT(forecaster.effects(8, 68)->weekday / forecaster.effects(8, 64)->weekday,
             near(truth, 0.2));
}

TEST_CASE("nothing in later rows changes a forecast") {
  const History history = driven_shop(80, 3);
  History cut = history;
  for (Vector& driver : cut.drivers) driver.resize(51);
  for (forecast::Series& series : cut.products) {
    series.sales.resize(50);
    series.promotion.resize(51);
    series.price.resize(51);
  }
  CHECK(same_forecast(*after(history, 50).demand(1, 50), *after(cut, 50).demand(1, 50), 0));
}

TEST_CASE("a forecast depends on no unit, nor on the order of the products") {
  const History history = driven_shop(80, 3, false);
  History changed = history;
  for (double& sales : changed.products[0].sales) sales *= 1e-6;
  for (double& sales : changed.products[1].sales) sales *= 1e3;
  for (double& price : changed.products[2].price) price *= 100;
  for (double& warmth : changed.drivers[0]) warmth = 32 + 1.8 * warmth;
  std::swap(changed.products[0], changed.products[2]);

  const Forecaster first = after(history, 70);
  const Forecaster second = after(changed, 70);
  CHECK(same_forecast(*first.demand(2, 70, 3), *second.demand(0, 70, 3), 1e-9));
  Demand scaled = first.demand(1, 70).value();
  scaled.mean *= 1e3;
  scaled.dispersion *= 1e3;
  CHECK(same_forecast(scaled, *second.demand(1, 70), 1e-9));
}

TEST_CASE("a forecast is a posterior with its mean, its dispersion and its doubt") {
  const Demand demand{50, 3, 0.002, GENERATE(true, false)};
  const Extent predictive = demand.predictive().extent();
  CHECK_THAT(predictive.centre, near(50, 1e-12));
  CHECK_THAT(predictive.spread, near(std::sqrt(3 * 50 + 0.002 * 50 * 50), 1e-12));

  // These hold to first order in q.
  const Posterior posterior = demand.posterior();
  CHECK(posterior.nominal().has_counts() == demand.whole);
  CHECK_THAT(posterior.nominal().extent().centre, near(50, 0.002));
  CHECK_THAT(posterior.nominal().extent().spread, near(std::sqrt(3 * 50), 0.002));
  CHECK_THAT(posterior.epsilon_min(), near(0.002 * 50 / (2 * 3), 0.002));
}

}  // namespace drobas::tests
