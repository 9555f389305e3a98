#include "drobas/solvers/normal_mean_cvar.hpp"

#include <cmath>
#include <utility>

#include "drobas/math/simd.hpp"
#include "drobas/solvers/solve.hpp"

namespace drobas {
namespace {

/// `Risk::cost` of a standard normal loss, with the threshold as the decision.
Problem standard_problem(Risk risk) {
  const double steep = risk.aversion / risk.tail;
  Problem problem{{},
                  PiecewiseLinear{{{risk.aversion, 1, 0}, {risk.aversion - steep, 1 + steep, 0}}}};
  problem.nominals.emplace_back(Normal{0, 1});
  // A tail that holds everything has no edge, but there is no mass this far down.
  problem.constraints.bounds.push_back({-40, kInfinity});
  return problem;
}

}  // namespace

NormalMeanCvar::NormalMeanCvar(MultivariateNormal returns, const Loss& loss)
    : AmbiguitySet(loss), returns_(std::move(returns)), exposure_(loss.products()) {}

Bounds NormalMeanCvar::assess(std::span<const double> x, Slack /*slack*/) {
  if (radius != solved_radius_) {
    const Solution found = solve(standard_problem(loss_.risk()), radius);
    standard_ = {found.value - found.gap, found.value};
    threshold_ = found.x[0];
    solved_radius_ = radius;
  }
  multiply(returns_.covariance, x, exposure_);
  const double sd = std::sqrt(std::max(0.0, simd::dot(exposure_, x)));
  for (double& entry : exposure_) entry = sd > 0 ? entry / sd : 0;
  const double mean = -(1 + loss_.risk().aversion) * simd::dot(returns_.mean, x);
  return {.upper = mean + sd * standard_.high,
          .lower = mean + sd * standard_.low,
          .scale = std::abs(mean) + sd * standard_.high};
}

void NormalMeanCvar::add_subgradient(double factor, std::span<double> gradient) {
  add_scaled(gradient, -factor * (1 + loss_.risk().aversion), returns_.mean);
  add_scaled(gradient, factor * standard_.low, exposure_);
}

/// Returns along the one direction that the portfolio feels, with the others at their means.
Discrete NormalMeanCvar::worst_case(std::span<const double> x) {
  Discrete worst = evaluate(standard_problem(loss_.risk()), radius, {&threshold_, 1}).worst_case;
  Matrix rows = Matrix::zeros(worst.values.rows, x.size());
  for (std::size_t i = 0; i < rows.rows; ++i) {
    add_scaled(rows.row(i), 1, returns_.mean);
    add_scaled(rows.row(i), -worst.values.data[i], exposure_);
  }
  worst.values = std::move(rows);
  return worst;
}

double NormalMeanCvar::numbers() const {
  return static_cast<double>(returns_.covariance.data.size());
}

}  // namespace drobas
