#include <emscripten/emscripten.h>

#include "choices.hpp"
#include "decode.hpp"
#include "drobas/experiment/compare.hpp"
#include "drobas/experiment/tally.hpp"
#include "operations.hpp"

// The module keeps nothing between calls, so that any instance can take over from another. Task
// results and the tally pass through JavaScript, which does not look inside them.
namespace drobas::binding {
namespace {

std::vector<Curve> read_curves(Reader& in) {
  std::vector<Curve> curves(in.count());
  for (Curve& curve : curves) {
    if (in.flag()) {
      curve.ball = read_ball(in);
    } else {
      curve.method = static_cast<Method>(in.count());
    }
    curve.samples = in.count();
  }
  return curves;
}

Experiment read_experiment(Reader& in) {
  return Experiment(
      {read_distribution(in), read_belief(in), read_cost(in), read_constraints(in), in.count(),
       in.count(), in.seed(), in.numbers(), read_curves(in), read_solver(in), in.flag()},
      emscripten_get_now);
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
    for (Moments* moments : {&row.means, &row.variances, &row.seconds}) visit_moments(*moments);
    for (double* number : {&row.origin, &row.comoment, &row.doubted, &row.bounded}) visit(*number);
  }
  for (TimeTally& time : tally.curves) {
    for (double* number : {&time.solves, &time.milliseconds}) visit(*number);
    visit_moments(time.per_solve);
  }
}

/// An experiment, and whether its records carry each seed's orders.
struct Run {
  Experiment experiment;
  bool per_seed;

  explicit Run(Reader& in) : experiment(read_experiment(in)), per_seed(in.flag()) {}
};

TaskResult read_record(Reader& in, const Task& task, bool per_seed) {
  TaskResult result{in.number(), in.number(), in.number(), std::vector<Outcome>(task.rows)};
  for (Outcome& outcome : result.outcomes) {
    outcome = {in.number(), in.number(), in.number(), in.number()};
    if (per_seed) outcome.x = in.numbers();
  }
  return result;
}

void write_statistics(Writer& out, const Tally& tally, std::span<const Task> tasks) {
  const auto write = [&](std::initializer_list<double> numbers) {
    for (const double number : numbers) out.number(number);
  };
  write({tally.epsilon_min, tally.epsilon_star.mean, tally.epsilon_star_sd()});
  for (const Task& task : tasks) {
    const TimeTally& time = tally.curves[task.curve];
    if (task.first_epsilon == 0) write({time.solves, time.mean(), time.per_solve.sample_sd()});
    for (const RowTally& row : std::span(tally.rows).subspan(task.first_row, task.rows)) {
      write({row.mean(), row.variance(), row.mean_error(), row.variance_error(), row.doubted,
             row.bounded});
    }
  }
}

std::vector<FrontierPoint> read_points(Reader& in) {
  std::vector<FrontierPoint> points(in.count());
  for (FrontierPoint& point : points) {
    point = {{in.number(), in.number()}, {in.number(), in.number()}};
    Vector means = in.numbers();
    point.set_seeds(std::move(means), in.numbers());
  }
  return points;
}

}  // namespace

void run_plan(Reader& in, Writer& out) { out.count(Run(in).experiment.tasks().size()); }

void run_tasks(Reader& in, Writer& out) {
  Run run(in);
  const std::uint64_t first = in.seed();
  const std::size_t count = in.count();
  for (std::size_t k = 0; k < count; ++k) {
    const TaskResult result = run.experiment.run(first + k);
    for (const double number : {result.epsilon_min, result.epsilon_star, result.milliseconds}) {
      out.number(number);
    }
    for (const Outcome& outcome : result.outcomes) {
      for (const double number : {outcome.mean, outcome.variance, outcome.doubted, outcome.bounded})
        out.number(number);
      if (run.per_seed) out.numbers(outcome.x);
    }
  }
}

void run_tally(Reader& in, Writer& out) {
  const Run run(in);
  const auto tasks = run.experiment.tasks();
  Tally tally(tasks);
  if (in.count() > 0) visit_state(tally, [&](double& number) { number = in.number(); });
  const Vector records = in.numbers();
  std::vector<TaskResult> results;
  const auto first = static_cast<std::uint64_t>(tally.tasks);
  for (Reader rest(records); rest.left() > 0;) {
    const Task& task = tasks[(first + results.size()) % tasks.size()];
    results.push_back(read_record(rest, task, run.per_seed));
  }

  // The statistics are those of the last whole seed, so that every row has seen the same seeds.
  std::optional<Tally> whole;
  for (std::size_t k = 0; k < results.size(); ++k) {
    const Task& task = tally.next(tasks);
    tally.add(task, results[k]);
    if (&task == &tasks.back() && results.size() - k <= tasks.size()) whole = tally;
    if (!run.per_seed) continue;
    for (const Outcome& outcome : results[k].outcomes) {
      out.count(1);
      for (const double number : {outcome.mean, outcome.variance}) out.number(number);
      out.numbers(outcome.x);
    }
  }
  out.count(0);

  Vector state;
  visit_state(tally, [&](double& number) { state.push_back(number); });
  out.numbers(state);
  out.number(whole ? whole->epsilon_star.count : 0);
  if (whole) write_statistics(out, *whole, tasks);
}

void run_compare_rows(Reader& in, Writer& out) {
  const std::vector<FrontierPoint> points = read_points(in);
  const std::vector<FrontierPoint> rivals = read_points(in);
  for (const FrontierPoint& point : points) {
    const Verdict verdict = judge(point, rivals);
    out.count(verdict == Verdict::Beaten ? 1 : 0);
    out.count(verdict == Verdict::Unbeaten ? 1 : 0);
  }
}

}  // namespace drobas::binding
