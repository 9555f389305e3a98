#pragma once

#include <span>

#include "drobas/solvers/exact/interior_point.hpp"

namespace drobas {

/// The share by which an answer of stochastic gradients may cost more than the best, unwarned.
[[nodiscard]] inline double allowed_regret(std::size_t products) {
  return products == 1 ? 1e-3 : 5e-3;
}

/// Allowed multiples of the step near x, or x itself without a step, with a floor if finding them
/// gave one.
[[nodiscard]] Candidate on_lattice(Objective& objective, std::span<const Distribution> nominals,
                                   const Region& region, Vector x);

/// Whether a lower bound on the optimum proves the candidate within `allowed_regret`. A quick bound
/// is tried first, and the exact solver's only if that falls short. One product's step is ignored.
[[nodiscard]] bool is_proven_near(Objective& objective, std::span<const Distribution> nominals,
                                  const Region& region, const Candidate& found);

/// After `assess` on importance-weighted draws: about how far their value may be from the truth,
/// as three standard errors plus the bias. Infinite if the worst case rests on a handful of them.
[[nodiscard]] double sampling_error(Objective& objective, std::span<const Distribution> nominals);

}  // namespace drobas
