#include "drobas/solvers/exact/one_product.hpp"

#include <cmath>

#include "drobas/solvers/exact/proposal.hpp"
#include "drobas/solvers/finiteness.hpp"

namespace drobas {
namespace {

constexpr int kMostSteps = 300;

/// A line below the objective.
struct Cut {
  double x = 0;
  double value = -kInfinity;
  double slope = 0;

  [[nodiscard]] bool exists() const { return value > -kInfinity; }
  [[nodiscard]] double at(double there) const { return value + slope * (there - x); }
  [[nodiscard]] double reaches(double level) const { return x + (level - value) / slope; }
};

/// The latest falling and rising cuts, and what they prove about the minimum over a range.
class Cuts {
 public:
  explicit Cuts(Interval range) : range_(range) {}

  void add(double x, const Bounds& bounds) {
    const double right_slope = bounds.slope + bounds.jump;
    // A cut from far away must not pass its own rounding off as a bound on a much smaller minimum.
    const double value = bounds.lower - 64 * kRounding * bounds.scale;
    if (right_slope < 0) {
      falling_ = {x, value, right_slope};
    } else if (bounds.slope > 0) {
      rising_ = {x, value, bounds.slope};
    } else {
      add_level(bounds.lower);
      return;
    }
    const double lowest = lowest_point();
    if (std::isfinite(lowest)) {
      // The flatter cut is the one that rounding in `lowest` moves least.
      const bool crossing = range_.low < lowest && lowest < range_.high;
      const double fall = falling_.at(lowest);
      const double rise = rising_.at(lowest);
      floor_ = std::max(floor_, !crossing                         ? std::max(fall, rise)
                                : -falling_.slope < rising_.slope ? fall
                                                                  : rise);
    }
  }

  void add_level(double value) { floor_ = std::max(floor_, value); }

  /// No x in the range costs less.
  [[nodiscard]] double floor() const { return floor_; }
  [[nodiscard]] bool surround() const { return falling_.exists() && rising_.exists(); }

  [[nodiscard]] double gentlest_slope() const { return std::min(-falling_.slope, rising_.slope); }

  /// Where the higher of the two cuts is lowest.
  [[nodiscard]] double lowest_point() const {
    if (!surround()) return falling_.exists() ? range_.high : range_.low;
    const Cut& steep = -falling_.slope < rising_.slope ? rising_ : falling_;
    const Cut& flat = &steep == &rising_ ? falling_ : rising_;
    const double crossing = steep.x + (flat.at(steep.x) - steep.value) / (steep.slope - flat.slope);
    // So steep a cut can fall the whole way between one double and the next.
    const bool rounded_back = crossing == steep.x && flat.at(steep.x) < steep.value;
    return range_.clamp(rounded_back ? std::nextafter(steep.x, flat.x) : crossing);
  }

  /// Outside this, every x costs more than `level`.
  [[nodiscard]] Interval below(double level) const {
    return range_.intersect({falling_.exists() ? falling_.reaches(level) : -kInfinity,
                             rising_.exists() ? rising_.reaches(level) : kInfinity});
  }

 private:
  Interval range_;
  Cut falling_;
  Cut rising_;
  double floor_ = -kInfinity;
};

class LineSearch {
 public:
  LineSearch(Objective& objective, Interval range, double spread)
      : objective_(objective),
        range_(range),
        cuts_(range),
        spread_(spread),
        stride_(spread),
        polish_(objective.all_are(Objective::Kind::Law)) {}

  Solution run(double start) {
    double x = range_.clamp(start);
    Slack slack = range_.width() > 0 ? Slack{kInfinity, 0.01} : Slack{};
    for (int step = 0; step < kMostSteps; ++step) {
      const Bounds bounds = objective_.assess({&x, 1}, slack);
      record(x, bounds);
      const double gap = best_.upper - cuts_.floor();
      const bool closed = gap <= kTolerance * best_.scale + negligible();
      if (closed && !polish_) break;
      const double newton = range_.clamp(propose(objective_, x, bounds));
      // A value is flat at its minimum, so where passes are cheap x is pinned down as well.
      if (closed && (std::abs(newton - x) <= 1e-10 * spread_ || best_x_ != x || ++polished_ > 3 ||
                     std::abs(newton - x) > 1e-3 * spread_)) {
        break;
      }
      const double next = closed ? newton : safeguard(x, newton, gap);
      if (next == x && slack.relative == 0 && ++repeats_ > 2) break;
      slack = next == x || closed ? Slack{} : slack_for(next - x, gap);
      x = next;
    }
    return finish(x);
  }

 private:
  void record(double x, const Bounds& bounds) {
    cuts_.add(x, bounds);
    if (polish_) level_off(bounds);
    // Among values equal to rounding, the later x is the more exact.
    if (bounds.upper <= best_.upper + 16 * kRounding * bounds.scale) {
      best_ = bounds;
      best_x_ = x;
    }
    steepest_ = std::max({steepest_, std::abs(bounds.slope), std::abs(bounds.slope + bounds.jump)});
  }

