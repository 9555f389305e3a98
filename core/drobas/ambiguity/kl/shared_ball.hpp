#pragma once

#include <memory>
#include <span>

#include "drobas/ambiguity/kl/ball.hpp"

namespace drobas {

/// Balls under one gamma. Every moment is the mean of theirs.
class SharedBall final : public Ball {
 public:
  explicit SharedBall(std::span<const std::unique_ptr<Ball>> members);

  Peak move_to(std::span<const double> x) override;
  Tilt tilt(double t) override;

 private:
  std::span<const std::unique_ptr<Ball>> members_;
  double share_;
};

}  // namespace drobas
