#include "drobas/solvers/general/line_solver.hpp"

#include <cmath>
#include <utility>

#include "drobas/ambiguity/bracket.hpp"
#include "drobas/solvers/finiteness.hpp"
#include "drobas/solvers/scales.hpp"

namespace drobas {

LineSolver::LineSolver(AmbiguitySet& set, std::span<const Distribution> nominals, Interval range)
    : set_(set),
      nominals_(nominals),
      range_(range),
      extent_(decision_extents(nominals, set.loss())[0]),
      best_x_(extent_.centre) {
  for (const Piece& piece : set.loss().pieces()) {
    slopes_ = slopes_.hull({piece.slope(), piece.slope()});
  }
  // A rough fit to a normal's critical quantile.
  if (slopes_.low < 0 && slopes_.high > 0) {
    best_x_ += 0.6 * Interval{-3, 3}.clamp(std::log(-slopes_.low / slopes_.high)) * extent_.spread;
  }
}

Bounds LineSolver::visit(double x) {
  ++visits_;
  const Bounds bounds = set_.assess({&x, 1});
  // Among values equal to rounding, the later x is the more exact.
  if (bounds.upper <= best_.upper + 16 * kRounding * bounds.scale) {
    best_ = bounds;
    best_x_ = x;
  }
  return bounds;
}

double LineSolver::first_stride(double slope) const {
  // The slope runs through its whole range in about three spreads.
  const double share = slopes_.width() > 0 ? 3 * std::abs(slope) / slopes_.width() : 1;
  return std::max(std::max(share, 0.02) * extent_.spread, 16 * kRounding * std::abs(best_x_));
}

double LineSolver::furthest(double slope) const {
  if (slope < 0 ? slopes_.high > 0 || range_.high < kInfinity
                : slopes_.low < 0 || range_.low > -kInfinity) {
    return 100 * kLargest;
  }
  // With nothing to turn it, the cost may only approach its least value.
  return 1e12 * (std::abs(extent_.centre) + extent_.spread) + 2 * std::abs(range_.clamp(0));
}

/// A minimum at a kink is found to within rounding, and people expect 29, not 28.999999999999996.
void LineSolver::settle_on_a_point() {
  for (const Distribution& nominal : nominals_) {
    const auto* points = nominal.as<Discrete>();
    if (points == nullptr) return;
    for (const double demand : points->values.data) {
      if (std::abs(demand - best_x_) > 1e-8 * extent_.spread) continue;
      if (demand != best_x_) visit(range_.clamp(demand));
      return;
    }
  }
}

Solution LineSolver::solve() {
  best_.upper = kInfinity;
  visits_ = 0;
  Bracket bracket;
  double floor = -kInfinity;
  double gap = kInfinity;
  double stride = 0;
  double gentlest = kInfinity;
  for (double x = range_.clamp(best_x_); visits_ < 300;) {
    const Bounds bounds = visit(x);
    double slope = 0;
    set_.add_subgradient(1, {&slope, 1});
    gentlest = std::min(gentlest, std::abs(slope));
    if (slope == 0 || x == (slope < 0 ? range_.high : range_.low)) {
      floor = bounds.lower;
      break;
    }
    // A tangent from far away must not pass its rounding off as a bound on a much smaller minimum.
    bracket.add({x, bounds.lower - 64 * kRounding * bounds.scale, slope});
    const double secant = bracket.secant();
    if (!bracket.is_closed()) {
      // Only a tangent from the far side can close the gap, so go past where the secant points.
      const double ahead =
          visits_ < 4 && bracket.holds(secant) ? 1.3 * std::abs(secant - x) : kInfinity;
      const double growth = stride < 1e3 * extent_.spread ? 4 : 100;
      stride = visits_ == 1 ? first_stride(slope) : std::min(ahead, growth * stride);
      x = range_.clamp(x - std::copysign(stride, slope));
      if (std::abs(x) > furthest(slope)) fail_unbounded();
      continue;
    }
    floor = std::max(floor, bracket.floor());
    const double gap_before = std::exchange(gap, best_.upper - floor);
    // A parabola's tangents cross halfway. Where they do not, a kink is the better guess.
    x = bracket.crossing();
    const bool smooth =
        std::abs(x - bracket.middle()) < 0.1 * bracket.width() && bracket.holds(secant);
    if (gap <= kTolerance * best_.scale) {
      // A smooth minimum is flat, so a proven value leaves x with half of its digits.
      if (smooth && std::abs(secant - best_x_) > 1e-9 * extent_.spread) visit(secant);
      break;
    }
    if (smooth && gap < gap_before / 2) x = secant;
    if (!bracket.holds(x)) x = bracket.middle();
    if (!bracket.holds(x)) break;
  }
  settle_on_a_point();
  gap = std::max(0.0, best_.upper - floor) + 64 * kRounding * best_.scale;
  // Where the least cost is about 0, its size is that of a small move of x.
  const double size = best_.scale + 1e-3 * gentlest * extent_.spread;
  return {.x = {best_x_},
          .value = best_.upper,
          .gamma = set_.gammas(),
          .status = gap <= 1e-6 * size ? Status::Optimal : Status::IterationLimit,
          .gap = gap,
          .iterations = visits_};
}

}  // namespace drobas
