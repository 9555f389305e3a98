#pragma once

#include "drobas/ambiguity/kl/independent_ball.hpp"
#include "drobas/solvers/exact/interior_point.hpp"

namespace drobas {

/// Minimises a sum of hinges on independent normals over a finite region. Once gamma and the price
/// of money are fixed, each product's order is the root of one equation, so only those two numbers
/// are searched for.
[[nodiscard]] Candidate order_for_normals(IndependentBall& ball, double radius,
                                          const Region& region);

}  // namespace drobas
