#pragma once

#include "drobas/solvers/problem.hpp"
#include "tape.hpp"

// The parts of a request that say how to solve. They mirror wasm/api/requests/ball.ts and
// problem.ts.
namespace drobas::binding {

BallChoice read_ball(Reader& in);
SolveOptions read_solve_options(Reader& in);

}  // namespace drobas::binding
