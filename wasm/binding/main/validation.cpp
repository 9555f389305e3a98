#include "choices.hpp"
#include "decode.hpp"
#include "drobas/validation/cross_validate.hpp"
#include "encode.hpp"
#include "operations.hpp"

namespace drobas::binding {

void run_cross_validate(Reader& in, Writer& out) {
  CrossValidation trial{in.matrix(), in.numbers(), {}, {.cost = Portfolio{}}};
  trial.folds = in.flag() ? Folds{0, in.count(), in.count()} : Folds{in.count()};
  if (in.flag()) {
    trial.prior = read_belief(in);
    trial.method = static_cast<Method>(in.count());
    trial.posterior_samples = in.count();
  } else {
    trial.problem.ball = read_ball(in);
  }
  trial.problem.cost = read_cost(in);
  trial.problem.constraints = read_constraints(in);
  trial.options = read_solve_options(in);
  const Validation result = cross_validate(trial);
  for (const auto& row : result.rows) {
    const HeldOut scores = row.value_or(HeldOut{kInfinity, kInfinity, kInfinity});
    for (const double number : {scores.mean, scores.sd, scores.stated}) out.number(number);
  }
  write(out, result.warnings);
}

}  // namespace drobas::binding
