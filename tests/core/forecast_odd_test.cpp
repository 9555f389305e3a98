#include <array>

#include "forecast_support.hpp"

namespace drobas::tests {
namespace {

constexpr std::array kEveryPeriod = {Period::Day,     Period::Week, Period::Month,
                                     Period::Quarter, Period::Year, Period::Undated};

/// A whole sale's worth, or the like in a unit that makes it a fraction.
double either_unit() { return GENERATE(1.0, 0.37); }

Vector in_unit(Vector sales, double unit) {
  for (double& value : sales) value *= unit;
  return sales;
}

}  // namespace

TEST_CASE("a product that has never sold has no forecast") {
  const History history = shop_of({Vector(30, 0), Vector(30, kUnknown), {}, steady(30, 5)});
  const Forecaster forecaster = after(history, 30);
  for (std::size_t product = 0; product < 3; ++product) {
    CHECK_FALSE(forecaster.demand(product, 30));
    CHECK_FALSE(forecaster.effects(product, 30));
  }
}

TEST_CASE("constant sales are forecast to stay") {
  const double sales = GENERATE(1.0, 12.0, 2.5, 1e6);
  for (const Period period : kEveryPeriod) {
    const Demand demand = following(Vector(200, sales), period);
    CHECK_THAT(demand.mean, near(sales, 0.01));
    // Counts never vary less than a Poisson's.
    CHECK(demand.variance() < (demand.whole ? 1.1 * sales : 0) + std::pow(0.05 * sales, 2));
  }
}

TEST_CASE("one figure is forecast to recur, with much doubt") {
  const double sales = 20 * either_unit();
  for (const Period period : kEveryPeriod) {
    const Demand demand = following({sales}, period);
    CHECK_THAT(demand.mean, near(sales, 0.1));
    CHECK(demand.uncertainty > 2 * following(Vector(30, sales), period).uncertainty);
  }
}

TEST_CASE("a product is forecast to sell when it comes back after years of zeros") {
  const double unit = either_unit();
  const Vector gone = joined(steady(100, 20), Vector(GENERATE(730U, 3650U), 0));
  CAPTURE(unit, gone.size());
  CHECK(following(in_unit(gone, unit)).mean < 0.1 * unit);
  CHECK_THAT(following(in_unit(joined(gone, {50, 44, 57, 48}), unit)).mean, near(50 * unit, 0.3));

  // These have mean 1.5, and none is a freak that would restart the level.
  const Vector trickle = {1, 2, 0, 2, 1, 2, 2, 1, 0, 2, 2, 2, 2, 2};
  CHECK_THAT(following(in_unit(joined(gone, trickle), unit)).mean, near(1.5 * unit, 0.4));
}

TEST_CASE("a product that stops selling is soon forecast not to") {
  const double unit = either_unit();
  CHECK(following(in_unit(joined(steady(200, 50), Vector(14, 0)), unit)).mean < 0.1 * 50 * unit);
}

TEST_CASE("a muffin that hardly sold is forecast to sell, once it has on 12 of 14 days") {
  const double unit = either_unit();
  const Vector rare = by_row(100, [](std::size_t row) { return row % 23 == 0 ? 1 : 0; });
  const Vector lately = {3, 2, 4, 0, 2, 3, 4, 1, 5, 2, 0, 3, 1, 5};
  const Demand demand = following(in_unit(joined(rare, lately), unit));
  CHECK_THAT(demand.mean, near(2.5 * unit, 0.45));
  CHECK(chance_up_to(demand, 0.5 * unit) < 0.3);
}

TEST_CASE("a lasting fall or rise is followed within a week") {
  const auto [before, since] = GENERATE(std::pair{100.0, 10.0}, std::pair{10.0, 100.0});
  const Demand demand = following(joined(steady(200, before), Vector(7, since)));
  CHECK(std::abs(demand.mean - since) < 0.1 * std::abs(before - since));
}

TEST_CASE("one day with no sale hardly moves a steady seller, in a shop whose products die out") {
  std::vector<Vector> sales = {joined(steady(120, 8), {0})};
  for (std::size_t i = 1; i <= 20; ++i) {
    sales.push_back(joined(steady(5 * i, 8, i), Vector(121 - 5 * i, 0)));
  }
  CHECK(after(shop_of(sales), 121).demand(0, 121)->mean > 0.5 * 8);
}

TEST_CASE("a product that sells only on Sundays, or only in two months, is forecast to") {
  const auto [period, cycle, selling, cycles] =
      GENERATE(std::tuple{Period::Day, 7U, 1U, 12U}, std::tuple{Period::Month, 12U, 2U, 6U});
  Vector sales = steady(std::size_t{cycle} * cycles, 30);
  for (std::size_t row = 0; row < sales.size(); ++row) {
    if (row % cycle < cycle - selling) sales[row] = 0;
  }
  const History history = shop_of({sales}, period);
  const Forecaster forecaster = after(history, sales.size());
  CAPTURE(cycle);
  CHECK(chance_up_to(*forecaster.demand(0, sales.size() + 3), 0) > 0.8);
  CHECK_THAT(forecaster.demand(0, sales.size() + cycle - 1)->mean, near(30, 0.35));
}

TEST_CASE("a slow seller's chance of no sale is learnt, though it sells by the box") {
  Random random(7, Purpose::Training);
  const double box = GENERATE(1.0, 10.0);
  std::vector<Vector> sales(20);
  for (Vector& column : sales) {
    column = by_row(100, [&](std::size_t) { return box * random.poisson(0.25); });
  }
  const History history = shop_of(sales, Period::Week);
  const Forecaster forecaster = after(history, 100);
  double chance = 0;
  for (std::size_t i = 0; i < 20; ++i) chance += chance_up_to(*forecaster.demand(i, 100), 0) / 20;
  CHECK_THAT(chance, within(std::exp(-0.25), 0.06));
}

TEST_CASE("a party's order of 45 times the usual hardly moves the forecast") {
  const double unit = either_unit();
  const Vector usual = steady(GENERATE(14U, 140U), 20);
  const Vector party = joined(usual, {900});
  CAPTURE(unit, usual.size());
  const Demand next_day = following(in_unit(party, unit));
  CHECK(next_day.mean < 2 * 20 * unit);
  CHECK(std::sqrt(next_day.variance()) < 20 * unit);
  CHECK_THAT(following(in_unit(joined(party, Vector(6, 20)), unit)).mean, near(20 * unit, 0.4));
}

TEST_CASE("a party's order as the first sale is soon forgotten") {
  const double unit = either_unit();
  const Demand demand = following(in_unit(joined({900}, steady(21, 20)), unit));
  CHECK_THAT(demand.mean, near(20 * unit, 0.35));
  CHECK(std::sqrt(demand.variance()) < 20 * unit);
}

TEST_CASE("years with no figures leave the forecast near the last level") {
  const Demand demand = following(joined(steady(100, 20), Vector(1500, kUnknown)));
  CHECK_THAT(demand.mean, near(20, 0.2));
  CHECK(demand.uncertainty < 0.1);
}

TEST_CASE("a product that always sells out is forecast above its stock, but not far") {
  const double stock = GENERATE(1.0, 10.0, 500.0) * either_unit();
  const std::size_t rows = GENERATE(10U, 100U, 1000U);
  History history = shop_of({Vector(rows, stock)});
  history.products[0].sold_out = Vector(rows, 1);
  const double ratio = after(history, rows).demand(0, rows)->mean / stock;
  CAPTURE(stock, rows);
  CHECK(ratio > 1.1);
  CHECK(ratio < 3);
}

TEST_CASE("one wild product leaves the others' forecasts nearly alone") {
  std::vector<Vector> sales = {steady(100, 30, 1), steady(100, 10, 2), steady(100, 60, 3)};
  const History calm = shop_of(sales);
  Random random(6, Purpose::Training);
  sales.push_back(by_row(100, [&](std::size_t) { return std::exp(5 * random.normal()); }));
  const History wild = shop_of(sales);
  const Demand expected = after(calm, 100).demand(0, 100).value();
  const Demand found = after(wild, 100).demand(0, 100).value();
  CHECK_THAT(found.mean, near(expected.mean, 0.1));
  CHECK_THAT(std::sqrt(found.variance()), near(std::sqrt(expected.variance()), 0.2));
}

TEST_CASE("any figures in range give a proper posterior") {
  constexpr std::array kFigures = {0.0, 0.0, 1.0, 7.0, 0.3, 1e-300, 1e-50, 1e9, 1e50, kUnknown};
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    Random random(seed, Purpose::Training);
    // Runs of equal figures, short or long, reach states that independent draws do not.
    const auto column = [&](double change) {
      double value = kUnknown;
      return by_row(80, [&](std::size_t) {
        return value = random.uniform() < change ? kFigures[random() % kFigures.size()] : value;
      });
    };
    History history = shop_of({}, kEveryPeriod[seed % kEveryPeriod.size()]);
    history.drivers = {column(0.5), column(0.05)};
    for (const double change : {1.0, 0.3, 0.05}) {
      history.products.push_back({column(change), column(0.2), column(0.2), column(0.1)});
    }
    bool proper = true;
    for (Forecaster forecaster(history); forecaster.row() < 80; forecaster.learn()) {
      const auto demand = forecaster.demand(forecaster.row() % 3, forecaster.row(), 1 + seed % 4);
      proper = proper && (!demand || (demand->mean > 0 && std::isfinite(demand->variance()) &&
                                      std::isfinite(demand->posterior().epsilon_min())));
    }
    CAPTURE(seed);
    CHECK(proper);
  }
}

}  // namespace drobas::tests
