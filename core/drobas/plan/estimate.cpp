#include "drobas/plan/estimate.hpp"

#include <algorithm>
#include <cmath>

namespace drobas::plan {
namespace {

/// Below this confidence the radius is under 1e-12, and cannot be found.
constexpr double kLeastCaution = 1e-6;

Served served_by_points(const Discrete& points, double stock) {
  const auto count = static_cast<double>(points.values.rows);
  double within = 0;
  double leftover = 0;
  double squares = 0;
  for (const double demand : points.values.data) {
    if (demand > stock) continue;
    within += 1;
    leftover += (stock - demand) / count;
    squares += square(stock - demand) / count;
  }
  return {within / count, leftover, std::max(0.0, squares - square(leftover))};
}

}  // namespace

Estimate Estimate::of(const forecast::Demand& demand) {
  if (demand.mean == 0) return {};
  const Posterior posterior = demand.posterior();
  return {posterior.nominal(), demand.predictive(), posterior};
}

double Estimate::radius(double caution) const {
  return posterior && caution >= kLeastCaution ? posterior->confidence_radius(caution) : 0;
}

Range Estimate::range() const {
  return {predictive.extent().centre, quantile_of(predictive, 0.1), quantile_of(predictive, 0.9)};
}

Served served(const Distribution& demand, double stock) {
  if (const auto* points = demand.as<Discrete>()) return served_by_points(*points, stock);
  const Segment below = demand.segment({.range = {-kInfinity, stock}, .origin = stock});
  const double chance = std::min(1.0, std::exp(below.log_mass));
  if (chance == 0) return {0, 0, 0};
  return {chance, -chance * below.offset,
          chance * (below.variance + (1 - chance) * square(below.offset))};
}

double least_stock(const Distribution& demand, const RealFunction& surplus) {
  if (surplus(0) >= 0) return 0;
  if (const auto* points = demand.as<Discrete>()) {
    Vector sorted = points->values.data;
    std::sort(sorted.begin(), sorted.end());
    return *std::partition_point(sorted.begin(), sorted.end() - 1,
                                 [&](double stock) { return surplus(stock) < 0; });
  }
  const auto [centre, spread] = demand.extent();
  if (!demand.has_counts()) return std::max(0.0, find_root(surplus, centre, spread));
  Interval bracket{0, std::ceil(centre + spread)};
  while (surplus(bracket.high) < 0) bracket = {bracket.high, 2 * bracket.high};
  while (bracket.width() > 1) {
    const double middle = std::floor(bracket.low + bracket.width() / 2);
    (surplus(middle) < 0 ? bracket.low : bracket.high) = middle;
  }
  return bracket.high;
}

double quantile_of(const Distribution& demand, double chance) {
  return least_stock(demand, [&](double stock) { return served(demand, stock).chance - chance; });
}

}  // namespace drobas::plan
