#include "drobas/solvers/exact/many_products.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "drobas/solvers/exact/interior_point.hpp"
#include "drobas/solvers/finiteness.hpp"
#include "drobas/solvers/general/level_method.hpp"
#include "drobas/solvers/lattice.hpp"
#include "drobas/solvers/scales.hpp"

namespace drobas {
namespace {

/// The gap, as a share of the cost's size, up to which an answer counts as optimal.
constexpr double kOptimal = 1e-6;
/// The numbers that searches without a natural end may visit: a few seconds' worth.
constexpr double kSearchWork = 3e7;

/// Cuts off the parts of the box that cannot hold the minimum, which often makes it finite.
Region tightened(Region region, std::span<const Distribution> nominals, const Loss& loss) {
  Interval sum{0, 0};
  for (const Interval ends : region.box) sum = {sum.low + ends.low, sum.high + ends.high};
  for (std::size_t j = 0; j < region.size(); ++j) {
    Interval& ends = region.box[j];
    Interval keep;
    if (region.sums_to_one) {
      // Twice the room that the sum leaves, so that these ends never bind.
      if (sum.low > -kInfinity) keep.high = ends.low + 2 * (1 - sum.low);
      if (sum.high < kInfinity) keep.low = ends.high - 2 * (sum.high - 1);
    } else if (!loss.hinges().empty()) {
      // Past every demand the cost is linear in x.
      Interval demands = kNowhere;
      for (const Distribution& nominal : nominals) demands = demands.hull(nominal.support(j));
      const Hinge hinge = loss.hinges()[j];
      const double weight = region.weights.empty() ? 0 : region.weights[j];
      if (hinge.drift + hinge.over >= 0 && weight >= 0) keep.high = demands.high;
      if (hinge.drift - hinge.under <= 0 && weight <= 0) keep.low = demands.low;
    }
    if (!region.step.empty()) {
      keep = {region.multiples_around(j, keep.low).low, region.multiples_around(j, keep.high).high};
    }
    ends = {ends.clamp(keep.low), ends.clamp(std::max(keep.low, keep.high))};
  }
  return region;
}

class JointSearch {
 public:
  JointSearch(AmbiguitySet& objective, std::span<const Distribution> nominals, const Region& region)
      : objective_(objective),
        nominals_(nominals),
        extents_(decision_extents(nominals, objective.loss())),
        open_(tightened(region, nominals, objective.loss())),
        walled_(open_.enclosed(extents_, 1e4)) {}

  Solution run() {
    Candidate root = relax(walled_);
    if (open_.presses_on(walled_, root.x)) fail_unbounded();
    if (walled_.step.empty()) return finish(snapped(root.x), root.floor);

    const auto n = static_cast<double>(walled_.size());
    const double steps = static_cast<double>(root.iterations + 1);
    nodes_left_ =
        std::min(20000.0, 10 * kSearchWork / (steps * (objective_.numbers() + 100) * (1 + n / 30)));
    if (objective_.loss().is_custom()) nodes_left_ /= 10;
    offer(round_to_lattice(objective_, walled_, root.x));
    const double floor = branch(walled_, root);
    if (best_x_.empty()) fail_infeasible("step");
    return finish(best_x_, floor);
  }

 private:
  Candidate relax(const Region& region) {
    auto* const kl = dynamic_cast<Objective*>(&objective_);
    Candidate found = kl == nullptr || kl->loss().is_custom()
                          ? cut_to_minimum(objective_, region, extents_, 100 * kSearchWork)
                          : follow_central_path(*kl, region, extents_);
    if (!region.admits(found.x)) region.project(found.x, Vector(region.size(), 1));
    iterations_ += found.iterations;
    return found;
  }

