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
  History history = shop_of({Vector(1000, 20 * either_unit())});
  history.products[0].sold_out = Vector(1000, 1);
  const double ratio = after(history, 1000).demand(0, 1000)->mean / history.products[0].sales[0];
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
