#include "drobas/solvers/exact/marginals.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "drobas/math/calculus.hpp"

namespace drobas {

void Marginals::sort_points(std::span<const Matrix* const> points) {
  columns_.resize(set_.loss().products());
  Vector demands;
  std::vector<Tagged> sorted;
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    demands.clear();
    for (const Matrix* rows : points) {
      for (std::size_t i = 0; i < rows->rows; ++i) demands.push_back((*rows)(i, j));
    }
    const std::span<const double> group = demands;
    sorted.resize(demands.size());
    merge_sorted({&group, 1}, sorted);
    Column& own = columns_[j];
    own.places.resize(sorted.size());
    own.demands.reserve(sorted.size());
    for (const Tagged& point : sorted) {
      if (own.demands.empty() || own.demands.back() != point.value) {
        own.demands.push_back(point.value);
      }
      own.places[point.position] = static_cast<std::uint32_t>(own.demands.size() - 1);
    }
  }
}

void Marginals::reweigh(Vector weights) {
  if (columns_.empty() && !weights.empty()) {
    std::vector<const Matrix*> points;
    for (std::size_t k = 0; k < kl_->size(); ++k) {
      if (kl_->kind(k) != Objective::Kind::Scenario) continue;
      points.push_back(&kl_->ball<ScenarioBall>(k).scenarios.points);
    }
    sort_points(points);
  }
  weights_ = std::move(weights);
  mass_ = std::accumulate(weights_.begin(), weights_.end(), 0.0);
  for (Column& own : columns_) own.is_current = false;
}

void Marginals::mix_in(Vector weights, double share) {
  for (std::size_t i = 0; share < 1 && i < weights_.size(); ++i) {
    weights[i] = share * weights[i] + (1 - share) * weights_[i];
  }
  reweigh(std::move(weights));
}

void Marginals::take_shares(double share) {
  Vector weights;
  weights.reserve(weights_.size());
  normals_.clear();
  for (std::size_t k = 0; k < kl_->size(); ++k) {
    if (kl_->kind(k) == Objective::Kind::Independent) {
      normals_.push_back(&kl_->ball<IndependentBall>(k));
    } else {
      const Vector& own = kl_->ball<ScenarioBall>(k).shares;
      weights.insert(weights.end(), own.begin(), own.end());
    }
  }
  for (double& weight : weights) weight /= static_cast<double>(kl_->size());
  mix_in(std::move(weights), share);
}

void Marginals::follow(std::span<const double> x, double share) {
  set_.assess(x);
  if (kl_ != nullptr) {
    kl_->tilt_to_worst();
    take_shares(share);
    return;
  }
  const Discrete worst = set_.worst_case(x);
  const Matrix* const points = &worst.values;
  if (columns_.empty()) sort_points({&points, 1});
  mix_in(worst.probabilities(), share);
}

Marginals::Column& Marginals::column(std::size_t product) {
  Column& own = columns_[product];
  if (own.is_current) return own;
  own.is_current = true;
  const std::size_t count = own.demands.size();
  const Hinge hinge = set_.loss().hinges()[product];
  masses_.resize(count);
  std::fill(masses_.begin(), masses_.end(), 0.0);
  own.costs.resize(count);
  own.slopes.resize(count);
  for (std::size_t i = 0; i < weights_.size(); ++i) masses_[own.places[i]] += weights_[i];
  // Shortages are summed from the top and leftovers from the bottom, so that neither is a small
  // difference.
  double cost = 0;
  double slope = 0;
  for (std::size_t i = count; i-- > 0;) {
    own.costs[i] = cost;
    own.slopes[i] = slope;
    slope -= hinge.under * masses_[i];
    if (i > 0) cost -= slope * (own.demands[i] - own.demands[i - 1]);
  }
  cost = slope = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) cost += slope * (own.demands[i] - own.demands[i - 1]);
    slope += hinge.over * masses_[i];
    own.costs[i] += cost;
    own.slopes[i] += slope;
  }
  return own;
}

