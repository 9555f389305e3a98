#pragma once

#include "tape.hpp"

namespace drobas::binding {

void run_fit(Reader& in, Writer& out);
void run_solve(Reader& in, Writer& out);
void run_sweep(Reader& in, Writer& out);
void run_evaluate(Reader& in, Writer& out);
void run_cross_validate(Reader& in, Writer& out);
void run_landscape(Reader& in, Writer& out);
void run_epsilon_star(Reader& in, Writer& out);
void run_sample(Reader& in, Writer& out);
void run_sample_posterior(Reader& in, Writer& out);
void run_density(Reader& in, Writer& out);
void run_outline(Reader& in, Writer& out);
void run_score(Reader& in, Writer& out);
void run_summarise(Reader& in, Writer& out);
void run_plan(Reader& in, Writer& out);
void run_tasks(Reader& in, Writer& out);
void run_tally(Reader& in, Writer& out);
void run_compare_rows(Reader& in, Writer& out);
void run_pass(Reader& in, Writer& out);

}  // namespace drobas::binding
