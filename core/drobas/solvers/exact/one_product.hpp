#pragma once

#include "drobas/ambiguity/kl/objective.hpp"
#include "drobas/solvers/problem.hpp"
#include "drobas/solvers/region.hpp"

namespace drobas {

/// Newton's method on (x, gamma) together, kept safe and proven by cutting planes. `spread` is the
/// size of a first step. The region's step is left to the caller.
[[nodiscard]] Solution solve_one_product(Objective& objective, Interval range, double start,
                                         double spread);

}  // namespace drobas
