#pragma once

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/solvers/region.hpp"

namespace drobas {

/// Several products, or a portfolio. With a step it branches and bounds, up to a limit on the work.
[[nodiscard]] Solution solve_many_products(AmbiguitySet& objective,
                                           std::span<const Distribution> nominals,
                                           const Region& region);

/// The same at one radius after another, each time starting from the last answer.
void sweep_many_products(AmbiguitySet& objective, std::span<const Distribution> nominals,
                         const Region& region, std::span<const double> radii,
                         std::span<Solution> solutions);

}  // namespace drobas
