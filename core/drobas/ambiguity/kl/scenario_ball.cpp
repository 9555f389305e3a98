#include "drobas/ambiguity/kl/scenario_ball.hpp"

#include <cmath>

#include "drobas/math/simd.hpp"
#include "drobas/math/special.hpp"

namespace drobas {

Scenarios Scenarios::of(const Discrete& discrete) {
  const Vector probabilities = discrete.probabilities();
  if (discrete.weights.empty()) {
    return {discrete.values, Vector(probabilities.size(), std::log(probabilities[0]))};
  }
  Scenarios kept{{0, discrete.products(), {}}, {}};
  for (std::size_t i = 0; i < probabilities.size(); ++i) {
    if (probabilities[i] == 0) continue;
    for (const double value : discrete.values.row(i)) kept.points.data.push_back(value);
    kept.log_weights.push_back(std::log(probabilities[i]));
    ++kept.points.rows;
  }
  return kept;
}

void ScenarioBall::price(std::span<const double> x) {
  costs.resize(scenarios.points.rows);
  slopes.resize(costs.size(), x.size());
  loss_.evaluate(x, scenarios.points, costs, slopes.data);
  note_costs();
}

void ScenarioBall::note_costs() { range_ = simd::range(costs); }

Peak ScenarioBall::move_to(std::span<const double> x) {
  price(x);
  double log_mass = -kInfinity;
  double slope = 0;
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (costs[i] < range_.high) continue;
    const double log_weight = scenarios.log_weights[i];
    log_mass = log_add(log_mass, log_weight);
    slope += std::exp(log_weight - log_mass) * (slopes(i, 0) - slope);
  }
  return {range_.high, range_.width() == 0 ? 0 : -log_mass, slope, 0, range_.width()};
}

Tilt ScenarioBall::tilt(double t) {
  using simd::Pair;
  const std::size_t count = costs.size();
  shares.resize(count);
  t = std::min(t, 1e200);
  const double high = range_.high;
  const double* const cost = costs.data();
  const double* const log_weight = scenarios.log_weights.data();
  // With several products the moments of the slope go unused.
  const double* const slope = slopes.columns == 1 ? slopes.data.data() : cost;
  double* const share = shares.data();

  Pair top = simd::both(-kInfinity);
  simd::for_pairs(count, [&](auto at) {
    const Pair exponent = at.load(log_weight) + t * (at.load(cost) - high);
    top = simd::max(top, exponent);
    at.store(share, exponent);
  });
  const double shift = std::max(top[0], top[1]);
  const double mass = simd::exponentiate(shares, shift);
  const double scale = 1 / mass;

  // The shortfall from the largest cost keeps its digits as t grows.
  Pair costs_sum = simd::both(0);
  Pair shortfall = costs_sum;
  Pair slopes_sum = costs_sum;
  simd::for_pairs(count, [&](auto at) {
    const Pair q = scale * at.load_weights(share);
    at.store(share, q);
    costs_sum += q * at.load(cost);
    shortfall += q * (high - at.load(cost));
    slopes_sum += q * at.load(slope);
  });
  const double mean = simd::sum(costs_sum);
  const double mean_slope = simd::sum(slopes_sum);
  Pair variance = simd::both(0);
  Pair slope_variance = variance;
  Pair covariance = variance;
  simd::for_pairs(count, [&](auto at) {
    const Pair deviation = at.load(cost) - mean;
    const Pair turn = at.load(slope) - mean_slope;
    const Pair q = at.load_weights(share);
    variance += q * deviation * deviation;
    slope_variance += q * turn * turn;
    covariance += q * turn * deviation;
  });
  const double above = simd::sum(shortfall);
  const double one_product = slopes.columns == 1 ? 1 : 0;
  return {.mean = mean,
          .variance = simd::sum(variance),
          .divergence = -t * above - shift - std::log(mass),
          .below = range_.width() - above,
          .above = above,
          .slope = one_product * mean_slope,
          .slope_variance = one_product * simd::sum(slope_variance),
          .covariance = one_product * simd::sum(covariance)};
}

void ScenarioBall::add_gradient(double factor, std::span<double> gradient) const {
  for (std::size_t i = 0; i < shares.size(); ++i) {
    add_scaled(gradient, factor * shares[i], slopes.row(i));
  }
}

}  // namespace drobas
