#include "drobas/solvers/exact/interior_point.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "drobas/math/simd.hpp"
#include "drobas/solvers/exact/dual_floor.hpp"
#include "drobas/solvers/exact/smoothed.hpp"

namespace drobas {
namespace {

/// A point near the extents' centres with room on every side, but for pinned coordinates.
std::optional<Vector> interior_start(const Region& region, std::span<const Extent> extents) {
  Vector x(region.size());
  Vector ease(region.size());
  for (double inset = 0.1; inset > 1e-12; inset /= 4) {
    Region inner = region;
    for (std::size_t j = 0; j < region.size(); ++j) {
      const double margin = inset * std::min(region.box[j].width(), extents[j].spread);
      inner.box[j] = {region.box[j].low + margin, region.box[j].high - margin};
      if (!region.weights.empty()) inner.limit -= margin * std::abs(region.weights[j]);
      x[j] = extents[j].centre;
      ease[j] = square(extents[j].spread);
    }
    if (!inner.is_feasible()) continue;
    inner.project(x, ease);
    if (region.budget_slack(x) > 0 && region.admits(x)) return x;
  }
  return std::nullopt;
}

/// The multiplier of one constraint, whose slack has a logarithmic barrier.
struct Multiplier {
  double value = 0;

  /// The barrier's second derivative, in the primal-dual form that outlasts a change of weight.
  double curvature(double weight, double slack) {
    if (value == 0) value = weight / slack;
    return value / slack;
  }
  /// Newton's step on value slack = weight.
  [[nodiscard]] double foreseen(double weight, double slack, double change) const {
    return (weight - value * change) / slack;
  }
  void follow(double weight, double slack, double change) {
    value = std::max(foreseen(weight, slack, change), 0.01 * value);
  }
};

class Path {
 public:
  Path(Objective& objective, Marginals& marginals, const Region& region,
       std::span<const Extent> extents, double steepest, Vector start)
      : objective_(objective),
        marginals_(marginals),
        smoothed_(objective, extents, steepest),
        region_(region),
        best_{std::move(start)},
        x_(best_.x),
        gradient_(x_.size()),
        step_(x_.size()),
        newton_(x_.size()),
        trial_(x_.size()),
        hessian_(Matrix::zeros(x_.size(), x_.size())),
        lows_(x_.size()),
        highs_(x_.size()) {}

  Candidate follow() {
    merit_ = merit(x_);
    Vector previous = x_;
    double previous_mu = 0;
    while (true) {
      const int steps = centre();
      if (is_at_end() && best_.floor == -kInfinity) {
        newton_step();
        raise_floor();
      }
      if (is_at_end() || best_.iterations > 1000) break;
      const double next_mu = std::max(mu_ * (steps <= 1 ? 0.02 : (steps <= 3 ? 0.1 : 0.2)),
                                      1e-10 * size() / smoothed_.scale());
      // Near its end the path is a straight line in mu.
      const double ahead = previous_mu > 0 ? (next_mu - mu_) / (mu_ - previous_mu) : 0;
      for (std::size_t j = 0; j < x_.size(); ++j) step_[j] = ahead * (x_[j] - previous[j]);
      previous = x_;
      previous_mu = std::exchange(mu_, next_mu);
      merit_ = merit(x_);
      if (ahead > 0) advance(0, 2);
    }
    best_.x = x_;
    return best_;
  }

 private:
  [[nodiscard]] double weight() const {
    return mu_ * smoothed_.scale() / static_cast<double>(x_.size());
  }
  [[nodiscard]] bool is_free(std::size_t j) const { return region_.box[j].width() > 0; }

  [[nodiscard]] double spend() const { return simd::dot(region_.weights, step_); }

  double merit(std::span<const double> x) {
    const double slack = region_.weights.empty() ? 1 : region_.budget_slack(x);
    if (!(slack > 0)) return kInfinity;
    double logs = std::log(slack);
    double product = 1;  // Of several rooms, to save logarithms.
    for (std::size_t j = 0; j < x.size(); ++j) {
      if (!is_free(j)) continue;
      const double room = (x[j] - region_.box[j].low) * (region_.box[j].high - x[j]);
      if (!(room > 0)) return kInfinity;
      product *= room;
      if (product < 1e-100 || product > 1e100) logs += std::log(std::exchange(product, 1));
    }
    value_ = smoothed_.value(x, mu_);
    return value_ - weight() * (logs + std::log(product));
  }

  [[nodiscard]] double size() const { return std::abs(value_) + 1e-3 * smoothed_.scale(); }
  /// The path's point is about mu scale above the minimum.
  [[nodiscard]] bool is_at_end() const { return mu_ * smoothed_.scale() < 3e-10 * size(); }

  int centre() {
    for (int steps = 1;; ++steps) {
      const double decrement = newton_step();
      bool centred = decrement < 0.3 * weight();
      if (is_at_end() && (centred || steps > 3)) {
        raise_floor();
        centred = value_ - best_.floor < 3e-8 * size() || steps > 12;
      }
      follow_multipliers();
      if (!advance(decrement, 40) || centred || steps == 60) return steps;
    }
  }

