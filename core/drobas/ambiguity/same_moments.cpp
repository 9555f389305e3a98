#include "drobas/ambiguity/same_moments.hpp"

#include <cmath>

namespace drobas {

SameMoments::SameMoments(double mean, double sd, const Loss& loss)
    : AmbiguitySet(loss), mean_(mean), sd_(sd), envelope_(loss.pieces()) {}

Bounds SameMoments::assess(std::span<const double> x, Slack /*slack*/) {
  envelope_.move_to(x[0]);
  // Two points have these moments if their distances from the mean multiply to the variance. The
  // worst lie equally far from the kink, unless that puts one below 0.
  demands_ = {mean_, mean_};
  masses_ = {1, 0};
  if (sd_ > 0) {
    const auto stretches = envelope_.stretches();
    const double bend = stretches.size() > 1 ? stretches[0].range.high - mean_ : 0;
    const double kink = Interval{-square(kLargest), square(kLargest)}.clamp(bend);
    const double long_side = std::sqrt(square(kink) + square(sd_)) + std::abs(kink);
    const double below = std::min(mean_, kink < 0 ? long_side : square(sd_) / long_side);
    const double above = square(sd_) / below;
    demands_ = {mean_ - below, mean_ + above};
    masses_ = {above / (above + below), below / (above + below)};
  }
  Bounds bounds;
  slope_ = 0;
  for (std::size_t k = 0; k < 2; ++k) {
    const Stretch& stretch = envelope_.stretch_at(demands_[k]);
    const double part = masses_[k] * envelope_.cost(stretch, demands_[k]);
    bounds.lower = bounds.upper += part;
    bounds.scale += std::abs(part);
    slope_ += masses_[k] * stretch.slope;
  }
  return bounds;
}

void SameMoments::add_subgradient(double factor, std::span<double> gradient) {
  gradient[0] += factor * slope_;
}

Discrete SameMoments::worst_case(std::span<const double> /*x*/) {
  return {Matrix::column({demands_[0], demands_[1]}), {masses_[0], masses_[1]}};
}

}  // namespace drobas
