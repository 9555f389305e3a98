#include "drobas/ambiguity/kl/shared_ball.hpp"

namespace drobas {

SharedBall::SharedBall(std::span<const std::unique_ptr<Ball>> members)
    : members_(members), share_(1 / static_cast<double>(members.size())) {
  least_divergence = 0;
  for (const auto& member : members_) {
    tilt_limit = std::min(tilt_limit, member->tilt_limit);
    least_divergence = std::max(least_divergence, member->least_divergence);
  }
}

Peak SharedBall::move_to(std::span<const double> x) {
  Peak mean{0, 0};
  for (const auto& member : members_) {
    const Peak peak = member->move_to(x);
    for (const auto field :
         {&Peak::cost, &Peak::divergence, &Peak::slope, &Peak::jump, &Peak::swing}) {
      mean.*field += share_ * peak.*field;
    }
  }
  return mean;
}

Tilt SharedBall::tilt(double t) {
  Tilt mean;
  for (const auto& member : members_) {
    const Tilt own = member->tilt(t);
    for (const auto field :
         {&Tilt::mean, &Tilt::variance, &Tilt::divergence, &Tilt::slope, &Tilt::slope_variance,
          &Tilt::covariance, &Tilt::jump, &Tilt::jump_covariance, &Tilt::kink_curvature}) {
      mean.*field += share_ * own.*field;
    }
    mean.below = std::max(mean.below, own.below);
    mean.above = std::max(mean.above, own.above);
  }
  return mean;
}

}  // namespace drobas