  /// Backtracks along `step_` until the merit falls by a fair share of `decrement`.
  bool advance(double decrement, int tries) {
    double length = 1;
    for (std::size_t j = 0; j < x_.size(); ++j) {
      const double room = (step_[j] > 0 ? region_.box[j].high : region_.box[j].low) - x_[j];
      if (step_[j] != 0) length = std::min(length, 0.99 * room / step_[j]);
    }
    if (spend() > 0) length = std::min(length, 0.99 * region_.budget_slack(x_) / spend());
    const double noise = 1e-14 * (std::abs(merit_) + smoothed_.scale());
    for (; tries > 0; --tries, length *= 0.4) {
      for (std::size_t j = 0; j < x_.size(); ++j) trial_[j] = x_[j] + length * step_[j];
      const double there = merit(trial_);
      if (there > merit_ - 0.1 * length * decrement + noise) continue;
      x_ = trial_;
      merit_ = there;
      return true;
    }
    merit_ = merit(x_);
    return false;
  }

  /// Sets `step_`, and returns the squared Newton decrement.
  double newton_step() {
    ++best_.iterations;
    smoothed_.linearise(newton_, gradient_, hessian_);
    add_barriers();
    factor_ = hessian_;
    for (double jitter = 1e-14; !factorise(factor_) && jitter < 1e20; jitter *= 100) {
      factor_ = hessian_;
      for (std::size_t j = 0; j < x_.size(); ++j) {
        factor_(j, j) = std::abs(factor_(j, j)) * (1 + jitter);
      }
    }
    const auto solve = [&](Vector& right) {
      solve_lower(factor_, right);
      solve_upper(factor_, right);
    };
    for (std::size_t j = 0; j < x_.size(); ++j) step_[j] = -gradient_[j];
    solve(step_);
    if (region_.sums_to_one) {
      for (std::size_t j = 0; j < x_.size(); ++j) trial_[j] = is_free(j) ? 1 : 0;
      const Vector ones = trial_;
      solve(trial_);
      const double change = -simd::dot(ones, step_) / simd::dot(ones, trial_);
      add_scaled(step_, change, trial_);
      sum_price_ -= change;
    }
    newton_ = step_;
    return std::max(0.0, -simd::dot(gradient_, step_));
  }

  /// The duals that the step foresees meet the optimum's conditions far better than those at x.
  void raise_floor() {
    const double price =
        region_.weights.empty() ? 0 : price_.foreseen(weight(), region_.budget_slack(x_), -spend());
    const double floor = dual_floor(objective_, marginals_, region_, smoothed_.foresee_worst(step_),
                                    std::max(0.0, price));
    best_.floor = std::max(best_.floor, floor);
  }

  void follow_multipliers() {
    if (!region_.weights.empty()) price_.follow(weight(), region_.budget_slack(x_), -spend());
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (!is_free(j)) continue;
      lows_[j].follow(weight(), x_[j] - region_.box[j].low, step_[j]);
      highs_[j].follow(weight(), region_.box[j].high - x_[j], -step_[j]);
    }
  }

  void add_barriers() {
    const double slack = region_.budget_slack(x_);
    const double budget = region_.weights.empty() ? 0 : price_.curvature(weight(), slack);
    if (budget > 0) add_scaled(gradient_, weight() / slack, region_.weights);
    // A portfolio's cost is straight along x. Curvature across the sum changes no allowed step.
    const Vector across(region_.sums_to_one ? x_.size() : 0, smoothed_.scale());
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (!is_free(j)) continue;
      const auto row = hessian_.row(j).first(j + 1);
      if (budget > 0) add_scaled(row, budget * region_.weights[j], region_.weights);
      if (region_.sums_to_one) add_scaled(row, 1, across);
      const double from_low = x_[j] - region_.box[j].low;
      const double from_high = region_.box[j].high - x_[j];
      gradient_[j] += sum_price_ + weight() * (1 / from_high - 1 / from_low);
      row[j] += lows_[j].curvature(weight(), from_low) + highs_[j].curvature(weight(), from_high);
    }
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (is_free(j)) continue;
      for (std::size_t k = 0; k < x_.size(); ++k) hessian_(j, k) = hessian_(k, j) = 0;
      hessian_(j, j) = 1;
      gradient_[j] = 0;
    }
  }

  const Objective& objective_;
  Marginals& marginals_;
  Smoothed smoothed_;
  const Region& region_;
  Candidate best_;
  Vector x_;
  Vector gradient_;
  Vector step_;
  Vector newton_;
  Vector trial_;
  Matrix hessian_;
  Matrix factor_;
  std::vector<Multiplier> lows_;
  std::vector<Multiplier> highs_;
  Multiplier price_;
  double sum_price_ = 0;  ///< Taken off the gradient, so that the step is no small difference.
  double mu_ = 0.1;
  double merit_ = 0;
  double value_ = 0;
};

}  // namespace

Candidate follow_central_path(Objective& objective, Marginals& marginals, const Region& region,
                              std::span<const Extent> extents, double steepest) {
  Region roomy = region;
  std::optional<Vector> start = interior_start(roomy, extents);
  if (!start && !region.weights.empty()) {
    // A budget with nothing to spare leaves no interior. The caller projects the answer back.
    for (std::size_t j = 0; j < region.size(); ++j) {
      roomy.limit += 1e-10 * std::abs(region.weights[j]) * extents[j].spread;
    }
    start = interior_start(roomy, extents);
  }
  if (start && !region.is_point())
    return Path(objective, marginals, roomy, extents, steepest, std::move(*start)).follow();
  Candidate only{region.cheapest(region.weights.empty() ? Vector(region.size()) : region.weights)};
  only.floor = objective.assess(only.x).lower;
  return only;
}

}  // namespace drobas
