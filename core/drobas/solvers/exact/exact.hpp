#pragma once

#include "drobas/ambiguity/kl/objective.hpp"
#include "drobas/solvers/region.hpp"

namespace drobas {

/// Moves one product's best x to the best multiple of the region's step.
void move_to_best_multiple(AmbiguitySet& set, const Region& region, Solution& solution);

/// Solves a KL problem at one radius after another, each time starting from what the last ones
/// found.
class ExactSolver {
 public:
  /// The arguments must outlive this.
  ExactSolver(std::span<const Distribution> nominals, const Loss& loss, const Region& region,
              bool shared_gamma);

  [[nodiscard]] Solution solve(double radius);

 private:
  struct Found {
    double root_radius = -1;
    double x = 0;
  };

  [[nodiscard]] double start(double root_radius);

  std::span<const Distribution> nominals_;
  const Region& region_;
  Objective objective_;
  Extent extent_{};
  Found last_;
  Found before_last_;
};

}  // namespace drobas
