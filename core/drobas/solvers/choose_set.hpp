#pragma once

#include <memory>
#include <span>

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/ambiguity/ball_choice.hpp"
#include "drobas/distributions/distribution.hpp"

namespace drobas {

/// Whether the problem is one for ambiguity/kl, which has solvers of its own.
[[nodiscard]] inline bool is_plain_kl(const BallChoice& ball, const Loss& loss) {
  return ball.type == BallType::Kl && loss.risk().aversion == 0;
}

/// The set for any other problem. Where there is none it throws, and says what would work.
/// The nominals and the loss must outlive it.
[[nodiscard]] std::unique_ptr<AmbiguitySet> choose_set(const BallChoice& ball,
                                                       std::span<const Distribution> nominals,
                                                       const Loss& loss);

}  // namespace drobas
