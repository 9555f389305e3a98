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
History driven_shop(std::size_t rows, std::size_t products, bool whole = true,
                    std::uint64_t seed = 1) {
  Random random(seed, Purpose::Training);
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

// In one shop a weekday has 100 figures that vary by 30%, so its factor is good to 3%, and the mean
// over six shops to 1.3%. A holiday has half as many.
TEST_CASE("the forecaster recovers the effects behind simulated demand") {
  constexpr std::size_t kRows = 700;
  const std::size_t products = GENERATE(1U, 4U);
  std::array<Moments, 7> weekdays{};
  std::array<Moments, 3> drivers{};
  Moments promotion;
  Moments price;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    History history = driven_shop(kRows + 7, products, true, seed);
    history.drivers[0][kRows] = 20;
    history.drivers[1][kRows] = history.drivers[2][kRows] = 1;
    history.products[0].promotion[kRows] = 1;
    for (forecast::Series& series : history.products) {
      series.price[kRows - 1] = series.price[kRows] = 2.5;
    }
    history.products[0].price[kRows] = 2;
    const Forecaster forecaster = after(history, kRows);

    const forecast::Effects found = forecaster.effects(0, kRows).value();
    for (std::size_t day = 0; day < 7; ++day) {
      weekdays[day].add(forecaster.effects(0, kRows + day)->weekday);
    }
    for (std::size_t i = 0; i < 3; ++i) drivers[i].add(found.drivers[i]);
    promotion.add(found.promotion);
    price.add(found.price);
    CHECK_THAT(found.level * found.recent * found.weekday * found.season * found.promotion *
                   found.price * found.drivers[0] * found.drivers[1] * found.drivers[2],
               near(forecaster.demand(0, kRows)->mean, 1e-12));
  }
  for (std::size_t day = 0; day < 7; ++day) {
    CHECK_THAT(weekdays[day].mean, near(kWeekdayFactors[day], 0.05));
  }
  CHECK_THAT(drivers[0].mean, near(1.15, 0.02));
  CHECK_THAT(drivers[1].mean, near(1.5, 0.06));
  CHECK_THAT(drivers[2].mean, near(1, 0.02));
  CHECK_THAT(promotion.mean, near(1.8, 0.05));
  CHECK_THAT(price.mean, near(std::pow(2 / 2.5, -1.5), 0.04));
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

  std::vector<Vector> slow;
  for (std::uint64_t seed = 0; seed < 10; ++seed) slow.push_back(steady(330, 0.7, seed, whole));
  CHECK_THAT(share_in_range(shop_of(slow), 1), within(0.8, 0.025));
}

TEST_CASE("a week's range holds 80% where the level wanders, and more where it never moves") {
  const bool whole = GENERATE(true, false);
  const auto share = [&](double step) {
    Random random(8, Purpose::Training);
    std::vector<Vector> sales(8);
    for (Vector& column : sales) {
      double level = 60;
      column = by_row(400, [&](std::size_t) {
        return noisy(random, level *= std::exp(step * random.normal()), whole);
      });
    }
    return share_in_range(shop_of(sales), 7);
  };
  CHECK_THAT(share(0.03), within(0.8, 0.04));
  // The forecaster never rules out that a level will move.
  CHECK_THAT(share(0), within(0.85, 0.05));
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

// The next row has a short cut. A total with a closed row takes the long way to the same demand.
TEST_CASE("the next period's demand is the same by both routes") {
  History history = driven_shop(60, 3, GENERATE(true, false));
  history.closed = by_row(60, [](std::size_t row) { return row == 51 ? 1 : 0; });
  const Forecaster forecaster = after(history, 50);
  CHECK(same_forecast(*forecaster.demand(1, 50), *forecaster.demand(1, 50, 2), 1e-12));
}

TEST_CASE("growing sales are forecast above their last figure") {
  const Period period = GENERATE(Period::Month, Period::Quarter, Period::Year, Period::Undated);
  const auto grown = [](std::size_t row) { return 100.5 * std::pow(1.1, row); };
  const double mean = following(by_row(20, grown), period).mean;
  CAPTURE(period);
  CHECK(mean > grown(19));
  CHECK(mean < grown(21));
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

TEST_CASE("a new product takes its weekdays from the shop, however old that is") {
  const std::size_t age = 7 * GENERATE(std::size_t{9}, std::size_t{104});
  History history = driven_shop(age + 7, 8);
  history.products.push_back({.sales = joined(Vector(age, kUnknown), {14})});
  const Forecaster forecaster = after(history, age + 1);
  const double truth = kWeekdayFactors[5] / kWeekdayFactors[1];
  CHECK_THAT(forecaster.effects(8, age + 5)->weekday / forecaster.effects(8, age + 1)->weekday,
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
