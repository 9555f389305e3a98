#pragma once

#include "drobas/ambiguity/kl/objective.hpp"

namespace drobas {

/// Where a local model of one product's objective is least, given its last assessment, at x. The
/// model is Newton's parabola plus the kinks that the points put in the way. It may be infinite.
[[nodiscard]] double propose(Objective& objective, double x, const Bounds& bounds);

/// The best x at radius 0 for a hinge cost on points, and the smallest of them if several tie.
[[nodiscard]] double critical_quantile(Objective& objective);

}  // namespace drobas
