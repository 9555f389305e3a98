#pragma once

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/solvers/exact/interior_point.hpp"

namespace drobas {

/// Minimises over a finite region from values and subgradients alone, by the level method of
/// Lemarechal, Nemirovskii and Nesterov. Each assessment gives a cut: a plane below the cost. The
/// next x is the one nearest to the best so far at which every cut is down to some level, and where
/// there is none the level is a proven floor. It stops early once it has visited `work` numbers.
[[nodiscard]] Candidate cut_to_minimum(AmbiguitySet& set, const Region& region,
                                       std::span<const Extent> extents, double work);

}  // namespace drobas
