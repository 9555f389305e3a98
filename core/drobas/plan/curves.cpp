#include "drobas/plan/curves.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "drobas/plan/guarded.hpp"

namespace drobas::plan {
namespace {

constexpr int kOrderSteps = 60;
constexpr std::size_t kMostDemandPoints = 1000;

/// Tails are cut where both curves fall below this share of their peaks.
constexpr double kVisible = 0.005;

/// Counts with a larger spread are too many to list.
constexpr double kWidestCounts = 1000;

/// A gamma of the same mean and spread stands in for such counts.
Distribution drawable(const Distribution& nominal) {
  const auto [mean, spread] = nominal.extent();
  if (!nominal.has_counts() || spread <= kWidestCounts) return nominal;
  return Gamma{square(mean / spread), mean / square(spread)};
}

std::vector<DemandPoint> visible_part(std::vector<DemandPoint> points) {
  std::erase_if(points, [](const DemandPoint& point) {
    return point.demand < 0 || !std::isfinite(point.fitted + point.worst);
  });
  DemandPoint peak{};
  for (const DemandPoint& point : points) {
    peak = {0, std::max(peak.fitted, point.fitted), std::max(peak.worst, point.worst)};
  }
  std::erase_if(points, [&](const DemandPoint& point) {
    return point.fitted <= kVisible * peak.fitted && point.worst <= kVisible * peak.worst;
  });
  std::vector<DemandPoint> thinned;
  const std::size_t stride = points.size() / kMostDemandPoints + 1;
  for (std::size_t k = 0; k < points.size(); k += stride) thinned.push_back(points[k]);
  return thinned;
}

}  // namespace

std::vector<Outcome> outcome_curve(const Offer& offer, double order) {
  const double likely = 1.25 * offer.need().demand.range().high;
  // One huge day must not squeeze the curves' peaks into a corner.
  const double reach = order > 0 ? std::min(likely, 3 * order) : likely;
  const double top = std::max({reach, 1.5 * order, 3 * offer.pack()});
  Vector orders{order};
  for (int step = 0; step <= kOrderSteps; ++step) {
    const double amount = (top > 0 ? top : 1) * step / kOrderSteps;
    if (amount != order) orders.push_back(amount);
  }
  std::sort(orders.begin(), orders.end());
  std::vector<Outcome> curve;
  for (const double amount : orders) curve.push_back(offer.outcome(amount));
  return curve;
}

std::vector<DemandPoint> demand_curve(const Offer& offer, double order) {
  const Distribution nominal = drawable(offer.need().demand.nominal);
  const double level = offer.need().stock + order;
  const Discrete worst =
      Guarded(nominal, offer.radius(), offer.profit_cost(level)).worst_demand(level);
  // Past sales repeat, and come in any order.
  std::map<double, double> masses;
  const Vector weights = worst.probabilities();
  for (std::size_t k = 0; k < weights.size(); ++k) masses[worst.values.data[k]] += weights[k];

  const bool has_density = !nominal.has_counts() && nominal.as<Discrete>() == nullptr;
  std::vector<DemandPoint> points;
  points.reserve(masses.size());
  for (const auto& [demand, mass] : masses) {
    points.push_back({demand, std::exp(nominal.log_density(demand)), mass});
  }
  for (std::size_t k = 0; has_density && k < points.size(); ++k) {
    const double after = points[std::min(k + 1, points.size() - 1)].demand;
    points[k].worst /= (after - points[std::max<std::size_t>(k, 1) - 1].demand) / 2;
  }
  return visible_part(std::move(points));
}

}  // namespace drobas::plan
