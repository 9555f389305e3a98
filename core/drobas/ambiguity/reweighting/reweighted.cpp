#include "drobas/ambiguity/reweighting/reweighted.hpp"

#include <cmath>

#include "drobas/math/simd.hpp"

namespace drobas {

Reweighted::Reweighted(const Discrete& nominal, const Loss& loss, Rule rule)
    : AmbiguitySet(loss),
      rule_(rule),
      points_(nominal),
      order_(points_.size()),
      costs_(points_.size()),
      masses_(points_.masses),
      worst_(points_.size()),
      nominal_(nominal),
      unranked_(points_.size()),
      slopes_(Matrix::zeros(loss.is_portfolio() ? 0 : points_.size(), loss.products())),
      sorted_(loss.pieces().empty() ? points_.size() : 0) {}

void Reweighted::rank(std::span<const double> x) {
  loss_.evaluate(x, points_.values, unranked_, slopes_.data);
  const std::span<const double> unranked = unranked_;
  const std::size_t count = unranked.size();
  std::uint32_t* const order = order_.data();
  double* const costs = costs_.data();
  if (sorted_.empty()) {
    // The cost is convex in demand, so the costliest point that is left is at one of the ends.
    // Which one it is cannot be predicted, so there is no branch.
    auto high = static_cast<std::uint32_t>(count - 1);
    for (std::uint32_t i = 0, low = 0; i < count; ++i) {
      const auto from_low = static_cast<std::uint32_t>(unranked[low] > unranked[high]);
      order[i] = high - from_low * (high - low);
      costs[i] = unranked[order[i]];
      low += from_low;
      high += from_low - 1;
    }
  } else {
    merge_sorted({&unranked, 1}, sorted_);
    for (std::size_t i = 0; i < count; ++i) {
      order[i] = sorted_[count - 1 - i].position;
      costs[i] = unranked[order[i]];
    }
  }
  if (nominal_.weights.empty()) return;
  for (std::size_t i = 0; i < count; ++i) masses_[i] = points_.masses[order[i]];
}

double Reweighted::size_of_costs() const {
  double size = 0;
  for (std::size_t i = 0; i < worst_.size(); ++i) size += worst_[i] * std::abs(costs_[i]);
  return size;
}

Bounds Reweighted::assess(std::span<const double> x, Slack /*slack*/) {
  rank(x);
  rule_({costs_, masses_}, radius, worst_);
  const double value = simd::dot(worst_, costs_);
  return {.upper = value, .lower = value, .scale = costs_.back() < 0 ? size_of_costs() : value};
}

void Reweighted::add_slopes(double factor, std::span<const double> weights,
                            std::span<double> gradient) const {
  const Matrix& rows = loss_.is_portfolio() ? points_.values : slopes_;
  if (loss_.is_portfolio()) factor = -factor;
  if (gradient.size() == 1) {
    double slope = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) slope += weights[i] * rows.data[order_[i]];
    gradient[0] += factor * slope;
    return;
  }
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] > 0) add_scaled(gradient, factor * weights[i], rows.row(order_[i]));
  }
}

void Reweighted::add_subgradient(double factor, std::span<double> gradient) {
  add_slopes(factor, worst_, gradient);
}

Discrete Reweighted::worst_case(std::span<const double> /*x*/) {
  Discrete worst{nominal_.values, Vector(nominal_.values.rows)};
  for (std::size_t i = 0; i < worst_.size(); ++i) {
    worst.weights[points_.origins[order_[i]]] = worst_[i];
  }
  return worst;
}

double Reweighted::numbers() const { return static_cast<double>(points_.values.data.size()); }

}  // namespace drobas