Marginals::Tangent Marginals::tangent(std::size_t product, double order) {
  const auto [over, under, drift] = set_.loss().hinges()[product];
  Tangent sum{drift * order, drift};
  if (!weights_.empty()) {
    const Column& own = column(product);
    const auto next = static_cast<std::size_t>(
        std::upper_bound(own.demands.begin(), own.demands.end(), order) - own.demands.begin());
    const double slope = next > 0 ? own.slopes[next - 1] : -under * mass_;
    // From the lower end of the stretch, where nothing cancels.
    const std::size_t from =
        next == 0 || (slope < 0 && next < own.demands.size()) ? next : next - 1;
    sum = {sum.cost + own.costs[from] + slope * (order - own.demands[from]), drift + slope};
  }
  for (const IndependentBall* ball : normals_) {
    const double moved = order - ball->products()[product].order;
    const auto add = [&](bool beyond, Interval demands, double slope) {
      const Segment part = ball->part(product, beyond, demands);
      const double rate = slope * std::exp(part.log_mass) / static_cast<double>(kl_->size());
      sum = {sum.cost + rate * (moved - part.offset), sum.slope + rate};
    };
    for (const bool beyond : {false, true}) {
      add(beyond, {-kInfinity, order}, over);
      add(beyond, {order, kInfinity}, -under);
    }
  }
  return sum;
}

double Marginals::cost(std::size_t product, double order) { return tangent(product, order).cost; }

double Marginals::best_order(std::size_t product, double charge, double curvature, double from) {
  Column& own = column(product);
  const Hinge hinge = set_.loss().hinges()[product];
  charge += hinge.drift;
  const auto falls_after = [&](std::size_t i) {
    return own.slopes[i] + charge + curvature * (own.demands[i] - from) < 0;
  };
  std::size_t& turn = own.turn;
  while (turn > 0 && !falls_after(turn - 1)) --turn;
  while (turn < own.demands.size() && falls_after(turn)) ++turn;
  const double slope = charge + (turn > 0 ? own.slopes[turn - 1] : -hinge.under * mass_);
  const double flat_at = slope == 0 ? from : from - slope / curvature;
  return turn < own.demands.size() ? std::min(flat_at, own.demands[turn]) : flat_at;
}

Vector Marginals::best_orders(const Region& region, double price) {
  Vector orders(region.size());
  for (std::size_t j = 0; j < orders.size(); ++j) {
    const double charge = region.weights.empty() ? 0 : price * region.weights[j];
    const auto slope = [&](double order) { return tangent(j, order).slope + charge; };
    const Interval ends = region.box[j];
    if (normals_.empty()) {
      orders[j] = ends.clamp(best_order(j, charge, 0, ends.low));
    } else if (slope(ends.low) >= 0) {
      orders[j] = ends.low;
    } else if (slope(ends.high) < 0) {
      orders[j] = ends.high;
    } else {
      const auto& near = normals_[0]->products()[j];
      const double stride = near.law.sd > 0 ? near.law.sd : 1e-3 * ends.width();
      orders[j] = ends.clamp(find_root(slope, near.order, stride));
    }
  }
  return orders;
}

double Marginals::floor(const Region& region, double price) {
  const Vector orders = best_orders(region, price);
  double total = region.weights.empty() ? 0 : -price * region.budget_slack(orders);
  for (std::size_t j = 0; j < orders.size(); ++j) total += cost(j, orders[j]);
  return total;
}

double Marginals::floor(const Region& region) {
  const auto slack = [&](double price) { return region.budget_slack(best_orders(region, price)); };
  if (slack(0) >= 0) return floor(region, 0);
  // No order grows at a price above the steepest saving.
  double highest = 0;
  for (std::size_t j = 0; j < region.size(); ++j) {
    const auto [over, under, drift] = set_.loss().hinges()[j];
    if (region.weights[j] == 0) continue;
    highest = std::max(highest, (over + under + std::abs(drift)) / std::abs(region.weights[j]));
  }
  return floor(region, std::min(highest, find_root(slack, 0, 1e-3 * highest)));
}

}  // namespace drobas
