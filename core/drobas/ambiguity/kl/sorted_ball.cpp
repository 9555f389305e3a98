#include "drobas/ambiguity/kl/sorted_ball.hpp"

#include <cmath>

#include "drobas/ambiguity/kl/exponential_pass.hpp"

namespace drobas {

SortedBall::SortedBall(const Envelope& envelope, std::size_t capacity)
    : envelope_(envelope),
      capacity_(capacity),
      storage_(2 * capacity),
      ends_(envelope.pieces().size()) {}

std::size_t SortedBall::count_up_to(double demand, std::size_t guess) const {
  if (demand >= values()[size_ - 1]) return size_;
  if (guess > 0 && values()[guess - 1] <= demand && demand < values()[guess]) return guess;
  std::size_t count = 0;
  for (std::size_t left = size_; left > 1;) {
    const std::size_t half = left / 2;
    count += values()[count + half - 1] <= demand ? half : 0;
    left -= half;
  }
  return count;
}

Peak SortedBall::move_to(std::span<const double> /*x*/) {
  const auto stretches = envelope_.stretches();
  const Interval range{values()[0], values()[size_ - 1]};
  costs_ = kNowhere;
  for (std::size_t k = 0; k < stretches.size(); ++k) {
    const Stretch& stretch = stretches[k];
    ends_[k] = count_up_to(stretch.range.high, ends_[k]);
    const std::size_t begin = k == 0 ? 0 : ends_[k - 1];
    if (begin == ends_[k]) continue;
    const double first = envelope_.cost(stretch, values()[begin]);
    const double last = envelope_.cost(stretch, values()[ends_[k] - 1]);
    costs_ = costs_.hull({std::min(first, last), std::max(first, last)});
  }
  typical_cost_ = costs_.clamp(envelope_.cost(range.clamp(mean_)));
  return find_peak();
}

Peak SortedBall::find_peak() {
  // A convex cost is largest at an end, or everywhere.
  const auto stretches = envelope_.stretches();
  double mass = 0;
  double slope = 0;
  const std::size_t stride = costs_.width() == 0 ? 1 : size_ - 1;
  for (std::size_t i = 0, k = 0; i < size_; i += stride) {
    while (ends_[k] <= i) ++k;
    if (envelope_.cost(stretches[k], values()[i]) < costs_.high) continue;
    mass += weights()[i];
    slope += weights()[i] * stretches[k].slope;
  }
  // Rounding can move the top to a kink just inside; the search over t copes without a peak.
  if (mass == 0) return {.cost = costs_.high, .swing = costs_.width()};
  const double swing = costs_.width();
  if (mass != peak_mass_) peak_divergence_ = -std::log(peak_mass_ = mass);
  const double divergence = swing == 0 ? 0 : peak_divergence_;
  // The largest of n costs lies further out, in sds, as ln n grows.
  return {costs_.high, divergence, slope / mass, 0, swing, swing / (1.3 + 0.6 * divergence)};
}

double SortedBall::likelihood_ratio(double cost) const {
  return std::exp(t_ * (cost - costs_.high)) / mass_;
}

Tilt SortedBall::tilt(double t) {
  // Moments are taken about where Q's mass is, so that the variance does not cancel.
  const double centre = t * (costs_.high - typical_cost_) < 8 ? typical_cost_ : costs_.high;
  const Tilt first = tilt_about(t, centre);
  return square(first.mean - centre) > 1e4 * first.variance ? tilt_about(t, first.mean) : first;
}

Tilt SortedBall::tilt_about(double t, double centre) {
  // Exponents are taken from the largest cost, so none is positive.
  const double shift = t * (centre - costs_.high);
  const auto stretches = envelope_.stretches();
  PassSums all;
  PassSums sloped;  // The sums of e a, e a z and e a^2, for the slope a.
  std::size_t begin = 0;
  bool on_kink = false;
  for (std::size_t k = 0; k < stretches.size(); begin = ends_[k++]) {
    const Stretch& stretch = stretches[k];
    if (begin == ends_[k]) continue;
    const PassSums run =
        exponential_pass(values() + begin, weights() + begin, ends_[k] - begin,
                         {envelope_.x(), stretch.excess, stretch.level - centre, t, shift});
    all = {all.mass + run.mass, all.first + run.first, all.second + run.second};
    sloped = {sloped.mass + stretch.slope * run.mass, sloped.first + stretch.slope * run.first,
              sloped.second + square(stretch.slope) * run.mass};
    on_kink = on_kink || values()[ends_[k] - 1] == stretch.range.high;
  }
  t_ = t;
  mass_ = all.mass;
  kink_ratio_ = -1;
  const double scale = 1 / all.mass;
  const double offset = all.first * scale;
  const double slope = sloped.mass * scale;
  Tilt result{.mean = centre + offset,
              .variance = std::max(0.0, all.second * scale - offset * offset),
              .divergence = t == 0 ? 0 : t * offset + shift - std::log(all.mass),
              .below = (centre - costs_.low) + offset,
              .above = (costs_.high - centre) - offset,
              .slope = slope,
              .slope_variance = sloped.second * scale - slope * slope,
              .covariance = sloped.first * scale - slope * offset};
  for (std::size_t k = 0; on_kink && k + 1 < stretches.size(); ++k) {
    const double kink = stretches[k].range.high;
    if (ends_[k] == 0 || values()[ends_[k] - 1] != kink) continue;
    const double cost = envelope_.cost(stretches[k], kink);
    result.add_kink(weights()[ends_[k] - 1] * likelihood_ratio(cost), cost, stretches[k].slope,
                    stretches[k + 1].slope);
  }
  return result;
}

}  // namespace drobas
