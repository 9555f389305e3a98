#pragma once

#include "drobas/ambiguity/kl/objective.hpp"
#include "drobas/solvers/exact/hinge_newton.hpp"
#include "drobas/solvers/region.hpp"

namespace drobas {

/// Moves one product's best x to the best multiple of the region's step.
void move_to_best_multiple(AmbiguitySet& set, const Region& region, Solution& solution);

/// Solves one product's KL problem at one radius after another, each time starting from what the
/// last ones found.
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

  [[nodiscard]] Objective& objective();
  [[nodiscard]] double start(double root_radius);
  [[nodiscard]] Solution search(double radius);

  std::span<const Distribution> nominals_;
  const Loss& loss_;
  const Region& region_;
  bool shared_gamma_;
  std::optional<HingeNewton> newton_;   ///< The first try, where the problem suits it.
  std::optional<Objective> objective_;  ///< For the safe search. It is made when first needed.
  Extent extent_{};
  Found last_;
  Found before_last_;
};

}  // namespace drobas
