#pragma once

#include "drobas/solvers/region.hpp"
#include "drobas/ambiguity/kl/objective.hpp"

namespace drobas {

/// Solves at one radius after another, each time starting from what the last ones found.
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
  void move_to_best_multiple(Solution& solution);

  std::span<const Distribution> nominals_;
  const Region& region_;
  Objective objective_;
  Extent extent_{};
  Found last_;
  Found before_last_;
};

}  // namespace drobas
