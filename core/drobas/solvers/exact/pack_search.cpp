#include "drobas/solvers/exact/pack_search.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/solvers/knapsack.hpp"

namespace drobas {
namespace {

/// Gaps, as shares of the cost's size: one that closes a node, and one that will do.
constexpr double kClosed = 1e-7;
constexpr double kEnough = 1e-3;
constexpr int kRootRounds = 30;
constexpr int kNodeRounds = 8;

class PackSearch {
 public:
  PackSearch(AmbiguitySet& set, Marginals& marginals, const Region& region)
      : set_(set), marginals_(marginals), region_(region) {}

  Candidate run(const Candidate& start, double work) {
    Node root{{}, start.x, marginals_.weights(), start.floor};
    for (std::size_t j = 0; j < region_.size(); ++j) {
      const Interval range{region_.multiples_around(j, region_.box[j].low).high,
                           region_.multiples_around(j, region_.box[j].high).low};
      root.items.push_back(
          {range, region_.step[j], region_.weights.empty() ? 0 : region_.weights[j]});
    }
    offer_rounded(start.x);
    if (bound(root, kRootRounds)) split(std::move(root));
    while (!open_.empty() && open_.front().floor < cutoff()) {
      const bool will_do = best_.upper - open_.front().floor <= kEnough * std::abs(best_.upper);
      if (work_ > (will_do ? work : 5 * work)) break;
      std::pop_heap(open_.begin(), open_.end());
      Node node = std::move(open_.back());
      open_.pop_back();
      if (bound(node, kNodeRounds)) split(std::move(node));
    }
    found_.floor = std::min(cutoff(), open_.empty() ? kInfinity : open_.front().floor);
    return found_;
  }

 private:
  struct Node {
    std::vector<Item> items;
    Vector mean;     ///< Of the recent knapsacks' answers.
    Vector weights;  ///< Of the distribution that gave the highest floor.
    double floor;
    double pace = 0.3;  ///< How far the distribution moves in a round.

    bool operator<(const Node& other) const { return floor > other.floor; }
  };

  [[nodiscard]] double cutoff() const { return best_.upper - kClosed * std::abs(best_.upper); }

  void offer(const Vector& x) {
    if (x == found_.x) return;
    work_ += set_.numbers();
    const Bounds bounds = set_.assess(x);
    if (!found_.x.empty() && bounds.upper >= best_.upper) return;
    best_ = bounds;
    found_.x = x;
  }

  /// Where the worst case has two lumps, all orders between them cost about the same against it, so
  /// a knapsack's answer can be far worse than rounding.
  void offer_rounded(Vector x) {
    for (std::size_t j = 0; j < x.size(); ++j) {
      const Interval around = region_.multiples_around(j, x[j]);
      const bool is_charged = !region_.weights.empty() && region_.weights[j] > 0;
      x[j] = is_charged ? around.low : around.high;
    }
    if (region_.admits(x)) offer(x);
  }

  /// The best answer to the present distribution. Only the first can be the last, so only that one
  /// is worth a long proof.
  Allocation respond(const Node& node) {
    const auto cost = [&](std::size_t j, double order) {
      work_ += marginals_.is_all_points() ? 10 : 200;
      return marginals_.cost(j, order);
    };
    KnapsackOptions options{node.floor > -kInfinity ? kClosed / 2 * std::abs(node.floor) : 0};
    if (found_.iterations++ > 0) options.work = 1e5;
    Allocation answer = allocate(node.items, cost, region_.limit, options);
    for (std::size_t j = 0; j < answer.amounts.size(); ++j) {
      answer.amounts[j] = region_.nearest_multiple(j, answer.amounts[j]);
    }
    work_ += 3 * (answer.work + set_.numbers()) + 1000;
    return answer;
  }

  /// Cuts from each range the orders at which that product alone lifts the floor to the cutoff.
  void narrow(Node& node, const Allocation& answer) {
    for (std::size_t j = 0; j < node.items.size(); ++j) {
      Item& item = node.items[j];
      const double order = answer.amounts[j];
      const auto charged = [&](double move) {
        return marginals_.cost(j, order + move) + answer.rate * item.price * move;
      };
      const double most = charged(0) + cutoff() - answer.rough_floor;
      for (double* end : {&item.range.low, &item.range.high}) {
        const double step = std::copysign(item.step, *end - order);
        for (double move = step; std::abs(move) <= std::abs(*end - order); move *= 2) {
          if (charged(move) > most) *end = region_.nearest_multiple(j, order + move - step);
        }
      }
    }
  }

  /// Raises the node's floor, by moving the distribution towards the worst case of the mean answer.
  /// False if that closes the node.
  bool bound(Node& node, int rounds) {
    unrest_.assign(node.mean.size(), 0);
    marginals_.reweigh(node.weights);
    node.pace = std::min(1.0, 2 * node.pace);
    double highest = -kInfinity;
    double last = -kInfinity;
    for (int round = 0; round < rounds; ++round) {
      for (std::size_t j = 0; j < node.mean.size(); ++j) {
        node.mean[j] = node.items[j].range.clamp(node.mean[j]);
      }
      if (round > 0 || !marginals_.is_all_points()) marginals_.follow(node.mean, node.pace);
      const Allocation answer = respond(node);
      // Where the worst case leaps from one point to another, only small moves raise the floor.
      if (round > 0)
        node.pace = Interval{0.003, 1}.clamp(node.pace * (answer.floor >= last ? 1.1 : 0.6));
      last = answer.floor;
      if (last > highest) {
        highest = last;
        node.weights = marginals_.weights();
      }
      node.floor = std::max(node.floor, last);
      if (!found_.x.empty()) {
        if (node.floor >= cutoff()) return false;
        narrow(node, answer);
      }
      offer(answer.amounts);
      if (node.floor >= cutoff()) return false;
      for (std::size_t j = 0; j < node.mean.size(); ++j) {
        const double move = answer.amounts[j] - node.mean[j];
        node.mean[j] += move * 2 / (round + 3);
        unrest_[j] += (round + 1) * square(move);
      }
    }
    return true;
  }

  /// Splits the range of the product whose answers swung the most cost. Where none can be split,
  /// the one order left has been offered.
  void split(Node node) {
    std::size_t product = 0;
    double most = -1;
    for (std::size_t j = 0; j < node.items.size(); ++j) {
      const Hinge hinge = set_.loss().hinges()[j];
      const double swing = unrest_[j] * square(hinge.over + hinge.under);
      if (node.items[j].range.width() == 0 || swing <= most) continue;
      product = j;
      most = swing;
    }
    if (most < 0) return;
    const auto [range, step, price] = node.items[product];
    const Interval inside{range.low + step / 2, range.high - step / 2};
    const double below = region_.multiples_around(product, inside.clamp(node.mean[product])).low;
    Node upper = node;
    node.items[product].range.high = below;
    upper.items[product].range.low = region_.nearest_multiple(product, below + step);
    for (Node* part : {&node, &upper}) {
      open_.push_back(std::move(*part));
      std::push_heap(open_.begin(), open_.end());
    }
  }

  AmbiguitySet& set_;
  Marginals& marginals_;
  const Region& region_;
  std::vector<Node> open_;  ///< A heap, with the lowest floor first.
  Vector unrest_;
  Bounds best_;
  Candidate found_;
  double work_ = 0;
};

}  // namespace

Candidate search_packs(AmbiguitySet& set, Marginals& marginals, const Region& region,
                       const Candidate& start, double work) {
  return PackSearch(set, marginals, region).run(start, work);
}

}  // namespace drobas
