#pragma once

#include "drobas/models/belief.hpp"
#include "drobas/solvers/problem.hpp"
#include "tape.hpp"

// Each function mirrors the one in wasm/api/requests/ that wrote its part of the tape. A variant
// starts with its index.
namespace drobas::binding {

Distribution read_distribution(Reader& in);
Belief read_belief(Reader& in);
Posterior read_posterior(Reader& in);
Cost read_cost(Reader& in);
Constraints read_constraints(Reader& in);
std::optional<SgdOptions> read_solver(Reader& in);

/// The caller's cost, which lives in JavaScript.
Custom foreign_cost();

}  // namespace drobas::binding
