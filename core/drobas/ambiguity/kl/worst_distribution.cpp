#include "drobas/ambiguity/kl/worst_distribution.hpp"

#include <cmath>

#include "drobas/ambiguity/kl/law_ball.hpp"
#include "drobas/ambiguity/kl/return_ball.hpp"
#include "drobas/math/simd.hpp"

namespace drobas {
namespace {

/// Adds points whose weights are in proportion to exp(log_weights) and sum to `share`.
void append(Discrete& all, const Matrix& points, Vector log_weights, double share) {
  const double mass = simd::exponentiate(log_weights, simd::largest(log_weights));
  for (const double value : points.data) all.values.data.push_back(value);
  for (const double weight : log_weights) all.weights.push_back(weight * share / mass);
  all.values.rows += points.rows;
}

void append_tilted(Discrete& all, const Scenarios& scenarios, const Loss& loss,
                   std::span<const double> x, double t, double share) {
  Vector costs(scenarios.points.rows);
  loss.evaluate(x, scenarios.points, costs);
  Vector log_weights = scenarios.log_weights;
  double top = -kInfinity;
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (log_weights[i] > -kInfinity) top = std::max(top, costs[i]);
  }
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (costs[i] < top && t > 0) log_weights[i] += t * (costs[i] - top);
  }
  append(all, scenarios.points, std::move(log_weights), share);
}

/// Returns along the one direction that the portfolio feels, with the others at their means.
void append_returns(Discrete& all, const ReturnBall& ball, double t, double share) {
  const double sd = std::sqrt(ball.variance);
  const std::size_t count = sd > 0 ? 401 : 1;
  Matrix points = Matrix::zeros(count, ball.exposure.size());
  Vector log_weights(count);
  for (std::size_t i = 0; i < count; ++i) {
    add_scaled(points.row(i), 1, ball.returns.mean);
    if (sd == 0) break;
    const double z = (static_cast<double>(i) - 200) / 25;
    add_scaled(points.row(i), -t - z / sd, ball.exposure);
    log_weights[i] = -z * z / 2;
  }
  append(all, points, std::move(log_weights), share);
}

void append_products(Discrete& all, IndependentBall& ball, double t, double share) {
  ball.tilt(t < kInfinity ? t : 0);
  // The points hold cells x products^2 numbers, which are kept to about a million.
  const double cells = 1e6 * share / square(static_cast<double>(ball.products().size()));
  Discrete points = ball.as_points(static_cast<std::size_t>(std::min(cells, 1000.0)));
  for (double& weight : points.weights) weight = std::log(weight);
  append(all, points.values, std::move(points.weights), share);
}

constexpr double kMostCells = 40000;

/// The midpoints of `cells` equal cells or, if that is 0, every count in the range.
Vector grid_over(Interval range, double cells) {
  const double size = cells > 0 ? cells : std::floor(range.high) - std::ceil(range.low) + 1;
  if (!(size <= 1e7)) {
    fail(ErrorCode::LimitExceeded, "samples",
         "The worst case spreads over too many counts to list. Set samples.");
  }
  Vector grid(static_cast<std::size_t>(size));
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const auto k = static_cast<double>(i);
    grid[i] = cells > 0 ? range.low + (k + 0.5) * range.width() / cells : std::ceil(range.low) + k;
  }
  return grid;
}

Vector log_densities(const LawBall& ball, Vector grid) {
  const double width = grid.size() > 1 ? grid[1] - grid[0] : 0;
  for (double& point : grid) point = ball.log_density(point, width);
  return grid;
}

/// For lobes too far apart, or too unlike in width, to share one even grid.
void append_lobes(Discrete& all, const LawBall& ball, double cells, double share) {
  for (LawBall::Lobe lobe : ball.lobes()) {
    // A count on a kink belongs to the stretch below it.
    if (ball.has_counts() && lobe.range.low > 0) lobe.range.low = std::floor(lobe.range.low) + 1;
    const Vector grid = grid_over(lobe.range, ball.has_counts() ? 0 : cells);
    append(all, Matrix::column(grid), log_densities(ball, grid), share * lobe.share);
  }
}

void append_laws(Discrete& all, const std::vector<LawBall*>& balls, double share) {
  if (balls.empty()) return;
  const bool counts = balls[0]->has_counts();
  const auto members = static_cast<double>(balls.size());
  Interval range = kNowhere;
  double detail = kInfinity;
  for (const LawBall* ball : balls) {
    for (const LawBall::Lobe& lobe : ball->lobes()) {
      range = range.hull(lobe.range);
      detail = std::min(detail, lobe.detail);
    }
  }
  if (range.width() > kMostCells * (counts ? 1 : detail / 20)) {
    const double cells = std::max(400.0, std::floor(kMostCells / 4 / members));
    for (const LawBall* ball : balls) append_lobes(all, *ball, cells, share);
    return;
  }
  const double cells = Interval{1000, kMostCells}.clamp(std::ceil(60 * range.width() / detail));
  const Vector grid = grid_over(range, counts ? 0 : cells);
  Vector total(grid.size());
  for (const LawBall* ball : balls) {
    Vector weights = log_densities(*ball, grid);
    add_scaled(total, 1 / simd::exponentiate(weights, simd::largest(weights)), weights);
  }
  for (double& weight : total) weight = std::log(weight);
  append(all, Matrix::column(grid), std::move(total), share * members);
}

}  // namespace

Discrete worst_distribution(Objective& objective, std::span<const Distribution> nominals,
                            std::span<const double> x) {
  const double share = 1 / static_cast<double>(objective.size());
  Discrete all{{0, x.size(), {}}};
  std::vector<LawBall*> densities;
  std::vector<LawBall*> counts;
  double t = 0;
  for (std::size_t k = 0; k < objective.size(); ++k) {
    if (k < objective.adversaries().size()) t = objective.adversary(k).attaining_tilt();
    if (const auto* discrete = nominals.empty() ? nullptr : nominals[k].as<Discrete>()) {
      Scenarios scenarios{discrete->values, discrete->probabilities()};
      for (double& weight : scenarios.log_weights) weight = std::log(weight);
      append_tilted(all, scenarios, objective.loss(), x, t, share);
    } else if (objective.kind(k) == Objective::Kind::Scenario) {
      append_tilted(all, objective.ball<ScenarioBall>(k).scenarios, objective.loss(), x, t, share);
    } else if (objective.kind(k) == Objective::Kind::Independent) {
      append_products(all, objective.ball<IndependentBall>(k), t, share);
    } else if (objective.kind(k) == Objective::Kind::Return) {
      append_returns(all, objective.ball<ReturnBall>(k), t, share);
    } else {
      auto& ball = objective.ball<LawBall>(k);
      if (t == kInfinity && ball.move_to(x).swing > 0) {
        append(all, Matrix::column({nominals[k].support().low}), {0}, share);
        continue;
      }
      ball.tilt(t < kInfinity ? t : 0);
      (nominals[k].has_counts() ? counts : densities).push_back(&ball);
    }
  }
  append_laws(all, counts, share);
  append_laws(all, densities, share);
  return all;
}

}  // namespace drobas
