#include <array>

#include "module.hpp"
#include "operations.hpp"
#include "tags.hpp"

namespace drobas::binding {

std::span<const Operation> operations() {
  static constexpr auto kOperations = std::to_array<Operation>({
      {"fit", run_fit},
      {"solve", run_solve},
      {"sweep", run_sweep},
      {"evaluate", run_evaluate},
      {"crossValidate", run_cross_validate},
      {"landscape", run_landscape},
      {"epsilonStar", run_epsilon_star},
      {"sample", run_sample},
      {"samplePosterior", run_sample_posterior},
      {"density", run_density},
      {"outline", run_outline},
      {"score", run_score},
      {"summarise", run_summarise},
      {"plan", run_plan},
      {"tasks", run_tasks},
      {"tally", run_tally},
      {"compareRows", run_compare_rows},
      {"pass", run_pass},
  });
  return kOperations;
}

void write_tags(Writer& out) {
  write_list<Distribution::Law>(out, "distribution");
  write_list<Belief>(out, "family");
  write_list<Cost>(out, "cost");
  write_list<Method>(out, "method");
  write_list<Status>(out, "status");
  write_list<BallType>(out, "ball");
}

}  // namespace drobas::binding
