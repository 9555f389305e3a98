#include "drobas/solvers/knapsack.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

// With convex costs each further pack is an item of a 0-1 knapsack. A price on money finds the
// packs that pay best. A dynamic programme then tries changes to that choice, the closest calls
// first, until bounds rule out all the others (Pisinger's expanding core).

namespace drobas {
namespace {

/// An item that has no step is cut into this many slices, and a change takes at most a few.
constexpr double kSlices = 1 << 20;
constexpr double kSlicesAtOnce = 1 << 8;
/// At 8 bytes each.
constexpr std::size_t kMostLinks = 4000000;

/// An item in packs, counted from its cheap end.
struct Shelf {
  double origin;
  double stride;
  double pack_price;
  double count;  ///< How many packs the choice holds,
  double most;   ///< and how many are worth having for free.
};

/// Some packs of one item, added to the choice or taken from it.
struct Change {
  std::size_t item;
  double to;  ///< The count after it.
  double packs;
  double money;  ///< Spent or freed. Above 0.
  double cost;

  [[nodiscard]] double slope() const { return cost / money; }
  bool operator<(const Change& other) const { return slope() > other.slope(); }
};

/// The changes in one direction.
struct Side {
  std::vector<Change> waiting;  ///< A heap, with each item's next change.
  /// Those taken so far of items with no step, with `money` and `cost` as running totals.
  std::vector<Change> poured{Change{}};
};

/// The choice with some changes made. `link` leads back through them.
struct State {
  double room;
  double cost;
  std::uint32_t link;
};

struct Link {
  std::uint32_t parent;
  std::uint32_t change;
};

class Knapsack {
 public:
  Knapsack(std::span<const Item> items, const ItemCost& cost, double limit)
      : items_(items), cost_(cost), limit_(limit), allowance_(5e-13 * std::abs(limit)) {
    for (const auto& [range, step, price] : items) {
      const double size = step > 0 ? step : range.width() / kSlices;
      const double stride = price < 0 ? -size : size;
      shelves_.push_back({price < 0 ? range.high : range.low, stride, price * stride, 0,
                          size > 0 ? std::round(range.width() / size) : 0});
      allowance_ += 4 * kRounding * std::abs(price * shelves_.back().origin);
    }
  }

  Allocation solve(const KnapsackOptions& options) {
    Allocation result{.floor = kInfinity};
    if (room() >= -allowance_) {
      const std::vector<Interval> undecided = price_money(result.rate);
      result.rough_floor = total_cost() - result.rate * room();
      fill(undecided);
      const double total = total_cost();
      result.floor = total + search(std::max(options.slack, 1e3 * noise_), options.work);
      result.work = work_;
      adopt_best();
    }
    for (std::size_t j = 0; j < items_.size(); ++j) {
      result.amounts.push_back(amount(j, shelves_[j].count));
    }
    return result;
  }

 private:
  [[nodiscard]] double amount(std::size_t j, double count) const {
    return items_[j].range.clamp(shelves_[j].origin + count * shelves_[j].stride);
  }
  [[nodiscard]] double cost_at(std::size_t j, double count) const {
    return cost_(j, amount(j, count));
  }

  /// Also sets how far rounding reaches in it.
  double total_cost() {
    double total = noise_ = 0;
    for (std::size_t j = 0; j < items_.size(); ++j) {
      const double own = cost_at(j, shelves_[j].count);
      total += own;
      noise_ += 1e-13 * std::abs(own);
    }
    return total;
  }

  [[nodiscard]] double room() const {
    double left = limit_ + allowance_;
    for (std::size_t j = 0; j < items_.size(); ++j) {
      left -= items_[j].price * amount(j, shelves_[j].count);
    }
    return left;
  }

  /// The count within `counts` after which a pack saves no more than `rate` times its price.
  [[nodiscard]] double count_at(std::size_t j, double rate, Interval counts) const {
    while (counts.width() > 0) {
      const double middle = std::floor(counts.low + counts.width() / 2);
      const bool pays = cost_at(j, middle) - cost_at(j, middle + 1) > rate * shelves_[j].pack_price;
      (pays ? counts.low : counts.high) = pays ? middle + 1 : middle;
    }
    return counts.low;
  }

