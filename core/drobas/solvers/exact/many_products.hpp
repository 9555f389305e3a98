#pragma once

#include "drobas/solvers/region.hpp"
#include "drobas/ambiguity/kl/objective.hpp"

namespace drobas {

/// Several products, or a portfolio. With a step it branches and bounds, up to a limit on the work.
[[nodiscard]] Solution solve_many_products(Objective& objective,
                                           std::span<const Distribution> nominals,
                                           const Region& region);

}  // namespace drobas
