#pragma once

#include "drobas/ambiguity/kl/objective.hpp"
#include "drobas/solvers/exact/marginals.hpp"

namespace drobas {

/// A point, and a value that no x in the region goes below.
struct Candidate {
  Vector x;
  double floor = -kInfinity;
  std::size_t iterations = 0;
};

/// Minimises a sum of hinges on points, or a portfolio's cost, over a finite region, by Newton's
/// method along the path on which smoothing and logarithmic barriers fade out together.
///
/// It steers by hinges whose slopes are cut down to `steepest`. The floor is for the true ones.
[[nodiscard]] Candidate follow_central_path(Objective& objective, Marginals& marginals,
                                            const Region& region, std::span<const Extent> extents,
                                            double steepest = kInfinity);

}  // namespace drobas
