#include "drobas/ambiguity/wasserstein/moved_demand.hpp"

#include <cmath>

#include "drobas/ambiguity/bracket.hpp"
#include "drobas/math/simd.hpp"

namespace drobas {

MovedDemand::MovedDemand(const Discrete& nominal, const Loss& loss, bool squared, Interval support)
    : AmbiguitySet(loss),
      points_(nominal),
      squared_(squared),
      support_(support),
      envelope_(loss.pieces()) {
  const double downwards = -envelope_.pieces().front().excess;
  const double upwards = envelope_.pieces().back().excess;
  steepest_ = std::max(downwards, upwards);
  if (squared) return;
  if (support.low == -kInfinity) least_price_ = std::max(least_price_, downwards);
  if (support.high == kInfinity) least_price_ = std::max(least_price_, upwards);
}

double MovedDemand::effort_of(double move) const {
  return squared_ ? square(move) : std::abs(move);
}

double MovedDemand::wanted_move(const Stretch& stretch, double price) const {
  if (squared_) return stretch.excess / (2 * price);
  return std::abs(stretch.excess) > price ? stretch.excess * kInfinity : 0;
}

// A steeper stretch gains on a flatter one as demand rises, so each is best on one run of points.
void MovedDemand::find_runs(double price) {
  const Vector& demands = points_.values.data;
  const auto gain = [&](const Stretch& stretch, double wanted, double demand) {
    const double move = Interval{support_.low - demand, support_.high - demand}.clamp(wanted);
    const double charge = move == 0 ? 0 : price * effort_of(move);
    return envelope_.cost(stretch, demand) + (stretch.excess * move - charge);
  };
  runs_.clear();
  for (const Stretch& stretch : envelope_.stretches()) {
    const double wanted = wanted_move(stretch, price);
    std::size_t first = 0;
    for (; !runs_.empty(); runs_.pop_back(), first = 0) {
      const Run last = runs_.back();
      const double last_wanted = wanted_move(*last.stretch, price);
      const auto stays = [&](double demand) {
        return gain(*last.stretch, last_wanted, demand) >= gain(stretch, wanted, demand);
      };
      const double* const begin = demands.data();
      first = std::partition_point(begin + last.first, begin + demands.size(), stays) - begin;
      if (first > last.first) break;
    }
    if (first < demands.size()) runs_.push_back({&stretch, first});
  }
  runs_.push_back({nullptr, demands.size()});
}

MovedDemand::Plan MovedDemand::plan_at(double price) {
  using simd::both;
  using simd::Pair;
  find_runs(price);
  Plan plan{price};
  for (std::size_t k = 0; k + 1 < runs_.size(); ++k) {
    const Stretch& stretch = *runs_[k].stretch;
    // Lengths are measured in the direction of the move.
    const double sign = stretch.excess > 0 ? 1 : -1;
    const Pair wanted = both(sign * wanted_move(stretch, price));
    const Pair end = both(sign > 0 ? support_.high : support_.low);
    const Pair x = both(envelope_.x());
    const double* const demands = &points_.values.data[runs_[k].first];
    const double* const masses = &points_.masses[runs_[k].first];
    Pair mass = both(0);
    Pair excess = mass;
    Pair lengths = mass;
    Pair squares = mass;
    Pair free = mass;
    simd::for_pairs(runs_[k + 1].first - runs_[k].first, [&](auto at) {
      const Pair p = at.load_weights(masses);
      const Pair room = sign * (end - at.load(demands));
      const Pair length = -simd::max(-wanted, -room);
      mass += p;
      excess += p * (at.load(demands) - x);
      lengths += p * length;
      squares += p * length * length;
      free += wanted < room ? p : both(0);
    });
    const double varying = stretch.excess * (simd::sum(excess) + sign * simd::sum(lengths));
    const double level = simd::sum(mass) * stretch.level;
    plan.cost += varying + level;
    plan.size += std::abs(varying) + std::abs(level);
    plan.slope += simd::sum(mass) * stretch.slope;
    plan.effort += simd::sum(squared_ ? squares : lengths);
    if (squared_) plan.free_effort += simd::sum(free) * square(wanted[0]);
  }
  return plan;
}

double MovedDemand::next_price(const Plan& plan, double allowance) const {
  if (!squared_) return least_price_;
  // While the runs stay, the free effort goes as 1 / price^2. The aim is just inside the allowance.
  const double left = allowance * (1 - 1e-13) - (plan.effort - plan.free_effort);
  if (plan.free_effort > 0 && left > 0) return plan.price * std::sqrt(plan.free_effort / left);
  return plan.effort > allowance ? plan.price * 8 : plan.price / 8;
}

Bounds MovedDemand::assess(std::span<const double> x, Slack /*slack*/) {
  envelope_.move_to(x[0]);
  const double allowance = effort_of(radius);
  share_beyond_ = 0;
  if (allowance == 0 || steepest_ == 0) {
    within_ = plan_at(kInfinity);
    return {.upper = within_.cost, .lower = within_.cost, .scale = within_.size};
  }
  // Where the cost is 0 all over the support, a size of 0 would let the price fall for ever.
  const double least_size = 1e-12 * steepest_ * std::min(radius, support_.width());
  double price = squared_ ? steepest_ / (3 * radius) : steepest_;
  if (squared_ && within_.free_effort > 0) {
    price = Interval{1e-6 * price, 2 * price}.clamp(within_.price);
  }
  Bounds bounds{.upper = kInfinity, .lower = -kInfinity};
  Bracket prices;
  for (int pass = 0; pass < 200; ++pass) {
    const Plan plan = plan_at(price);
    const double spare = allowance - plan.effort;
    const double gap_before = bounds.upper - bounds.lower;
    prices.add({price, plan.cost + price * spare, spare});
    // Far beyond the allowance the dual is a small difference, and must not round downwards.
    const double rounding = 16 * kRounding * price * std::max(0.0, -spare);
    bounds.upper = std::min(bounds.upper, plan.cost + price * spare + rounding);
    (spare < 0 ? beyond_ : within_) = plan;
    if (prices.is_closed()) share_beyond_ = prices.falling_share();
    if (spare >= 0 || prices.is_closed()) {
      const double earned = least_price_ * (allowance - within_.effort);
      bounds.lower = within_.cost +
                     (share_beyond_ > 0 ? share_beyond_ * (beyond_.cost - within_.cost) : earned);
      bounds.scale = std::max({within_.size, std::abs(bounds.lower), least_size});
    }
    const double gap = bounds.upper - bounds.lower;
    if (gap <= kTolerance / 4 * bounds.scale) break;
    price = next_price(plan, allowance);
    if (prices.is_closed() && (!prices.holds(price) || gap > gap_before / 2)) {
      price = prices.crossing();
    }
    if (!prices.holds(price)) break;
  }
  return bounds;
}

void MovedDemand::add_subgradient(double factor, std::span<double> gradient) {
  gradient[0] += factor * ((1 - share_beyond_) * within_.slope + share_beyond_ * beyond_.slope);
}

double MovedDemand::numbers() const { return static_cast<double>(points_.size()); }

}  // namespace drobas
