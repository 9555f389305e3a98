#pragma once

#include "drobas/solvers/region.hpp"
#include "drobas/ambiguity/kl/objective.hpp"

namespace drobas {

/// A point, and a value that no x in the region goes below.
struct Candidate {
  Vector x;
  double floor = -kInfinity;
  std::size_t iterations = 0;
};

/// Minimises a sum of hinges or a portfolio's cost over a finite region, by Newton's method along
/// the path on which smoothing and logarithmic barriers fade out together.
[[nodiscard]] Candidate follow_central_path(Objective& objective, const Region& region,
                                            std::span<const Extent> extents);

}  // namespace drobas
