#include "drobas/ambiguity/wasserstein/moved_returns.hpp"

#include <cmath>

#include "drobas/math/simd.hpp"

namespace drobas {

MovedReturns::MovedReturns(const Discrete& nominal, const Loss& loss, bool euclidean)
    : MeanCvar(nominal, loss, nullptr), euclidean_(euclidean) {}

Bounds MovedReturns::assess(std::span<const double> x, Slack /*slack*/) {
  direction_.assign(x.size(), 0);
  const double length = std::sqrt(simd::dot(x, x));
  if (euclidean_ && length > 0) {
    add_scaled(direction_, 1 / length, x);
  } else {
    const auto smaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
    const auto largest = std::max_element(x.begin(), x.end(), smaller);
    direction_[largest - x.begin()] = std::copysign(1, *largest);
  }
  rank(x);
  worst_ = masses_;
  const double added = premium() * simd::dot(direction_, x);
  const double value = weigh_tail() + added;
  return {.upper = value,
          .lower = value,
          .scale = (1 + loss_.risk().aversion) * size_of_costs() + added};
}

void MovedReturns::add_subgradient(double factor, std::span<double> gradient) {
  MeanCvar::add_subgradient(factor, gradient);
  add_scaled(gradient, factor * premium(), direction_);
}

Discrete MovedReturns::worst_case(std::span<const double> x) {
  const double tail = loss_.risk().tail;
  Discrete worst = MeanCvar::worst_case(x);
  Matrix& rows = worst.values;
  for (std::size_t i = 0; i < tail_.size() && tail_[i] > 0; ++i) {
    const std::size_t origin = points_.origins[order_[i]];
    const double staying = masses_[i] - tail * tail_[i];
    if (staying > 1e-9 * masses_[i]) {
      // The tail's edge splits this point, and the part that stays becomes the last row.
      for (const double value : points_.values.row(order_[i])) rows.data.push_back(value);
      ++rows.rows;
      worst.weights[origin] -= staying;
      worst.weights.push_back(staying);
    }
    add_scaled(rows.row(origin), -radius / tail, direction_);
  }
  return worst;
}

}  // namespace drobas
