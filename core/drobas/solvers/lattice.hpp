#pragma once

#include "drobas/solvers/region.hpp"
#include "drobas/ambiguity/kl/objective.hpp"

namespace drobas {

/// Good allowed multiples of the step near x: rounded, mended, and then improved one or two steps
/// at a time. Empty if rounding finds no allowed point.
[[nodiscard]] Vector round_to_lattice(Objective& objective, const Region& region,
                                      std::span<const double> x);

}  // namespace drobas
