#pragma once

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/solvers/region.hpp"

namespace drobas {

/// Good allowed multiples of the step near x: rounded, mended, and then improved one or two steps
/// at a time. Empty if rounding finds no allowed point.
[[nodiscard]] Vector round_to_lattice(AmbiguitySet& objective, const Region& region,
                                      std::span<const double> x);

}  // namespace drobas
