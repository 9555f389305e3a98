#include "drobas/solvers/exact/normal_orders.hpp"

#include <cmath>

#include "drobas/math/calculus.hpp"

namespace drobas {
namespace {

/// The least of ln E exp(t hinge) / t + charge order. Its slope is 0 where Q's odds of a leftover
/// are those of what one more unit saves against what it wastes.
double best_order(const IndependentBall::Product& product, double t, double charge) {
  const auto [over, under, drift] = product.hinge;
  const double saves = under - (drift + charge);
  const double wastes = over + (drift + charge);
  const double sd = product.law.sd;
  if (saves <= 0 && wastes > 0) return -kInfinity;
  if (wastes <= 0 && saves > 0) return kInfinity;
  if (sd == 0 || saves <= 0) return product.law.mean;
  // Q is two tilts of the normal, 2 c sd apart. At u sd from their middle the log odds are
  // 2 c u + ln Phi(c + u) - ln Phi(c - u).
  const double c = t * sd * (over + under) / 2;
  const double wanted = std::log(saves / wastes);
  const auto excess_odds = [&](double u) {
    const Segment low = Normal{0, 1}.segment({{-kInfinity, c + u}, 0, 0});
    const Segment high = Normal{0, 1}.segment({{-kInfinity, c - u}, 0, 0});
    return Sloped{2 * c * u + low.log_mass - high.log_mass - wanted,
                  2 * c - low.offset - high.offset};
  };
  const double u = newton_root(excess_odds, wanted / (2 + 2 * c));
  return product.law.mean + sd * (t * sd * (under - over) / 2 + u);
}

/// The best x in the region at one t.
Vector best_at_tilt(std::span<const IndependentBall::Product> products, const Region& region,
                    double t) {
  Vector x(region.size());
  Vector within;
  Vector beyond;
  const auto slack_at = [&](double price) {
    for (std::size_t j = 0; j < x.size(); ++j) {
      const double charge = price == 0 ? 0 : price * region.weights[j];
      x[j] = region.box[j].clamp(best_order(products[j], t, charge));
    }
    const double slack = region.budget_slack(x);
    (slack >= 0 ? within : beyond) = x;
    return slack;
  };
  if (slack_at(0) >= 0) return x;
  double stride = kInfinity;
  for (std::size_t j = 0; j < x.size(); ++j) {
    for (const double slope : {products[j].hinge.over, products[j].hinge.under}) {
      if (slope > 0) stride = std::min(stride, slope / std::abs(region.weights[j]));
    }
  }
  find_root(slack_at, 0, stride < kInfinity ? stride : 1);
  if (within.empty()) return region.cheapest(region.weights);
  // Far from its demand a product's cost is straight, so its order leaps at one price. Every mix of
  // the orders on the two sides is then as good, and one spends the budget.
  const double spare = region.budget_slack(within);
  const double share = spare / (spare - region.budget_slack(beyond));
  for (std::size_t j = 0; j < x.size(); ++j) {
    x[j] = region.box[j].clamp(within[j] + share * (beyond[j] - within[j]));
  }
  return x;
}

}  // namespace

Candidate order_for_normals(IndependentBall& ball, double radius, const Region& region) {
  Candidate found;
  const auto tilt_at_best = [&](double t) {
    ++found.iterations;
    found.x = best_at_tilt(ball.products(), region, t);
    ball.move_to(found.x);
    return precise_tilt(ball, t);
  };
  double swing = 0;
  for (const auto& own : ball.products()) swing += (own.hinge.over + own.hinge.under) * own.law.sd;
  // Below this the radius moves the cost by less than rounding does.
  if (swing == 0 || radius < 1e-40) {
    found.floor = tilt_at_best(0).mean;
    return found;
  }
  // The least cost at each gamma is convex in it, with the slope radius - divergence.
  Interval gammas{0, kInfinity};
  const auto excess = [&](double log_factor) {
    const double t = std::exp(log_factor) * std::sqrt(radius) / swing;
    const Tilt q = tilt_at_best(t);
    const double room = radius - q.divergence;
    (room > 0 ? gammas.high : gammas.low) = 1 / t;
    found.floor = q.mean + room / t - std::abs(room) * std::min(1 / t, gammas.width());
    if (std::abs(room) < 1e-11 * radius || log_factor > 200) return 0.0;
    return std::log(Interval{1e-9, 1e9}.clamp(q.divergence / radius));
  };
  find_root(excess, 1, 1);
  return found;
}

}  // namespace drobas
