#include "drobas/solvers/exact/kink_newton.hpp"

#include <cmath>

#include "drobas/math/simd.hpp"
#include "drobas/solvers/exact/dual_floor.hpp"

namespace drobas {
namespace {

/// So small that the barrier on gamma matters only where gamma is 0.
constexpr double kFaintMu = 1e-12;
constexpr std::size_t kMostValues = 12;

/// Whether every move has a curvature well above rounding.
bool is_curved(Matrix hessian, const Region& region, double value) {
  for (std::size_t j = 0; j < hessian.rows; ++j) {
    hessian(j, j) = (1 - 1e-6) * hessian(j, j) - 1e-9 * value / square(region.box[j].width());
  }
  return factorise(hessian);
}

/// Sets `target` to the least of the marginal costs plus step' hessian step / 2, where step =
/// target - x, one product at a time. Returns about step' hessian step.
double aim(Marginals& marginals, const Region& region, const Matrix& hessian, const Vector& x,
           Vector& step, Vector& target) {
  std::fill(step.begin(), step.end(), 0.0);
  target = x;
  double size = 0;
  for (int round = 0; round < 50; ++round) {
    double change = size = 0;
    for (std::size_t j = 0; j < x.size(); ++j) {
      const double curvature = hessian(j, j);
      const double last = target[j];
      target[j] = region.box[j].clamp(
          marginals.best_order(j, simd::dot(hessian.row(j), step), curvature, last));
      step[j] = target[j] - x[j];
      change += curvature * square(target[j] - last);
      size += curvature * square(step[j]);
    }
    if (change <= 1e-7 * size) break;
  }
  return size;
}

}  // namespace

std::optional<Candidate> step_over_kinks(Objective& objective, Smoothed& unrounded,
                                         Marginals& marginals, const Region& region, Vector start) {
  Candidate found{std::move(start)};
  Vector& x = found.x;
  Vector target = x;
  Vector step(x.size());
  Matrix hessian = Matrix::zeros(x.size(), x.size());
  double least = kInfinity;
  while (++found.iterations <= kMostValues) {
    const double value = unrounded.value(target, kFaintMu);
    if (unrounded.is_cornered()) break;
    if (!(value < least)) {
      for (std::size_t j = 0; j < x.size(); ++j) target[j] = (x[j] + target[j]) / 2;
      continue;
    }
    least = value;
    x = target;
    unrounded.linearise({}, step, hessian);
    for (std::size_t j = 0; j < x.size(); ++j) {
      for (std::size_t k = 0; k < j; ++k) hessian(k, j) = hessian(j, k);
    }
    if (!is_curved(hessian, region, std::abs(value))) break;
    marginals.take_shares();
    if (aim(marginals, region, hessian, x, step, target) > 1e-9 * std::abs(value)) continue;
    found.floor = dual_floor(objective, marginals, region, unrounded.foresee_worst(step), 0);
    x = std::move(target);
    return found;
  }
  return std::nullopt;
}

}  // namespace drobas