  /// Bisects for the rate at which the packs that pay just fit, and chooses those. Returns the
  /// counts still undecided, whose packs pay about that rate.
  std::vector<Interval> price_money(double& highest) {
    std::vector<Interval> counts(items_.size());
    for (std::size_t j = 0; j < items_.size(); ++j) {
      Shelf& shelf = shelves_[j];
      shelf.count = shelf.most = count_at(j, 0, {0, shelf.most});
      counts[j] = {shelf.pack_price > 0 ? 0 : shelf.most, shelf.most};
    }
    if (room() >= 0) return {};
    Interval rates{0, 0};
    for (std::size_t j = 0; j < items_.size(); ++j) {
      if (counts[j].width() == 0) continue;
      rates.high = std::max(rates.high, (cost_at(j, 0) - cost_at(j, 1)) / shelves_[j].pack_price);
    }
    for (int open = 2; rates.width() > (open > 1 ? 1e-12 : 1e-3) * rates.high;) {
      const double rate = rates.low + rates.width() / 2;
      for (std::size_t j = 0; j < items_.size(); ++j) {
        shelves_[j].count = count_at(j, rate, counts[j]);
      }
      const bool fits = room() >= 0;
      (fits ? rates.high : rates.low) = rate;
      open = 0;
      for (std::size_t j = 0; j < items_.size(); ++j) {
        (fits ? counts[j].low : counts[j].high) = shelves_[j].count;
        open += counts[j].width() > 0 ? 1 : 0;
      }
    }
    for (std::size_t j = 0; j < items_.size(); ++j) shelves_[j].count = counts[j].low;
    highest = rates.high;
    return counts;
  }

  void fill(std::span<const Interval> counts) {
    double left = std::max(0.0, room());
    for (std::size_t j = 0; j < counts.size(); ++j) {
      if (counts[j].width() == 0) continue;
      const double packs = std::min(counts[j].width(), std::floor(left / shelves_[j].pack_price));
      shelves_[j].count += packs;
      left = std::max(0.0, left - packs * shelves_[j].pack_price);
    }
  }

  /// Queues an item's next change after `last`. Where the cost is straight, changes double in size,
  /// since sums of 1, 2, 4, ... reach every count.
  void queue_after(const Change& last, Side& side) {
    const std::size_t j = last.item;
    const double direction = &side == &adding_ ? 1 : -1;
    const double left = direction > 0 ? shelves_[j].most - last.to : last.to;
    if (left == 0 || shelves_[j].pack_price == 0) return;
    const double here = cost_at(j, last.to);
    const auto change_of = [&](double packs) {
      const double to = last.to + direction * packs;
      return Change{j, to, direction * packs, packs * shelves_[j].pack_price,
                    cost_at(j, to) - here};
    };
    const bool sliced = items_[j].step == 0;
    const Interval sizes{1, sliced ? std::min(left, kSlicesAtOnce) : left};
    Change next = change_of(sizes.clamp(2 * std::abs(last.packs)));
    if (!sliced && std::abs(next.packs) > 1 && next.cost > last.slope() * next.money + noise_) {
      next = change_of(1);
    }
    side.waiting.push_back(next);
    std::push_heap(side.waiting.begin(), side.waiting.end());
  }

  Change take_next(Side& side) {
    std::pop_heap(side.waiting.begin(), side.waiting.end());
    const Change change = side.waiting.back();
    side.waiting.pop_back();
    queue_after(change, side);
    return change;
  }

  /// What it costs to settle the budget of a state: at least, and with the slices poured so far.
  [[nodiscard]] Interval settling(double room) const {
    const Side& side = room >= 0 ? adding_ : removing_;
    const double money = std::abs(room);
    const Change& all = side.poured.back();
    if (money < all.money) {
      const auto after =
          std::partition_point(side.poured.begin(), side.poured.end(),
                               [&](const Change& own) { return own.money <= money; });
      const Change& before = after[-1];
      const double share = (money - before.money) / (after->money - before.money);
      const double cost = before.cost + share * (after->cost - before.cost);
      return {cost, cost};
    }
    const double reached = room >= 0 ? all.cost : kInfinity;
    if (side.waiting.empty()) return {reached, reached};
    return {all.cost + (money - all.money) * side.waiting.front().slope(), reached};
  }

