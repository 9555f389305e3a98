#include "drobas/solvers/solve.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/solvers/choose_set.hpp"
#include "drobas/solvers/exact/exact.hpp"
#include "drobas/solvers/exact/many_products.hpp"
#include "drobas/solvers/finiteness.hpp"
#include "drobas/solvers/general/line_solver.hpp"
#include "drobas/solvers/sample_check.hpp"
#include "drobas/solvers/sgd/sgd.hpp"

namespace drobas {
namespace {

std::vector<Distribution>& checked_nominals(Problem& problem) {
  if (!problem.nominals_are_valid) validate_nominals(problem.nominals, problem.nominals.size() > 1);
  return problem.nominals;
}

/// Throws where a problem that is not plain KL asks for what only plain KL has.
void require_no_kl_options(const Problem& problem, double radius, const SolveOptions& options) {
  if (options.sgd) {
    fail(ErrorCode::Unsupported, "solver",
         "Stochastic gradients are for the KL ball, with no riskAversion. Leave solver out, and "
         "set samples if the nominal is not discrete.");
  }
  if (problem.shared_gamma) {
    fail(ErrorCode::Unsupported, "sharedGamma",
         "A shared gamma, as in \"bas-bound\", is for the KL ball, with no riskAversion. Give each "
         "nominal a ball of its own, as in \"bdro\".");
  }
  if (problem.ball.type == BallType::Moments && radius > 0) {
    reject("radius", "be 0 for the moments ball", radius);
  }
  require_location("radius", radius);
}

/// The caller limits the work of the solver that it asks for, and cannot foresee this one.
void require_affordable_draws(std::span<const Distribution> nominals, std::size_t solves) {
  const Schedule schedule(nominals, {}, false);
  const auto draws =
      static_cast<double>(schedule.iterations * schedule.batch_size + schedule.final_draws);
  const auto size = static_cast<double>(nominals.size() * nominals[0].products());
  if (draws * size * static_cast<double>(solves) <= 1e9) return;
  fail(ErrorCode::LimitExceeded, solves > 1 ? "epsilons" : "solver",
       "These products need stochastic gradients, which would draw over a billion numbers. Ask for "
       "fewer epsilons, nominals or posteriorSamples.");
}

/// A problem as the solvers take it: checked, and with any samples drawn.
struct Prepared {
  std::vector<Distribution>& nominals;  ///< The problem's own, changed in place.
  std::vector<Distribution> originals;  ///< What the nominals were drawn from, if they were.
  Loss loss;
  Region region;
  std::unique_ptr<AmbiguitySet> set;  ///< Empty for plain KL, whose solvers make their own.
  std::optional<SgdOptions> sgd;

