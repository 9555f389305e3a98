#include "drobas/solvers/lattice.hpp"

#include <cmath>
#include <numeric>

namespace drobas {
namespace {

/// The numbers that improving may visit: about a second's worth.
constexpr double kWork = 3e8;

/// Moves one coordinate a step, unless that leaves its bounds.
bool shift(const Region& region, Vector& x, std::size_t j, double direction) {
  const double next = region.nearest_multiple(j, x[j] + direction * region.step[j]);
  if (next == x[j] || region.box[j].clamp(next) != next) return false;
  x[j] = next;
  return true;
}

/// Takes back the rounding that did the most harm to the sum or the budget.
bool mend(const Region& region, Vector& rounded, std::span<const double> x) {
  const double surplus =
      region.sums_to_one ? std::accumulate(rounded.begin(), rounded.end(), -1.0) : 0;
  Vector best;
  double most = -kInfinity;
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double push = std::abs(surplus) > 1e-9 ? surplus : region.weights[j];
    const double direction = push > 0 ? -1 : 1;
    const double harm = direction * (x[j] - rounded[j]) / region.step[j];
    if (push == 0 || harm <= most) continue;
    Vector trial = rounded;
    if (!shift(region, trial, j, direction)) continue;
    best = std::move(trial);
    most = harm;
  }
  if (!best.empty()) rounded = best;
  return !best.empty();
}

void improve(AmbiguitySet& objective, const Region& region, Vector& x) {
  const double cost_of_a_try = (objective.loss().is_custom() ? 50 : 1) * objective.numbers();
  double tries_left = std::min(1e5, kWork / cost_of_a_try);
  double least = objective.assess(x).upper;
  const auto accept = [&](const Vector& trial) {
    if (!region.admits(trial) || --tries_left < 0) return false;
    const Bounds bounds = objective.assess(trial);
    if (bounds.upper >= least - kTolerance * bounds.scale) return false;
    least = bounds.upper;
    x = trial;
    return true;
  };
  for (bool improved = true; improved && tries_left > 0;) {
    improved = false;
    for (std::size_t move = 0; move < 2 * x.size() && tries_left > 0; ++move) {
      const std::size_t j = move / 2;
      const double direction = move % 2 == 0 ? -1 : 1;
      Vector trial = x;
      if (!shift(region, trial, j, direction)) continue;
      bool taken = accept(trial);
      // A step that a constraint forbids may pay as a swap with another product.
      for (std::size_t k = 0; k < x.size() && !taken && !region.admits(trial); ++k) {
        Vector swap = trial;
        taken = k != j && shift(region, swap, k, -direction) && accept(swap);
      }
      improved = improved || taken;
    }
  }
}

}  // namespace

Vector round_to_lattice(AmbiguitySet& objective, const Region& region, std::span<const double> x) {
  Vector rounded(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    rounded[j] = region.nearest_multiple(j, region.box[j].clamp(x[j]));
  }
  for (std::size_t tries = 0; !region.admits(rounded); ++tries) {
    if (tries > 4 * x.size() || !mend(region, rounded, x)) return {};
  }
  improve(objective, region, rounded);
  return rounded;
}

}  // namespace drobas
