#include "drobas/solvers/region.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "drobas/math/calculus.hpp"
#include "drobas/math/simd.hpp"

namespace drobas {
namespace {

/// Constraints are met to this share of their size, so that 3 x 0.1 is within a limit of 0.3.
constexpr double kAllowance = 1e-12;

double total(std::span<const double> x) { return std::accumulate(x.begin(), x.end(), 0.0); }

Interval checked_bounds(const Field& field, Interval bounds) {
  if (std::isnan(bounds.low) || std::isnan(bounds.high)) reject(field, "hold numbers", NAN);
  if (bounds.low > bounds.high) {
    throw Error(ErrorCode::Infeasible, field.path(),
                field.path() + " has its low end, " + show(bounds.low) + ", above its high end, " +
                    show(bounds.high) + ". Give [low, high].");
  }
  if (bounds.low < -kLargest) bounds.low = -kInfinity;
  if (bounds.high > kLargest) bounds.high = kInfinity;
  if (bounds.low != -kInfinity) require_location(field[0], bounds.low);
  if (bounds.high != kInfinity) require_location(field[1], bounds.high);
  return bounds;
}

void apply_budget(Region& region, const Budget& budget) {
  require_location("budget.limit", budget.limit);
  region.limit = budget.limit;
  for (std::size_t j = 0; j < region.size(); ++j) {
    region.weights.push_back(
        budget.weights.checked("budget.weights", j, region.size(), require_coefficient));
  }
  if (!region.is_feasible()) fail_infeasible("budget");
  if (simd::dot(region.weights, region.weights) > 0) {
    if (region.size() > 1) return;
    Interval& range = region.box[0];
    const double weight = region.weights[0];
    (weight > 0 ? range.high : range.low) = range.clamp(budget.limit / weight);
  }
  region.weights.clear();
}

void apply_step(Region& region, const PerProduct& step) {
  for (std::size_t j = 0; j < region.size(); ++j) {
    region.step.push_back(step.checked("step", j, region.size(), require_positive));
    Interval& range = region.box[j];
    range = {region.multiples_around(j, range.low).high,
             region.multiples_around(j, range.high).low};
  }
  if (!region.is_feasible()) fail_infeasible("step");
}

}  // namespace

void fail_infeasible(const Field& field) {
  fail(ErrorCode::Infeasible, field,
       "No x meets bounds, step and budget together (and a portfolio must sum to 1). Loosen one.");
}

Region Region::from(const Constraints& constraints, std::size_t products, bool sums_to_one) {
  Region region;
  region.sums_to_one = sums_to_one;
  const Field field = "bounds";
  const auto& bounds = constraints.bounds;
  if (bounds.size() <= 1) {
    region.box.assign(products,
                      bounds.empty() ? Interval{0, kInfinity} : checked_bounds(field, bounds[0]));
  } else {
    require_length(field, bounds.size(), products);
    for (std::size_t j = 0; j < products; ++j) {
      region.box.push_back(checked_bounds(field[j], bounds[j]));
    }
  }
  if (!region.is_feasible()) fail_infeasible(field);
  if (constraints.budget) apply_budget(region, *constraints.budget);
  if (constraints.step) apply_step(region, *constraints.step);
  return region;
}

Region Region::at(std::span<const double> x) {
  Region point;
  for (const double value : x) point.box.push_back({value, value});
  return point;
}

bool Region::is_feasible() const {
  Interval sum{0, 0};
  double least_spend = 0;
  for (std::size_t j = 0; j < size(); ++j) {
    if (box[j].low > box[j].high) return false;
    sum = {sum.low + box[j].low, sum.high + box[j].high};
    if (!weights.empty() && weights[j] != 0) {
      least_spend += weights[j] * (weights[j] > 0 ? box[j].low : box[j].high);
    }
  }
  if (!sums_to_one) return least_spend <= limit + kAllowance * std::abs(limit);
  if (sum.low > 1 + kAllowance || sum.high < 1 - kAllowance) return false;
  if (weights.empty()) return true;
  return admits(enclosed(std::vector<Extent>(size(), {0, 1}), 1e3).cheapest(weights));
}

double Region::budget_slack(std::span<const double> x) const {
  return weights.empty() ? kInfinity : limit - simd::dot(weights, x);
}

bool Region::admits(std::span<const double> x) const {
  return budget_slack(x) >= -kAllowance * std::abs(limit) &&
         (!sums_to_one || std::abs(total(x) - 1) <= 1e-9);
}

Interval Region::multiples_around(std::size_t product, double value) const {
  const double unit = step[product];
  const double count = value / unit;
  if (!(std::abs(count) < 1e15)) return {value, value};
  // For a step of 0.1, 3 / 10 is the double that people mean, and 3 * 0.1 is not.
  const double parts = std::round(1 / unit);
  const auto multiple = [&](double k) { return (1 / parts == unit ? k / parts : k * unit) + 0.0; };
  const double nearest = std::round(count);
  if (std::abs(count - nearest) <= 4 * kRounding * std::abs(nearest)) {
    return {multiple(nearest), multiple(nearest)};
  }
  return {multiple(std::floor(count)), multiple(std::ceil(count))};
}

Region Region::enclosed(std::span<const Extent> extents, double reach) const {
  Region walled = *this;
  for (std::size_t j = 0; j < size(); ++j) {
    const double middle = box[j].clamp(extents[j].centre);
    const double distance = reach * (extents[j].spread + std::abs(middle));
    if (box[j].low == -kInfinity) walled.box[j].low = middle - distance;
    if (box[j].high == kInfinity) walled.box[j].high = middle + distance;
  }
  return walled;
}

bool Region::presses_on(const Region& walled, std::span<const double> x) const {
  for (std::size_t j = 0; j < size(); ++j) {
    const Interval walls = walled.box[j];
    const double margin = 0.01 * walls.width();
    if (box[j].low == -kInfinity && x[j] < walls.low + margin) return true;
    if (box[j].high == kInfinity && x[j] > walls.high - margin) return true;
  }
  return false;
}

bool Region::is_finite() const {
  return std::all_of(box.begin(), box.end(),
                     [](Interval ends) { return ends.width() < kInfinity; });
}

bool Region::is_point() const {
  return std::all_of(box.begin(), box.end(), [](Interval ends) { return ends.width() == 0; });
}

Vector Region::cheapest(std::span<const double> slopes) const {
  Vector x(size());
  for (std::size_t j = 0; j < size(); ++j) {
    x[j] = sums_to_one || slopes[j] >= 0 ? box[j].low : box[j].high;
  }
  // A portfolio fills its cheapest assets first.
  for (double left = sums_to_one ? 1 - total(x) : 0; left > 0;) {
    std::size_t best = size();
    for (std::size_t j = 0; j < size(); ++j) {
      if (x[j] < box[j].high && (best == size() || slopes[j] < slopes[best])) best = j;
    }
    if (best == size()) break;
    x[best] = std::min(box[best].high, x[best] + left);
    left -= box[best].width();
  }
  return x;
}

void Region::project(std::span<double> x, std::span<const double> ease) const {
  if (weights.empty() && !sums_to_one) {
    for (std::size_t j = 0; j < size(); ++j) x[j] = box[j].clamp(x[j]);
    return;
  }
  // The nearest point is clamp(x - ease (price weights + shift)), for the right multipliers.
  const Vector from(x.begin(), x.end());
  const auto place = [&](double price, double shift) {
    for (std::size_t j = 0; j < size(); ++j) {
      const double pull = shift + (weights.empty() ? 0 : price * weights[j]);
      x[j] = box[j].clamp(from[j] - ease[j] * pull);
    }
  };
  const auto overshoot = [](double excess) { return std::abs(excess) < 1e-14 ? 0 : excess; };
  const auto slack_at = [&](double price) {
    const auto shortfall = [&](double shift) {
      place(price, shift);
      return overshoot(1 - total(x));
    };
    place(price, sums_to_one ? find_root(shortfall, 0, 1 / total(ease)) : 0);
    return budget_slack(x);
  };
  const double slack = slack_at(0);
  if (slack >= 0) return;
  double stiffness = 0;
  for (std::size_t j = 0; j < size(); ++j) stiffness += ease[j] * square(weights[j]);
  const double size_of_terms = std::abs(limit) - slack;
  const auto spare = [&](double price) { return overshoot(slack_at(price) / size_of_terms); };
  slack_at(std::min(find_root(spare, 0, -slack / stiffness), 1e200));
}

}  // namespace drobas
