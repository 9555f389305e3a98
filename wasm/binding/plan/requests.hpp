#pragma once

#include <vector>

#include "drobas/plan/model.hpp"
#include "tape.hpp"

// These read what web/lib/plan/core/requests.ts wrote. NaN stands for a number that is left out.
namespace drobas::binding {

forecast::History read_history(Reader& in);
plan::ModelOptions read_model_options(Reader& in);
plan::Policy read_policy(Reader& in);
std::vector<plan::Terms> read_terms(Reader& in);

}  // namespace drobas::binding
