#pragma once

#include <span>

#include "drobas/ambiguity/kl/objective.hpp"
#include "drobas/solvers/exact/marginals.hpp"

namespace drobas {

/// A value that no x in a finite region goes below: the least expected cost against one fixed
/// distribution in each ball, with the budget sold at `price`. It is a bound whatever the guesses,
/// and tight when they are the optimum's.
///
/// A guess is a weight for each of a nominal's points or, for normal returns, the v that lowers
/// their mean by covariance v. Guesses outside their ball are moved in.
[[nodiscard]] double dual_floor(const Objective& objective, Marginals& marginals,
                                const Region& region, std::vector<Vector> guesses, double price);

}  // namespace drobas
