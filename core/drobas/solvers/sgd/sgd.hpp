#pragma once

#include <memory>
#include <span>

#include "drobas/solvers/region.hpp"
#include "drobas/ambiguity/kl/objective.hpp"

namespace drobas {

struct SgdRun {
  Solution solution;
  /// What gave the solution's value and gamma: the exact objective where the nominals have one, and
  /// otherwise that of fresh draws.
  std::unique_ptr<Objective> objective;
};

/// Stochastic gradients on (x, gamma), returning the mean of the later iterates.
[[nodiscard]] SgdRun solve_by_sgd(std::span<const Distribution> nominals, const Loss& loss,
                                  const Region& region, bool shared_gamma, double radius,
                                  const SgdOptions& options, std::uint64_t seed);

}  // namespace drobas
