#pragma once

#include <span>
#include <vector>

#include "drobas/solvers/problem.hpp"

namespace drobas {

/// Throws unless there is a nominal, all are valid, and all have the same number of products.
void validate_nominals(std::span<const Distribution> nominals, bool name_each);

/// The x with the least worst-case cost.
[[nodiscard]] Solution solve(Problem&& problem, double radius, const SolveOptions& options = {});
[[nodiscard]] inline Solution solve(const Problem& problem, double radius,
                                    const SolveOptions& options = {}) {
  return solve(Problem(problem), radius, options);
}

/// One solution for each radius, on the same draws.
[[nodiscard]] std::vector<Solution> sweep(Problem&& problem, std::span<const double> radii,
                                          const SolveOptions& options = {});
[[nodiscard]] inline std::vector<Solution> sweep(const Problem& problem,
                                                 std::span<const double> radii,
                                                 const SolveOptions& options = {}) {
  return sweep(Problem(problem), radii, options);
}

/// The worst case at x, which need not meet the constraints.
[[nodiscard]] Evaluation evaluate(Problem problem, double radius, std::span<const double> x,
                                  const SolveOptions& options = {});

/// For one product, the mean over nominals of gamma radius + gamma ln E exp(f / gamma): a row for
/// each gamma and a column for each x. Infinite where the expectation is.
[[nodiscard]] Matrix landscape(Problem problem, double radius, std::span<const double> xs,
                               std::span<const double> gammas, const SolveOptions& options = {});

}  // namespace drobas
