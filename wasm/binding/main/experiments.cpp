#include "decode.hpp"
#include "drobas/experiment/tally.hpp"
#include "operations.hpp"

// The module keeps nothing between calls, so that any instance can take over from another. Task
// results and the tally pass through JavaScript, which does not look inside them.
namespace drobas::binding {
namespace {

/// One past the last `Method`, for the ball about the data.
constexpr std::size_t kEmpirical = 5;

std::vector<Curve> read_curves(Reader& in) {
  std::vector<Curve> curves(in.count());
  for (Curve& curve : curves) {
    const std::size_t method = in.count();
    if (method != kEmpirical) curve.method = static_cast<Method>(method);
    curve.samples = in.count();
  }
  return curves;
}

Experiment read_experiment(Reader& in) {
  return Experiment({read_distribution(in), read_belief(in), read_cost(in), read_constraints(in),
                     in.count(), in.count(), in.seed(), in.numbers(), read_curves(in),
                     read_solver(in)});
}

/// Visits every number of a tally's state, to read it or to write it.
template <class Visit>
void visit_state(Tally& tally, Visit visit) {
  const auto visit_moments = [&](Moments& moments) {
    for (double* number : {&moments.count, &moments.mean, &moments.squares}) visit(*number);
  };
  visit(tally.tasks);
  visit(tally.epsilon_min);
  visit_moments(tally.epsilon_star);
  for (RowTally& row : tally.rows) {
    visit_moments(row.means);
    visit_moments(row.variances);
    for (double* number : {&row.solves, &row.doubted, &row.milliseconds}) visit(*number);
  }
}

}  // namespace

void run_plan(Reader& in, Writer& out) { out.count(read_experiment(in).tasks().size()); }

void run_tasks(Reader& in, Writer& out) {
  Experiment experiment = read_experiment(in);
  const std::uint64_t first = in.seed();
  const std::size_t count = in.count();
  for (std::size_t k = 0; k < count; ++k) {
    const TaskResult result = experiment.run(first + k);
    for (const double number : {result.epsilon_min, result.epsilon_star, result.milliseconds}) {
      out.number(number);
    }
    for (const Outcome& outcome : result.outcomes) {
      for (const double number : {outcome.mean, outcome.variance, outcome.doubted})
        out.number(number);
    }
  }
}

void run_tally(Reader& in, Writer& out) {
  const Experiment experiment = read_experiment(in);
  Tally tally(experiment.tasks());
  if (in.count() > 0) visit_state(tally, [&](double& number) { number = in.number(); });
  // The statistics are those of the last whole seed, so that every row has seen the same seeds.
  const Vector records = in.numbers();
  std::optional<Tally> whole;
  const Task& last = experiment.tasks().back();
  const std::size_t seed_length = 3 * (experiment.tasks().size() + tally.rows.size());
  for (Reader results(records); results.left() > 0;) {
    const Task& task = tally.next(experiment.tasks());
    TaskResult result{results.number(), results.number(), results.number(),
                      std::vector<Outcome>(task.rows)};
    for (Outcome& outcome : result.outcomes) {
      outcome = {results.number(), results.number(), results.number()};
    }
    tally.add(task, result);
    if (&task == &last && results.left() < seed_length) whole = tally;
  }

  Vector state;
  visit_state(tally, [&](double& number) { state.push_back(number); });
  out.numbers(state);
  out.number(whole ? whole->epsilon_star.count : 0);
  if (!whole) return;
  for (const double number :
       {whole->epsilon_min, whole->epsilon_star.mean, whole->epsilon_star_sd()}) {
    out.number(number);
  }
  for (const RowTally& row : whole->rows) {
    for (const double number : {row.mean(), row.variance(), row.mean_error(), row.solves,
                                row.doubted, row.milliseconds}) {
      out.number(number);
    }
  }
}

}  // namespace drobas::binding