  /// Keeps a state if it may still lead to the best, and has less cost than all with more room.
  bool keep(const State& state) {
    if (state.cost >= least_so_far_ - noise_) return false;
    least_so_far_ = state.cost;
    const Interval rest = settling(state.room);
    const bool is_best = state.cost + rest.high < best_cost_;
    if (is_best) {
      best_cost_ = state.cost + rest.high;
      best_ = state;
    }
    if (state.cost + rest.low >= best_cost_ - slack_) return is_best;
    if (!next_.empty() && next_.back().room - state.room < 0.01 * allowance_) next_.pop_back();
    next_.push_back(state);
    floor_ = std::min(floor_, state.cost + rest.low);
    return true;
  }

  /// Merges the states with their copies that make the last change, or only prunes them.
  void advance(bool with_change) {
    next_.clear();
    least_so_far_ = floor_ = kInfinity;
    auto plain = states_.begin();
    for (std::size_t i = 0; with_change && i < states_.size(); ++i) {
      const Change& change = changes_.back();
      const State changed{states_[i].room - std::copysign(change.money, change.packs),
                          states_[i].cost + change.cost, static_cast<std::uint32_t>(links_.size())};
      while (plain != states_.end() && plain->room >= changed.room) keep(*plain++);
      if (!keep(changed)) continue;
      links_.push_back({states_[i].link, static_cast<std::uint32_t>(changes_.size() - 1)});
    }
    while (plain != states_.end()) keep(*plain++);
    work_ += static_cast<double>(2 * states_.size() + 10);
    states_.swap(next_);
  }

  /// Returns a bound on how much any changes can lower the cost, as a negative number.
  double search(double slack, double most_work) {
    slack_ = slack;
    for (std::size_t j = 0; j < items_.size(); ++j) {
      for (Side* side : {&adding_, &removing_}) queue_after({j, shelves_[j].count}, *side);
    }
    best_ = {std::max(0.0, room()), 0, 0};
    states_ = {best_};
    for (bool adds = true; !states_.empty(); adds = !adds) {
      Side& side = adds ? adding_ : removing_;
      const double needed = adds ? states_.front().room : -states_.back().room;
      const auto next_is_sliced = [&] { return items_[side.waiting.front().item].step == 0; };
      while (!side.waiting.empty() && next_is_sliced() && side.poured.back().money <= needed) {
        Change slices = take_next(side);
        slices.money += side.poured.back().money;
        slices.cost += side.poured.back().cost;
        side.poured.push_back(slices);
      }
      const bool has_packs = !side.waiting.empty() && !next_is_sliced();
      if (has_packs) changes_.push_back(take_next(side));
      advance(has_packs);
      if (work_ > most_work || links_.size() > kMostLinks) break;
    }
    return std::min(floor_, best_cost_ - slack_);
  }

  void adopt_best() {
    for (std::uint32_t link = best_.link; link != 0; link = links_[link].parent) {
      const Change& change = changes_[links_[link].change];
      shelves_[change.item].count += change.packs;
    }
    const auto& poured = (best_.room >= 0 ? adding_ : removing_).poured;
    const double money = std::abs(best_.room) - std::copysign(2 * allowance_, best_.room);
    for (std::size_t i = 1; i < poured.size() && poured[i - 1].money < money; ++i) {
      const double share = (money - poured[i - 1].money) / (poured[i].money - poured[i - 1].money);
      shelves_[poured[i].item].count += std::min(1.0, share) * poured[i].packs;
    }
  }

  std::span<const Item> items_;
  const ItemCost& cost_;
  double limit_;
  double allowance_;  ///< So that 3 x 0.1 is within a limit of 0.3.
  double noise_ = 0;  ///< Costs that differ by less count as equal.
  double slack_ = 0;
  double work_ = 0;
  std::vector<Shelf> shelves_;
  Side adding_;
  Side removing_;
  std::vector<Change> changes_;
  std::vector<Link> links_{Link{}};
  std::vector<State> states_;  ///< With falling room, and so with falling cost.
  std::vector<State> next_;
  State best_{};
  double best_cost_ = 0;
  double least_so_far_ = 0;
  double floor_ = 0;
};

}  // namespace

Allocation allocate(std::span<const Item> items, const ItemCost& cost, double limit,
                    const KnapsackOptions& options) {
  return Knapsack(items, cost, limit).solve(options);
}

}  // namespace drobas
