#include "drobas/solvers/exact/exact.hpp"

#include <cmath>

#include "drobas/solvers/exact/one_product.hpp"
#include "drobas/solvers/exact/proposal.hpp"
#include "drobas/solvers/scales.hpp"

namespace drobas {

ExactSolver::ExactSolver(std::span<const Distribution> nominals, const Loss& loss,
                         const Region& region, bool shared_gamma)
    : nominals_(nominals), loss_(loss), region_(region), shared_gamma_(shared_gamma) {
  if (region.step.empty() && !shared_gamma && HingeNewton::suits(nominals, loss)) {
    newton_.emplace(nominals, loss.hinges()[0], region.box[0]);
  }
}

Objective& ExactSolver::objective() {
  if (objective_) return *objective_;
  // Points that are already in order give their spread away.
  const auto points = objective_.emplace(nominals_, loss_, shared_gamma_).points();
  if (!points.empty()) {
    const std::size_t tail = points.size() / 6;
    extent_ = {points[points.size() / 2].value,
               (points[points.size() - 1 - tail].value - points[tail].value) / 2};
  }
  if (extent_.spread == 0) extent_ = decision_extents(nominals_, loss_)[0];
  return *objective_;
}

double ExactSolver::start(double root_radius) {
  Objective& set = objective();
  const auto pieces = set.envelope().pieces();
  const bool valley = set.envelope().is_hinge() && pieces[0].slope() > 0 && pieces[1].slope() < 0;
  const bool on_points = valley && set.all_are(Objective::Kind::Sorted);
  if (on_points && root_radius == 0) return critical_quantile(set);
  if (before_last_.root_radius >= 0 && before_last_.root_radius != last_.root_radius) {
    const double ahead =
        (root_radius - last_.root_radius) / (last_.root_radius - before_last_.root_radius);
    return last_.x + Interval{-1, 2}.clamp(ahead) * (last_.x - before_last_.x);
  }
  if (last_.root_radius >= 0) return last_.x;
  if (!valley) return extent_.centre;
  const auto points = set.points();
  if (on_points && set.size() == 1 && pieces[0].drift == 0 && points.size() <= 2000) {
    // A few points' outermost two soon decide: go from the quantile to where they cost the same.
    const double share = pieces[0].slope() / (pieces[0].slope() - pieces[1].slope());
    const double minimax = points.back().value - share * (points.back().value - points[0].value);
    const double saturation = std::log(static_cast<double>(points.size() + 1));
    return minimax +
           std::exp(-9 * square(root_radius) / saturation) * (critical_quantile(set) - minimax);
  }
  // A rough fit to the normal's solution: the quantile, pushed out further as the radius grows.
  const double odds = Interval{-3, 3}.clamp(std::log(-pieces[1].slope() / pieces[0].slope()));
  const double push = pieces[0].drift == 0 ? 0.5 * odds * std::min(root_radius, 2.0) : 0;
  return (on_points ? critical_quantile(set) : extent_.centre + 0.6 * odds * extent_.spread) +
         push * extent_.spread;
}

void move_to_best_multiple(AmbiguitySet& set, const Region& region, Solution& solution) {
  // The objective is convex, so the best multiple is next to the best x.
  const Interval around = region.multiples_around(0, solution.x[0]);
  if (around.width() == 0 && around.low == solution.x[0]) return;
  solution.value = kInfinity;
  double scale = 0;
  for (const double x : {around.low, around.high}) {
    const Bounds bounds = set.assess({&x, 1});
    if (bounds.upper >= solution.value - 16 * kRounding * bounds.scale) continue;
    solution.x[0] = x;
    solution.value = bounds.upper;
    solution.gamma = set.gammas();
    scale = bounds.scale;
  }
  solution.gap += kTolerance * scale;
}

Solution ExactSolver::search(double radius) {
  Objective& set = objective();
  set.radius = radius;
  const double passes = set.passes();
  Solution solution =
      solve_one_product(set, region_.box[0], start(std::sqrt(radius)), extent_.spread);
  solution.iterations = static_cast<std::size_t>(std::ceil(set.passes() - passes - 1e-9));
  return solution;
}

Solution ExactSolver::solve(double radius) {
  std::optional<Solution> quick = newton_ ? newton_->solve(radius) : std::nullopt;
  Solution solution = quick ? std::move(*quick) : search(radius);
  before_last_ = last_;
  last_ = {std::sqrt(radius), solution.x[0]};
  if (!region_.step.empty()) move_to_best_multiple(objective(), region_, solution);
  return solution;
}

}  // namespace drobas