  /// Next to a smooth minimum, a slight change of the worst case makes its cut level. That proves
  /// the minimum without a cut from the far side.
  void level_off(const Bounds& bounds) {
    const double step = std::abs(bounds.slope) / bounds.smooth_curvature;
    const double loss = 0.6 * std::abs(bounds.slope) * step;
    if (bounds.jump != 0 || !(loss <= kTolerance * bounds.scale)) return;
    Interval slopes = kNowhere;
    for (const Piece& piece : objective_.envelope().pieces()) {
      slopes = slopes.hull({piece.slope(), piece.slope()});
    }
    for (const Adversary& adversary : objective_.adversaries()) {
      if (!(step * slopes.width() <= adversary.leeway())) return;
    }
    cuts_.add_level(bounds.lower - loss);
  }

  /// Where the best order and its cost both all but vanish, a relative gap would never close.
  [[nodiscard]] double negligible() const {
    const double speck = 1e-30 * cuts_.gentlest_slope() * spread_;
    return std::abs(best_.upper) <= speck ? speck : 0;
  }

  /// Gamma need only be as exact as x is so far.
  [[nodiscard]] Slack slack_for(double step, double gap) const {
    const double relative = std::min(1.0, std::abs(step) / spread_);
    return relative > 1e-7 ? Slack{0.1 * gap, 0.03 * relative} : Slack{};
  }

  /// Newton's point while it is plausible and paying off, and otherwise the cuts' lowest point.
  double safeguard(double x, double newton, double gap) {
    const bool same_point = x == previous_x_;
    previous_x_ = x;
    if (newton == x && !same_point) return x;
    stalls_ = cuts_.surround() && gap > 0.5 * previous_gap_ ? stalls_ + 1 : 0;
    previous_gap_ = gap;
    if (!cuts_.surround()) {
      // Only a cut from the far side can close the gap, so the least step doubles until one comes.
      const double direction = cuts_.lowest_point() > x ? 1 : -1;
      least_step_ = std::max({2 * least_step_, 1e-10 * spread_, 2 * kRounding * std::abs(x)});
      const double length = std::max(std::min(std::abs(newton - x), stride_), least_step_);
      if (length >= stride_) stride_ *= stride_ < 1e3 * spread_ ? 3 : 100;
      const double next = range_.clamp(x + direction * length);
      if (std::abs(next) > 100 * kLargest) fail_unbounded();
      return next;
    }
    if (std::abs(newton - x) < 1e-10 * spread_ && newton != x && stalls_ == 0) {
      newton = x + std::copysign(1e-10 * spread_, newton - x);
    }
    const Interval plausible = cuts_.below(best_.upper + kTolerance * best_.scale);
    if (stalls_ < 2 && newton != x && plausible.low < newton && newton < plausible.high) {
      return newton;
    }
    return cuts_.lowest_point();
  }

  Solution finish(double last_x) {
    if (last_x != best_x_ || best_.upper - best_.lower > kTolerance * best_.scale) {
      best_.upper = std::min(best_.upper, objective_.assess({&best_x_, 1}).upper);
    }
    const double gap = std::max(0.0, best_.upper - cuts_.floor());
    // x itself is only as fine as a double.
    const double blur = std::min(8 * kRounding * std::abs(best_x_) * steepest_,
                                 1e-6 * (best_.scale + cuts_.gentlest_slope() * spread_));
    const double attainable = 100 * kTolerance * best_.scale + blur + negligible();
    // Both bounds are off by gamma times the divergence's error. A small one keeps seven digits.
    Vector gammas = objective_.gammas();
    const double error = std::min(kLogError, 1e-7 * objective_.radius);
    double rounding = 64 * kRounding * best_.scale;
    for (const double gamma : gammas) {
      if (gamma < kInfinity) rounding += error * gamma / static_cast<double>(gammas.size());
    }
    return {.x = {best_x_},
            .value = best_.upper,
            .gamma = std::move(gammas),
            .status = gap <= attainable ? Status::Optimal : Status::IterationLimit,
            .gap = gap + rounding};
  }

  Objective& objective_;
  Interval range_;
  Cuts cuts_;
  double spread_;
  double stride_;
  bool polish_;
  Bounds best_{.upper = kInfinity};
  double best_x_ = 0;
  double previous_x_ = kInfinity;
  double previous_gap_ = kInfinity;
  double least_step_ = 0;
  double steepest_ = 0;
  int stalls_ = 0;
  int repeats_ = 0;
  int polished_ = 0;
};

}  // namespace

Solution solve_one_product(Objective& objective, Interval range, double start, double spread) {
  return LineSearch(objective, range, spread).run(start);
}

}  // namespace drobas
