#pragma once

#include <optional>

#include "drobas/solvers/exact/interior_point.hpp"
#include "drobas/solvers/exact/smoothed.hpp"

namespace drobas {

/// Minimises a sum of hinges on points over a finite box, by Newton's method from `start`.
///
/// Against a fixed worst case the products part ways, and each one's cost is known with all its
/// kinks. A step minimises their sum, plus the curvature that comes from the worst case moving with
/// x. That takes a few steps where the interior method takes fifteen or more. It gives up, with no
/// answer, where the curvature is infinite (a gamma of 0) or vanishes (x may not be unique).
[[nodiscard]] std::optional<Candidate> step_over_kinks(Objective& objective, Smoothed& unrounded,
                                                       Marginals& marginals, const Region& region,
                                                       Vector start);

}  // namespace drobas
