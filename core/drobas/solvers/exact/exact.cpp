#include "drobas/solvers/exact/exact.hpp"

#include <cmath>

#include "drobas/solvers/exact/many_products.hpp"
#include "drobas/solvers/exact/one_product.hpp"
#include "drobas/solvers/exact/proposal.hpp"
#include "drobas/solvers/scales.hpp"

namespace drobas {

ExactSolver::ExactSolver(std::span<const Distribution> nominals, const Loss& loss,
                         const Region& region, bool shared_gamma)
    : nominals_(nominals), region_(region), objective_(nominals, loss, shared_gamma) {
  if (region.size() > 1) return;
  // Points that are already in order give their spread away.
  const auto points = objective_.points();
  if (!points.empty()) {
    const std::size_t tail = points.size() / 6;
    extent_ = {points[points.size() / 2].value,
               (points[points.size() - 1 - tail].value - points[tail].value) / 2};
  }
  if (extent_.spread == 0) extent_ = decision_extents(nominals, loss)[0];
}

double ExactSolver::start(double root_radius) {
  const auto pieces = objective_.envelope().pieces();
  const bool valley =
      objective_.envelope().is_hinge() && pieces[0].slope() > 0 && pieces[1].slope() < 0;
  const bool on_points = valley && objective_.all_are(Objective::Kind::Sorted);
  if (on_points && root_radius == 0) return critical_quantile(objective_);
  if (before_last_.root_radius >= 0 && before_last_.root_radius != last_.root_radius) {
    const double ahead =
        (root_radius - last_.root_radius) / (last_.root_radius - before_last_.root_radius);
    return last_.x + Interval{-1, 2}.clamp(ahead) * (last_.x - before_last_.x);
  }
  if (last_.root_radius >= 0) return last_.x;
  if (!valley) return extent_.centre;
  const auto points = objective_.points();
  if (on_points && objective_.size() == 1 && pieces[0].drift == 0 && points.size() <= 2000) {
    // A few points' outermost two soon decide: go from the quantile to where they cost the same.
    const double share = pieces[0].slope() / (pieces[0].slope() - pieces[1].slope());
    const double minimax = points.back().value - share * (points.back().value - points[0].value);
    const double saturation = std::log(static_cast<double>(points.size() + 1));
    return minimax + std::exp(-9 * square(root_radius) / saturation) *
                         (critical_quantile(objective_) - minimax);
  }
  // A rough fit to the normal's solution: the quantile, pushed out further as the radius grows.
  const double odds = Interval{-3, 3}.clamp(std::log(-pieces[1].slope() / pieces[0].slope()));
  const double push = pieces[0].drift == 0 ? 0.5 * odds * std::min(root_radius, 2.0) : 0;
  return (on_points ? critical_quantile(objective_)
                    : extent_.centre + 0.6 * odds * extent_.spread) +
         push * extent_.spread;
}

void move_to_best_multiple(AmbiguitySet& set, const Region& region, Solution& solution) {
  // The objective is convex, so the best multiple is next to the best x.
  const Interval around = region.multiples_around(0, solution.x[0]);
  if (around.width() == 0 && around.low == solution.x[0]) return;
  solution.value = kInfinity;
  for (const double x : {around.low, around.high}) {
    const Bounds bounds = set.assess({&x, 1});
    if (bounds.upper >= solution.value - 16 * kRounding * bounds.scale) continue;
    solution.x[0] = x;
    solution.value = bounds.upper;
    solution.gamma = set.gammas();
    solution.gap += kTolerance * bounds.scale;
  }
}

Solution ExactSolver::solve(double radius) {
  objective_.radius = radius;
  if (region_.size() > 1 || region_.sums_to_one) {
    return solve_many_products(objective_, nominals_, region_);
  }
  const double passes = objective_.passes();
  const double root_radius = std::sqrt(radius);
  Solution solution =
      solve_one_product(objective_, region_.box[0], start(root_radius), extent_.spread);
  before_last_ = last_;
  last_ = {root_radius, solution.x[0]};
  if (!region_.step.empty()) move_to_best_multiple(objective_, region_, solution);
  solution.iterations = static_cast<std::size_t>(std::ceil(objective_.passes() - passes - 1e-9));
  return solution;
}

}  // namespace drobas
