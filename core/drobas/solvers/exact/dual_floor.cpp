#include "drobas/solvers/exact/dual_floor.hpp"

#include <cmath>

#include "drobas/ambiguity/kl/return_ball.hpp"
#include "drobas/math/simd.hpp"

namespace drobas {
namespace {

bool has_returns(const Objective& objective, std::size_t k) {
  return objective.kind(k) == Objective::Kind::Return;
}

/// Makes the guess a distribution, and returns its divergence from the nominal.
double normalise(const Objective& objective, std::size_t k, Vector& guess) {
  if (has_returns(objective, k)) {
    Vector shift(guess.size());
    multiply(objective.ball<ReturnBall>(k).returns.covariance, guess, shift);
    return simd::dot(guess, shift) / 2;
  }
  double mass = 0;
  for (double& weight : guess) mass += weight = std::max(weight, 0.0);
  const Vector& log_weights = objective.ball<ScenarioBall>(k).scenarios.log_weights;
  double divergence = 0;
  for (std::size_t i = 0; i < guess.size(); ++i) {
    guess[i] /= mass;
    if (guess[i] > 0) divergence += guess[i] * (std::log(guess[i]) - log_weights[i]);
  }
  return divergence;
}

/// The divergence is convex, so keeping a share of the guess keeps at most that share of it.
void mix_with_nominal(const Objective& objective, std::size_t k, Vector& guess, double kept) {
  for (std::size_t i = 0; i < guess.size(); ++i) {
    guess[i] *= kept;
    if (has_returns(objective, k)) continue;
    guess[i] += (1 - kept) * std::exp(objective.ball<ScenarioBall>(k).scenarios.log_weights[i]);
  }
}

void move_inside(const Objective& objective, std::span<Vector> guesses) {
  const std::size_t members = objective.size() / objective.adversaries().size();
  for (std::size_t first = 0; first < guesses.size(); first += members) {
    double divergence = 0;
    for (std::size_t k = first; k < first + members; ++k) {
      divergence += normalise(objective, k, guesses[k]) / static_cast<double>(members);
    }
    for (std::size_t k = first; divergence > objective.radius && k < first + members; ++k) {
      mix_with_nominal(objective, k, guesses[k], objective.radius / divergence);
    }
  }
}

/// A portfolio's expected cost is linear in x.
double least_portfolio_cost(const Objective& objective, const Region& region,
                            std::span<const Vector> guesses, Vector slopes) {
  const double share = 1 / static_cast<double>(guesses.size());
  for (std::size_t k = 0; k < guesses.size(); ++k) {
    const bool normal = has_returns(objective, k);
    const Matrix& rows = normal ? objective.ball<ReturnBall>(k).returns.covariance
                                : objective.ball<ScenarioBall>(k).scenarios.points;
    if (normal) add_scaled(slopes, -share, objective.ball<ReturnBall>(k).returns.mean);
    for (std::size_t i = 0; i < rows.rows; ++i) {
      add_scaled(slopes, (normal ? share : -share) * guesses[k][i], rows.row(i));
    }
  }
  return simd::dot(slopes, region.cheapest(slopes));
}

}  // namespace

double dual_floor(const Objective& objective, Marginals& marginals, const Region& region,
                  std::vector<Vector> guesses, double price) {
  move_inside(objective, guesses);
  if (objective.loss().is_portfolio()) {
    Vector prices(region.size());
    if (!region.weights.empty()) add_scaled(prices, price, region.weights);
    return least_portfolio_cost(objective, region, guesses, prices) - price * region.limit;
  }
  Vector weights;
  for (const Vector& guess : guesses) weights.insert(weights.end(), guess.begin(), guess.end());
  for (double& weight : weights) weight /= static_cast<double>(guesses.size());
  marginals.reweigh(std::move(weights));
  return marginals.floor(region, price);
}

}  // namespace drobas
