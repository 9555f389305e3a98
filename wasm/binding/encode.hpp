#pragma once

#include "drobas/models/belief.hpp"
#include "drobas/solvers/problem.hpp"
#include "tape.hpp"

// wasm/api/replies.ts reads what these write.
namespace drobas::binding {

/// Takes the distributions that a model can give: its nominal or a draw.
void write(Writer& out, const Distribution& distribution);
void write(Writer& out, const Posterior& posterior);
void write(Writer& out, const Solution& solution);
void write(Writer& out, std::span<const std::string> texts);

}  // namespace drobas::binding
