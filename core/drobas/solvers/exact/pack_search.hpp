#pragma once

#include "drobas/solvers/exact/interior_point.hpp"
#include "drobas/solvers/exact/marginals.hpp"

namespace drobas {

/// The best multiples of the step for a sum of hinges over a finite region, by branch and bound.
/// Each bound is a knapsack against a fixed distribution, so at radius 0 the first is the answer.
///
/// It starts from an x near the best continuous one, and from the distribution in `marginals` if
/// there is one. It stops after visiting `work` numbers, or five times as many if it is not yet
/// within 0.1%.
[[nodiscard]] Candidate search_packs(AmbiguitySet& set, Marginals& marginals, const Region& region,
                                     const Candidate& start, double work);

}  // namespace drobas