  Prepared(Problem& problem, std::span<const double> radii, const SolveOptions& options)
      : nominals(checked_nominals(problem)),
        loss(problem.cost, nominals.front().products()),
        region(Region::from(problem.constraints, loss.products(), loss.is_portfolio())),
        sgd(options.sgd) {
    Random random(options.seed, Purpose::Sampling);
    for (Distribution& nominal : nominals) {
      if (nominal.as<Discrete>() == nullptr) nominal = simplified(std::move(nominal));
      if (options.samples == 0) continue;
      originals.push_back(std::move(nominal));
      nominal = Discrete{originals.back().sample(random, options.samples)};
    }
    double largest = 0;
    for (const double radius : radii) {
      if (!(radius >= 0 && radius < kInfinity)) reject("radius", "be at least 0", radius);
      largest = std::max(largest, radius);
    }
    if (!is_plain_kl(problem.ball, loss)) {
      require_no_kl_options(problem, largest, options);
      set = choose_set(problem.ball, nominals, loss);
      return;
    }
    require_finite_cost(nominals, loss, region, largest);
    if (!sgd && !options.exact_only && loss.products() > 1 && !Objective::exists(nominals, loss)) {
      require_affordable_draws(nominals, radii.size());
      sgd.emplace();
    }
  }
};

void solve_with_set(const Prepared& prepared, std::span<const double> radii,
                    std::span<Solution> solutions) {
  AmbiguitySet& set = *prepared.set;
  const Region& region = prepared.region;
  std::optional<LineSolver> line;
  if (region.size() == 1 && !region.sums_to_one)
    line.emplace(set, prepared.nominals, region.box[0]);
  for (std::size_t k = 0; k < radii.size(); ++k) {
    set.radius = radii[k];
    solutions[k] = line ? line->solve() : solve_many_products(set, prepared.nominals, region);
    if (line && !region.step.empty()) move_to_best_multiple(set, region, solutions[k]);
  }
}

void add_limit_warning(Solution& solution) {
  if (solution.status != Status::IterationLimit) return;
  solution.warnings.emplace_back(
      "The search stopped before it could prove this x the best. See gap for how far off it can "
      "be.");
}

}  // namespace

void validate_nominals(std::span<const Distribution> nominals, bool name_each) {
  const Field field = "nominal";
  if (nominals.empty()) reject(field, "have a length of at least 1", 0);
  for (std::size_t k = 0; k < nominals.size(); ++k) {
    nominals[k].validate(name_each ? field[k] : field);
    if (k > 0 && nominals[k].products() != nominals[0].products()) {
      reject(field[k], "have the first one's number of products",
             static_cast<double>(nominals[0].products()),
             static_cast<double>(nominals[k].products()));
    }
  }
}

std::vector<Solution> sweep(Problem&& problem, std::span<const double> radii,
                            const SolveOptions& options) {
  const Prepared prepared(problem, radii, options);
  const auto& [nominals, originals, loss, region, set, sgd] = prepared;
  require_finite_minimum(nominals, loss, region);
  std::vector<Solution> solutions(radii.size());
  if (sgd) {
    for (std::size_t k = 0; k < radii.size(); ++k) {
      solutions[k] =
          solve_by_sgd(nominals, loss, region, problem.shared_gamma, radii[k], *sgd, options.seed)
              .solution;
    }
  } else if (set) {
    solve_with_set(prepared, radii, solutions);
  } else if (region.size() > 1 || region.sums_to_one) {
    Objective objective(nominals, loss, problem.shared_gamma);
    sweep_many_products(objective, nominals, region, radii, solutions);
  } else {
    ExactSolver solver(nominals, loss, region, problem.shared_gamma);
    for (std::size_t k = 0; k < radii.size(); ++k) solutions[k] = solver.solve(radii[k]);
  }
  SampleCheck check(originals, loss, problem, options);
  for (std::size_t k = 0; k < radii.size(); ++k) {
    Solution& solution = solutions[k];
    if (!sgd) solution.draws = options.samples * nominals.size();
    add_limit_warning(solution);
    check.warn(radii[k], solution.x, solution.value, solution.warnings);
  }
  return solutions;
}

Solution solve(Problem&& problem, double radius, const SolveOptions& options) {
  return std::move(sweep(std::move(problem), {&radius, 1}, options).front());
}

Evaluation evaluate(Problem problem, double radius, std::span<const double> x,
                    const SolveOptions& options) {
  Prepared prepared(problem, {&radius, 1}, options);
  auto& [nominals, originals, loss, region, set, sgd] = prepared;
  require_length("x", x.size(), loss.products());
  for (std::size_t j = 0; j < x.size(); ++j)
    require_location(x.size() == 1 ? Field("x") : Field("x")[j], x[j]);
  std::vector<std::string> warnings;
  if (sgd && !Objective::exists(nominals, loss)) {
    // With x pinned, the descent only learns where to draw.
    SgdRun run = solve_by_sgd(nominals, loss, Region::at(x), problem.shared_gamma, radius, *sgd,
                              options.seed);
    set = std::move(run.objective);
    warnings = std::move(run.solution.warnings);
  } else if (!set) {
    set = std::make_unique<Objective>(nominals, loss, problem.shared_gamma);
  }
  set->radius = radius;
  const double value = set->assess(x).upper;
  SampleCheck(originals, loss, problem, options).warn(radius, x, value, warnings);
  return {value, set->gammas(), set->worst_case(x), std::move(warnings)};
}

Matrix landscape(Problem problem, double radius, std::span<const double> xs,
                 std::span<const double> gammas, const SolveOptions& options) {
  const Prepared prepared(problem, {&radius, 1}, options);
  const auto& [nominals, originals, loss, region, set, sgd] = prepared;
  if (set) {
    fail(ErrorCode::Unsupported, "ball", "A landscape is for the KL ball, with no riskAversion.");
  }
  if (loss.products() != 1) fail(ErrorCode::Unsupported, "cost", "A landscape is for one product.");
  require_locations("xs", xs);
  for (std::size_t i = 0; i < gammas.size(); ++i) require_positive(Field("gammas")[i], gammas[i]);
  Objective objective(nominals, loss, true);
  Ball& ball = objective.adversary(0).ball();
  Matrix values = Matrix::zeros(gammas.size(), xs.size());
  for (std::size_t j = 0; j < xs.size(); ++j) {
    objective.envelope().move_to(xs[j]);
    ball.move_to(xs.subspan(j, 1));
    for (std::size_t i = 0; i < gammas.size(); ++i) {
      values(i, j) = kInfinity;
      if (1 / gammas[i] >= ball.tilt_limit) continue;
      const Tilt q = precise_tilt(ball, 1 / gammas[i]);
      if (q.divergence < kInfinity) values(i, j) = q.mean + gammas[i] * (radius - q.divergence);
    }
  }
  return values;
}

}  // namespace drobas
