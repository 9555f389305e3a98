#include "drobas/solvers/exact/many_products.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "drobas/math/simd.hpp"
#include "drobas/solvers/exact/interior_point.hpp"
#include "drobas/solvers/exact/kink_newton.hpp"
#include "drobas/solvers/exact/normal_orders.hpp"
#include "drobas/solvers/exact/pack_search.hpp"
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
/// Those that the search for packs visits before it settles for 0.1%: under a second's worth.
constexpr double kPackWork = 2e8;

/// Demands beyond which no distribution in the KL ball has more than these shares of its mass.
/// Mass q where the nominal has p takes a divergence of q ln(1 / p) - ln 2 at least, and a normal
/// has p < exp(-z^2 / 2) beyond z sd.
Interval plausible_demands(const Distribution& nominal, std::size_t j, double radius,
                           Interval shares) {
  if (nominal.as<MultivariateNormal>() == nullptr) return nominal.support(j);
  const auto [mean, sd] = nominal.extent(j);
  const auto reach = [&, sd = sd](double share) {
    return sd > 0 ? (share > 0 ? sd * std::sqrt(2 * (radius + 0.7) / share) : kInfinity) : 0;
  };
  return {mean - reach(shares.low), mean + reach(shares.high)};
}

/// Cuts off the parts of the box that cannot hold the minimum, which often makes it finite.
Region tightened(Region region, std::span<const Distribution> nominals, const AmbiguitySet& set) {
  const Loss& loss = set.loss();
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
      // The best order is a quantile of the worst case.
      const Hinge hinge = loss.hinges()[j];
      const double turn = hinge.over + hinge.under;
      const Interval shares{(hinge.under - hinge.drift) / turn, (hinge.over + hinge.drift) / turn};
      Interval demands = kNowhere;
      for (const Distribution& nominal : nominals)
        demands = demands.hull(plausible_demands(nominal, j, set.radius, shares));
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
        kl_(dynamic_cast<Objective*>(&objective)),
        marginals_(objective),
        nominals_(nominals),
        extents_(decision_extents(nominals, objective.loss())),
        open_(tightened(region, nominals, objective)),
        walled_(open_.enclosed(extents_, 1e4)) {
    for (std::size_t j = 0; j < extents_.size(); ++j) {
      start_.push_back(walled_.box[j].clamp(extents_[j].centre));
    }
  }

  /// At the objective's radius, which is at most what it was at first.
  Solution run() {
    iterations_ = 0;
    marginals_.reweigh({});
    if (auto quick = try_kinks()) return std::move(*quick);
    const bool is_knapsack = !walled_.step.empty() && !objective_.loss().hinges().empty();
    const Candidate root = is_knapsack && objective_.radius == 0 && open_.is_finite()
                               ? Candidate{start_}
                               : relax_whole();
    if (open_.presses_on(walled_, root.x)) fail_unbounded();
    if (walled_.step.empty()) return finish(root.x, root.floor);
    if (is_knapsack) {
      const Candidate packs = search_packs(objective_, marginals_, walled_, root, kPackWork);
      iterations_ += packs.iterations;
      return finish(packs.x, packs.floor);
    }

    best_ = {.upper = kInfinity};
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
  [[nodiscard]] bool has_normals() const {
    return kl_ != nullptr && kl_->has_any(Objective::Kind::Independent);
  }
  [[nodiscard]] bool is_smoothed() const {
    return kl_ != nullptr && !kl_->loss().is_custom() && !has_normals();
  }

  std::optional<Solution> try_kinks() {
    const bool is_box = open_.weights.empty() && open_.step.empty() && open_.is_finite();
    if (!is_box || !is_smoothed() || kl_->loss().is_portfolio() || kl_->radius == 0 ||
        kl_->radius >= gave_up_at_) {
      return std::nullopt;
    }
    if (!unrounded_) unrounded_.emplace(*kl_, extents_, std::nullopt);
    if (const auto found = step_over_kinks(*kl_, *unrounded_, marginals_, open_, start_)) {
      iterations_ = found->iterations;
      Solution solution = finish(found->x, found->floor);
      if (solution.gap <= kOptimal / 100 * std::abs(solution.value)) return solution;
    }
    gave_up_at_ = kl_->radius;
    unrounded_.reset();
    return std::nullopt;
  }

  Candidate relax(const Region& region, double steepest = kInfinity) {
    Candidate found;
    if (is_smoothed()) {
      found = follow_central_path(*kl_, marginals_, region, extents_, steepest);
    } else if (has_normals() && kl_->size() == 1) {
      found = order_for_normals(kl_->ball<IndependentBall>(0), kl_->radius, region);
    } else {
      found = cut_to_minimum(objective_, region, extents_, 100 * kSearchWork);
    }
    if (!region.admits(found.x)) region.project(found.x, Vector(region.size(), 1));
    iterations_ += found.iterations;
    return found;
  }

  /// The best continuous x, by one method after another until one proves it.
  Candidate relax_whole() {
    Interval slopes = kNowhere;
    for (const Hinge& hinge : objective_.loss().hinges()) {
      for (const double slope : {hinge.over, hinge.under}) {
        if (slope > 0) slopes = slopes.hull({slope, slope});
      }
    }
    Candidate best = relax(walled_);
    Bounds least = snap(best.x);
    if (!is_smoothed() || !kl_->all_are(Objective::Kind::Scenario)) return best;
    const auto is_open = [&] {
      return least.upper - best.floor > kOptimal / 10 * size_at(best.x, least);
    };
    const auto consider = [&](Candidate other) {
      best.floor = std::max(best.floor, other.floor);
      const Bounds bounds = snap(other.x);
      if (bounds.upper >= least.upper || !walled_.admits(other.x)) return;
      least = bounds;
      best.x = std::move(other.x);
    };
    // A slope that is millions of times the others swamps the interior method. If the best x never
    // runs onto it, though, it is also the best for a gentler one.
    for (double cap = 1e3 * slopes.low; cap < slopes.high && is_open(); cap *= 1e3) {
      consider(relax(walled_, cap));
    }
    if (is_open()) consider(cut_to_minimum(objective_, walled_, extents_, kSearchWork));
    return best;
  }

  /// An interior method stops just short of the bounds and kinks where the minimum lies.
  Bounds snap(Vector& x) {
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
    const Bounds before = objective_.assess(x);
    if (tidy == x || !pinned.is_feasible()) return before;
    pinned.project(tidy, Vector(x.size(), 1));
    for (std::size_t j = 0; walled_.sums_to_one && j < x.size(); ++j) {
      tidy[j] = pinned.box[j].clamp(tidy[j] - std::accumulate(tidy.begin(), tidy.end(), -1.0));
    }
    const Bounds after = objective_.assess(tidy);
    if (after.upper > before.upper + kTolerance * before.scale || !walled_.admits(tidy))
      return before;
    x = std::move(tidy);
    return after;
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

  /// What a gap is measured against. Where the cost is about 0, that is the cost of a small move.
  double size_at(const Vector& x, const Bounds& bounds) {
    const auto hinges = objective_.loss().hinges();
    if (hinges.empty()) {
      Vector moved = x;
      for (std::size_t j = 0; j < x.size(); ++j) moved[j] += 1e-3 * extents_[j].spread;
      return std::max(bounds.scale,
                      objective_.loss().is_custom() ? 0 : objective_.assess(moved).scale);
    }
    double gentle = 0;
    for (std::size_t j = 0; j < x.size(); ++j) {
      const double up = std::abs(hinges[j].drift + hinges[j].over);
      const double down = std::abs(hinges[j].drift - hinges[j].under);
      gentle += (up * down > 0 ? std::min(up, down) : up + down) * extents_[j].spread;
    }
    return std::abs(bounds.upper) + 1e-2 * gentle;
  }

  Solution finish(const Vector& x, double floor) {
    const Bounds bounds = objective_.assess(x);
    const double gap = std::max(0.0, bounds.upper - floor) + 64 * kRounding * bounds.scale;
    Solution solution{.x = x, .value = bounds.upper, .gamma = objective_.gammas()};
    if (!(gap <= kOptimal * size_at(x, bounds))) solution.status = Status::IterationLimit;
    // Within walls of our own making the floor proves nothing about what lies outside.
    if (open_.is_finite()) solution.gap = gap;
    solution.iterations = iterations_;
    start_ = x;
    return solution;
  }

  AmbiguitySet& objective_;
  Objective* kl_;
  Marginals marginals_;
  std::span<const Distribution> nominals_;
  std::vector<Extent> extents_;
  Region open_;
  Region walled_;
  Vector start_;
  std::optional<Smoothed> unrounded_;
  double gave_up_at_ = kInfinity;  ///< A larger radius only brings the gammas nearer to 0.
  Bounds best_;
  Vector best_x_;
  double nodes_left_ = 0;
  std::size_t iterations_ = 0;
};

}  // namespace

Solution solve_many_products(AmbiguitySet& objective, std::span<const Distribution> nominals,
                             const Region& region) {
  const double radius = objective.radius;
  Solution solution;
  sweep_many_products(objective, nominals, region, {&radius, 1}, {&solution, 1});
  return solution;
}

void sweep_many_products(AmbiguitySet& objective, std::span<const Distribution> nominals,
                         const Region& region, std::span<const double> radii,
                         std::span<Solution> solutions) {
  objective.radius = std::max(0.0, simd::largest(radii));
  JointSearch search(objective, nominals, region);
  for (std::size_t k = 0; k < radii.size(); ++k) {
    objective.radius = radii[k];
    solutions[k] = search.run();
  }
}

}  // namespace drobas
