#pragma once

#include <memory>
#include <span>

#include "drobas/ambiguity/kl/objective.hpp"
#include "drobas/solvers/region.hpp"
#include "drobas/solvers/sgd/schedule.hpp"

namespace drobas {

struct SgdRun {
  Solution solution;
  /// What gave the solution's value and gamma: the exact objective where the nominals have one, and
  /// otherwise that of fresh draws.
  std::unique_ptr<Objective> objective;
  double error = 0;  ///< How far fresh draws may leave the value from the truth.
};

/// Stochastic gradients on (x, gamma), returning the mean of the later iterates.
[[nodiscard]] SgdRun solve_by_sgd(std::span<const Distribution> nominals, const Loss& loss,
                                  const Region& region, bool shared_gamma, double radius,
                                  const SgdOptions& options, std::uint64_t seed);

/// The same, with every count given.
[[nodiscard]] SgdRun solve_by_sgd(std::span<const Distribution> nominals, const Loss& loss,
                                  const Region& region, bool shared_gamma, double radius,
                                  const Schedule& schedule, std::uint64_t seed);

}  // namespace drobas
