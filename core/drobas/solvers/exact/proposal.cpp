#include "drobas/solvers/exact/proposal.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/ambiguity/kl/law_ball.hpp"
#include "drobas/ambiguity/kl/sorted_ball.hpp"

namespace drobas {
namespace {

/// Moves from x over the points, each of which takes its share off the `descent` that remains.
double walk_points(Objective& objective, double x, double direction, double descent,
                   double curvature) {
  const Envelope& envelope = objective.envelope();
  const auto stretches = envelope.stretches();
  const double turn =
      (stretches[0].slope - stretches[1].slope) / static_cast<double>(objective.size());
  const auto points = objective.points();
  const auto count = static_cast<std::ptrdiff_t>(points.size());
  const std::ptrdiff_t stride = direction > 0 ? 1 : -1;
  const auto before = [&](const Tagged& point) {
    return direction > 0 ? point.value <= x : point.value < x;
  };
  std::ptrdiff_t i = std::partition_point(points.begin(), points.end(), before) - points.begin();
  for (i -= direction > 0 ? 0 : 1; i >= 0 && i < count; i += stride) {
    const Tagged& point = points[static_cast<std::size_t>(i)];
    const double bend = curvature * std::abs(point.value - x);
    if (descent <= bend) break;
    if (objective.adversary(point.group).is_saturated()) continue;
    descent -=
        turn * objective.weight(point) * objective.ball<SortedBall>(point.group).kink_ratio();
    if (descent <= bend) return point.value;
  }
  return x + direction * descent / curvature;
}

/// Counts have a kink at each whole number: the step ends on one unless it stays short of the next.
double walk_counts(double x, double direction, double descent, const Bounds& bounds) {
  const double next = direction > 0 ? std::floor(x) + 1 : std::ceil(x) - 1;
  if (descent < bounds.smooth_curvature * std::abs(next - x)) {
    return x + direction * descent / bounds.smooth_curvature;
  }
  const double far =
      std::round(x + direction * descent / (bounds.smooth_curvature + bounds.kink_curvature));
  return direction > 0 ? std::max(next, far) : std::min(next, far);
}

}  // namespace

double propose(Objective& objective, double x, const Bounds& bounds) {
  const double right_slope = bounds.slope + bounds.jump;
  if (bounds.slope <= 0 && right_slope >= 0) return x;
  const double direction = right_slope < 0 ? 1 : -1;
  const double descent = right_slope < 0 ? -right_slope : bounds.slope;
  if (objective.envelope().is_hinge()) {
    if (!objective.points().empty()) {
      return walk_points(objective, x, direction, descent,
                         bounds.smooth_curvature + bounds.kink_curvature);
    }
    if (objective.ball<LawBall>(0).has_counts()) return walk_counts(x, direction, descent, bounds);
  }
  return x + direction * descent / (bounds.smooth_curvature + bounds.kink_curvature);
}

double critical_quantile(Objective& objective) {
  const auto pieces = objective.envelope().pieces();
  const double share = -pieces[1].slope() / (pieces[0].slope() - pieces[1].slope());
  double left = (share - 1e-13) * static_cast<double>(objective.size());
  for (const Tagged& point : objective.points()) {
    left -= objective.weight(point);
    if (left <= 0) return point.value;
  }
  return objective.points().back().value;
}

}  // namespace drobas
