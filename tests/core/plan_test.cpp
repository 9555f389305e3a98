#include "drobas/plan/curves.hpp"
#include "drobas/plan/line.hpp"
#include "drobas/plan/replay.hpp"
#include "forecast_support.hpp"

namespace drobas::tests {
namespace {

plan::ModelOptions options_for(std::size_t rows, bool forecasts) {
  plan::ModelOptions options{.forecasts = forecasts};
  for (std::size_t row = 0; row < rows; ++row) options.look_back.recorded.push_back(row);
  return options;
}

/// Whole sales, sales by weight, a slow seller, and one that never sells.
History mixed_shop(std::size_t rows) {
  return shop_of({steady(rows, 20), steady(rows, 3, 1, false), steady(rows, 0.3, 2), Vector(rows)});
}

plan::Terms any_terms() {
  const auto [lead_time, cover, shelf_life] = GENERATE(table<std::size_t, std::size_t, std::size_t>(
      {{0, 1, 1}, {1, 1, 3}, {3, 2, 4}, {2, 7, 2}, {2, 7, plan::kKeeps}}));
  return {.price = 3,
          .unit_cost = 1,
          .lead_time = lead_time,
          .cover = cover,
          .shelf_life = shelf_life,
          .service_level = shelf_life == plan::kKeeps ? std::optional(0.95) : std::nullopt};
}

TEST_CASE("a shelf sells the oldest first, and nothing that has not arrived") {
  plan::Shelf shelf;
  shelf.order(5, 0);
  shelf.order(4, 1);
  shelf.order(9, 3);
  CHECK(shelf.sell(2, 0) == 2);
  CHECK(shelf.close(0, 2) == 0);
  CHECK(shelf.sell(1, 1) == 1);
  CHECK(shelf.close(1, 2) == 2);
  CHECK(shelf.sell(10, 2) == 4);
  CHECK(shelf.stock(2) == 0);
  CHECK(shelf.stock_for(4, 2) == 9);
  CHECK(shelf.stock_for(5, 2) == 0);
}

TEST_CASE("what a stock serves of an exponential demand has its closed form") {
  const Distribution demand = Gamma{1, 1};
  const double stock = GENERATE(0.1, 1.0, 6.0);
  const double leftover = stock - 1 + std::exp(-stock);
  const plan::Served found = plan::served(demand, stock);
  CHECK_THAT(found.chance, near(1 - std::exp(-stock), 1e-12));
  CHECK_THAT(found.leftover, near(leftover, 1e-10));
  CHECK_THAT(found.variance, near(square(stock) - 2 * leftover - square(leftover), 1e-9));
  CHECK_THAT(plan::quantile_of(demand, found.chance), near(stock, 1e-8));
}

TEST_CASE("a guarded cost agrees with the solver that checks its input") {
  const Distribution nominal = GENERATE(Distribution(NegativeBinomial{8, 20}),
                                        Distribution(Gamma{4, 0.5}), Distribution(Normal{7, 2}));
  const Cost cost = GENERATE(Cost(Newsvendor{1, 2}), Cost(Profit{3, 1, 0.5}));
  const Solution solution = solve({.nominals = {nominal}, .cost = cost}, 0.05);
  const plan::Guarded guarded(nominal, 0.05, cost);
  CHECK_THAT(guarded.best_level(0), near(solution.x[0], 1e-6));
  CHECK_THAT(guarded.worst_cost(solution.x[0]), within(solution.value, 1e-7));
  CHECK(guarded.best_level(100) == 100);
}

TEST_CASE("a demand that never varies is ordered exactly, however cautious") {
  const plan::Guarded guarded(point_mass(7), 2, Profit{3, 1, 0.5});
  CHECK_THAT(guarded.best_level(0), near(7, 1e-9));
  CHECK_THAT(guarded.worst_cost(7), near(-14, 1e-9));
}

TEST_CASE("a line keeps to its budget, and earns no more than its demand allows") {
  constexpr std::size_t kRows = 40;
  plan::Model model(mixed_shop(kRows), options_for(kRows, GENERATE(true, false)));
  plan::Terms terms = any_terms();
  terms.stock = 4.5;
  while (model.row() < kRows) model.advance();
  std::vector<plan::Decision> decisions;
  for (std::size_t k = 0; k < 3; ++k) decisions.push_back(plan::decide(model, k, terms, {}));
  plan::share_budget(decisions, 12);

  double spend = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    const plan::Line line = plan::describe(model, k, decisions[k]).value();
    spend += line.outcome.cost;
    CHECK(line.outcome.expected_profit <= terms.margin() * line.range.mean + 1e-9);
    const auto curve = plan::outcome_curve(decisions[k].offer.value(), decisions[k].order);
    CHECK(curve.front().sell_out_chance >= curve.back().sell_out_chance);
  }
  CHECK(spend <= 12 + 1e-9);
  CHECK_FALSE(plan::demand_curve(decisions[0].offer.value(), decisions[0].order).empty());
}

TEST_CASE("every way of ordering in a replay earns its sales less its waste") {
  constexpr std::size_t kRows = 45;
  constexpr std::size_t kFirstScored = 20;
  plan::Model model(mixed_shop(kRows), options_for(kRows, GENERATE(true, false)));
  plan::Replay replay(model, std::vector(4, any_terms()), {.budget = 60}, kFirstScored);
  while (model.row() < kRows) replay.step();

  const plan::Scoreboard& board = replay.scoreboard();
  REQUIRE(board.periods() == kRows - kFirstScored);
  double demand = 0;
  for (const forecast::Series& series : model.history().products) {
    for (std::size_t row = kFirstScored; row < kRows; ++row) demand += series.sales[row];
  }
  for (std::size_t strategy = 0; strategy <= replay.rules().size(); ++strategy) {
    const plan::Performance result = board.performance(strategy);
    const double sold = demand / board.periods() - result.lost_sales;
    CHECK_THAT(result.mean_profit, within(2 * sold - result.waste, 1e-9));
  }
}

}  // namespace
}  // namespace drobas::tests