  /// An interior method stops just short of the bounds and kinks where the minimum lies.
  Vector snapped(const Vector& x) {
    Region pinned = walled_;
    Vector tidy = x;
    for (std::size_t j = 0; j < x.size(); ++j) {
      const auto pin_if_near = [&](double mark) {
        if (std::abs(x[j] - mark) > 1e-6 * extents_[j].spread) return;
        tidy[j] = walled_.box[j].clamp(mark);
        pinned.box[j] = {tidy[j], tidy[j]};
      };
      for (const Distribution& nominal : nominals_) {
        const auto* points = nominal.as<Discrete>();
        if (points == nullptr || walled_.sums_to_one) continue;
        for (std::size_t i = 0; i < points->values.rows; ++i) pin_if_near(points->values(i, j));
      }
      pin_if_near(walled_.box[j].low);
      pin_if_near(walled_.box[j].high);
    }
    if (!pinned.is_feasible()) return x;
    pinned.project(tidy, Vector(x.size(), 1));
    const Bounds before = objective_.assess(x);
    const bool no_worse = objective_.assess(tidy).upper <= before.upper + kTolerance * before.scale;
    return no_worse && walled_.admits(tidy) ? tidy : x;
  }

  void offer(const Vector& x) {
    if (x.empty() || !walled_.admits(x)) return;
    const Bounds bounds = objective_.assess(x);
    if (bounds.upper >= best_.upper) return;
    best_ = bounds;
    best_x_ = x;
  }

  /// Returns a value below which no multiple in the region lies.
  double branch(const Region& region, const Candidate& relaxed) {
    if (relaxed.floor >= best_.upper - kOptimal / 10 * best_.scale) return relaxed.floor;
    std::size_t split = 0;
    double furthest = 0;
    Vector nearest = relaxed.x;
    for (std::size_t j = 0; j < region.size(); ++j) {
      nearest[j] = region.nearest_multiple(j, relaxed.x[j]);
      const double distance = std::abs(nearest[j] - relaxed.x[j]) / region.step[j];
      if (distance <= furthest) continue;
      furthest = distance;
      split = j;
    }
    offer(nearest);
    if (furthest == 0 || relaxed.floor >= best_.upper - kOptimal / 10 * best_.scale) {
      return relaxed.floor;
    }
    const Interval around = region.multiples_around(split, relaxed.x[split]);
    if (around.width() == 0) return relaxed.floor;
    double floor = kInfinity;
    for (const bool up : {nearest[split] == around.high, nearest[split] != around.high}) {
      Region part = region;
      (up ? part.box[split].low : part.box[split].high) = up ? around.high : around.low;
      if (!part.is_feasible()) continue;
      if (--nodes_left_ < 0) return relaxed.floor;
      floor = std::min(floor, branch(part, relax(part)));
    }
    return std::max(floor, relaxed.floor);
  }

  Solution finish(Vector x, double floor) {
    const Bounds bounds = objective_.assess(x);
    const double gap = std::max(0.0, bounds.upper - floor) + 64 * kRounding * bounds.scale;
    // Where the cost is about 0, its size is that of a move of x.
    Vector moved = x;
    for (std::size_t j = 0; j < x.size(); ++j) moved[j] += 1e-3 * extents_[j].spread;
    Solution solution{.x = std::move(x), .value = bounds.upper, .gamma = objective_.gammas()};
    const double allowance = open_.is_finite() ? kOptimal : 100 * kOptimal;
    if (gap > allowance * bounds.scale &&
        (objective_.loss().is_custom() || gap > allowance * objective_.assess(moved).scale)) {
      solution.status = Status::IterationLimit;
    }
    // Within walls of our own making the floor proves nothing about what lies outside.
    if (open_.is_finite()) solution.gap = gap;
    solution.iterations = iterations_;
    return solution;
  }

  AmbiguitySet& objective_;
  std::span<const Distribution> nominals_;
  std::vector<Extent> extents_;
  Region open_;
  Region walled_;
  Bounds best_{.upper = kInfinity};
  Vector best_x_;
  double nodes_left_ = 0;
  std::size_t iterations_ = 0;
};

}  // namespace

Solution solve_many_products(AmbiguitySet& objective, std::span<const Distribution> nominals,
                             const Region& region) {
  return JointSearch(objective, nominals, region).run();
}

}  // namespace drobas
