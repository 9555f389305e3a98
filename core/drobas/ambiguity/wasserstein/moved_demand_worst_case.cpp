#include "drobas/ambiguity/wasserstein/moved_demand.hpp"

// Turns the plans of the last assessment into a distribution.
namespace drobas {

Vector MovedDemand::destinations(double price) {
  find_runs(price);
  Vector moved = points_.values.data;
  for (std::size_t k = 0; k + 1 < runs_.size(); ++k) {
    const double wanted = wanted_move(*runs_[k].stretch, price);
    for (std::size_t i = runs_[k].first; i < runs_[k + 1].first; ++i) {
      moved[i] = support_.clamp(moved[i] + wanted);
    }
  }
  return moved;
}

/// Spends the effort that is left on the mass of the steepest open-ended stretch. If that has none,
/// the worst case is only a limit, which a speck of mass from very far out comes close to.
void MovedDemand::spend_outwards(Discrete& worst, double spare) const {
  const Stretch& last = envelope_.stretches().back();
  const bool upwards = support_.high == kInfinity && last.excess == least_price_;
  const Interval range = (upwards ? last : envelope_.stretches().front()).range;
  const auto is_there = [&](double demand) { return range.clamp(demand) == demand; };
  Vector& demands = worst.values.data;
  double mass = 0;
  for (std::size_t i = 0; i < demands.size(); ++i) {
    if (is_there(demands[i])) mass += worst.weights[i];
  }
  if (mass > 0) {
    for (double& demand : demands)
      demand += is_there(demand) ? (upwards ? spare : -spare) / mass : 0;
    return;
  }
  const std::size_t outermost = upwards ? demands.size() - 1 : 0;
  mass = 1e-12 * worst.weights[outermost];
  worst.weights[outermost] -= mass;
  worst.weights.push_back(mass);
  demands.push_back(demands[outermost] + (upwards ? spare : -spare) / mass);
}

Discrete MovedDemand::worst_case(std::span<const double> /*x*/) {
  Discrete worst{Matrix::column(destinations(within_.price)), points_.masses};
  Vector& near = worst.values.data;
  if (share_beyond_ > 0) {
    const Vector far = destinations(beyond_.price);
    for (std::size_t i = 0; i < far.size(); ++i) {
      // On one stretch, the mean of the two moves costs the same and takes no more effort.
      if (&envelope_.stretch_at(near[i]) == &envelope_.stretch_at(far[i])) {
        near[i] += share_beyond_ * (far[i] - near[i]);
        continue;
      }
      near.push_back(far[i]);
      worst.weights.push_back(share_beyond_ * worst.weights[i]);
      worst.weights[i] *= 1 - share_beyond_;
    }
  } else if (least_price_ > 0 && radius > within_.effort) {
    spend_outwards(worst, radius - within_.effort);
  }
  worst.values.rows = near.size();
  return worst;
}

}  // namespace drobas
