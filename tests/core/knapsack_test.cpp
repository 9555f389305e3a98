#include "drobas/solvers/knapsack.hpp"

#include "support.hpp"

namespace drobas::tests {
namespace {

/// Items whose cost has a kink and perhaps a bend, and the best of all their allowed amounts.
struct Stall {
  std::vector<Item> items;
  Vector targets;
  Vector shortages;
  double bend = 0;

  [[nodiscard]] double cost(std::size_t j, double amount) const {
    const double excess = amount - targets[j];
    return std::max(3 * excess, -shortages[j] * excess) + bend * excess * excess;
  }

  /// Only the last item may have no step.
  [[nodiscard]] double least(double limit, std::size_t j = 0) const {
    if (j == items.size()) return limit >= -1e-9 ? 0 : kInfinity;
    const auto [range, step, price] = items[j];
    if (step == 0) {
      return limit < 0 ? kInfinity : cost(j, range.clamp(std::min(targets[j], limit / price)));
    }
    double best = kInfinity;
    for (double amount = range.low; amount <= range.high; amount += step) {
      best = std::min(best, cost(j, amount) + least(limit - price * amount, j + 1));
    }
    return best;
  }
};

}  // namespace

TEST_CASE("a budget is shared out as well as by trying every choice") {
  const bool last_is_loose = GENERATE(false, true);
  Random random(0, Purpose::Testing);
  const auto whole = [&](double below) { return std::floor(below * random.uniform()); };
  for (int trial = 0; trial < 300; ++trial) {
    Stall stall{.bend = trial % 2 == 0 ? 0 : 0.2};
    for (int j = 0; j < 4; ++j) {
      const double step = 1 + whole(6);
      // Prices in tenths, some free or negative. In a third of the trials all packs pay alike.
      const double price = (whole(30) - 3) / 10;
      stall.items.push_back({{-step * whole(2), step * whole(9)}, step, price});
      stall.targets.push_back(30 * random.uniform());
      stall.shortages.push_back(trial % 3 == 0 ? 4 * std::abs(price) : 1 + whole(9));
    }
    if (last_is_loose) stall.items.back() = {{0, 25}, 0, 1.3};
    const double limit = 0.1 + whole(600) / 10;
    const auto cost = [&](std::size_t j, double amount) { return stall.cost(j, amount); };
    const Allocation found = allocate(stall.items, cost, limit);
    double total = 0;
    double spent = 0;
    for (std::size_t j = 0; j < 4; ++j) {
      total += cost(j, found.amounts[j]);
      spent += stall.items[j].price * found.amounts[j];
    }
    // A loose amount is found to 25 / 4096, where the cost's slope is at most 12.
    const double accuracy = last_is_loose ? 0.08 : 1e-7;
    CAPTURE(trial);
    CHECK(spent <= limit * (1 + 1e-12));
    CHECK_THAT(total, within(stall.least(limit), accuracy));
    CHECK_THAT(found.floor, within(total, accuracy));
  }
}

TEST_CASE("a budget below the cheapest amounts has an infinite floor") {
  const std::vector<Item> items{{{2, 6}, 2, 1}, {{3, 9}, 3, 1}};
  const auto cost = [](std::size_t, double amount) { return -amount; };
  const Allocation found = allocate(items, cost, 4.5);
  CHECK(found.floor == kInfinity);
  CHECK(found.amounts == Vector{2, 3});
}

}  // namespace drobas::tests
