#pragma once

#include "drobas/ambiguity/kl/objective.hpp"

namespace drobas {

/// The mean of the balls' worst cases at x, the last point that `objective` assessed. A discrete
/// nominal keeps its points and their order. Densities share one even grid.
[[nodiscard]] Discrete worst_distribution(Objective& objective,
                                          std::span<const Distribution> nominals,
                                          std::span<const double> x);

}  // namespace drobas
