#include "drobas/solvers/solve.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/solvers/exact/exact.hpp"
#include "drobas/solvers/finiteness.hpp"
#include "drobas/solvers/sgd/sgd.hpp"
#include "drobas/ambiguity/kl/worst_distribution.hpp"

namespace drobas {
namespace {

std::vector<Distribution> take_nominals(Problem& problem) {
  if (!problem.nominals_are_valid) validate_nominals(problem.nominals, problem.nominals.size() > 1);
  return std::move(problem.nominals);
}

/// A problem as the solvers take it: checked, and with any samples drawn.
struct Prepared {
  std::vector<Distribution> nominals;
  Loss loss;
  Region region;
  std::size_t draws = 0;

  Prepared(Problem& problem, std::span<const double> radii, const SolveOptions& options)
      : nominals(take_nominals(problem)),
        loss(problem.cost, nominals.front().products()),
        region(Region::from(problem.constraints, loss.products(), loss.is_portfolio())),
        draws(options.samples * nominals.size()) {
    Random random(options.seed, Purpose::Sampling);
    for (Distribution& nominal : nominals) {
      nominal = simplified(std::move(nominal));
      if (options.samples > 0) nominal = Discrete{nominal.sample(random, options.samples)};
    }
    double largest = 0;
    for (const double radius : radii) {
      if (!(radius >= 0 && radius < kInfinity)) reject("radius", "be at least 0", radius);
      largest = std::max(largest, radius);
    }
    require_finite_cost(nominals, loss, region, largest);
  }
};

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
    if (nominals[k].products() != nominals[0].products()) {
      reject(field[k], "have the first one's number of products",
             static_cast<double>(nominals[0].products()),
             static_cast<double>(nominals[k].products()));
    }
  }
}

std::vector<Solution> sweep(Problem problem, std::span<const double> radii,
                            const SolveOptions& options) {
  const Prepared prepared(problem, radii, options);
  const auto& [nominals, loss, region, draws] = prepared;
  require_finite_minimum(nominals, loss, region);
  std::vector<Solution> solutions(radii.size());
  if (options.sgd) {
    for (std::size_t k = 0; k < radii.size(); ++k) {
      solutions[k] = solve_by_sgd(nominals, loss, region, problem.shared_gamma, radii[k],
                                  *options.sgd, options.seed)
                         .solution;
    }
    return solutions;
  }
  ExactSolver solver(nominals, loss, region, problem.shared_gamma);
  for (std::size_t k = 0; k < radii.size(); ++k) {
    solutions[k] = solver.solve(radii[k]);
    solutions[k].draws = draws;
    add_limit_warning(solutions[k]);
  }
  return solutions;
}

Solution solve(Problem problem, double radius, const SolveOptions& options) {
  return std::move(sweep(std::move(problem), {&radius, 1}, options).front());
}

Evaluation evaluate(Problem problem, double radius, std::span<const double> x,
                    const SolveOptions& options) {
  const Prepared prepared(problem, {&radius, 1}, options);
  const auto& [nominals, loss, region, draws] = prepared;
  require_length("x", x.size(), loss.products());
  for (std::size_t j = 0; j < x.size(); ++j)
    require_location(x.size() == 1 ? Field("x") : Field("x")[j], x[j]);
  std::unique_ptr<Objective> objective;
  if (options.sgd && !Objective::exists(nominals, loss)) {
    // With x pinned, the descent only learns where to draw.
    Region pinned;
    for (const double value : x) pinned.box.push_back({value, value});
    objective = solve_by_sgd(nominals, loss, pinned, problem.shared_gamma, radius, *options.sgd,
                             options.seed)
                    .objective;
  } else {
    objective = std::make_unique<Objective>(nominals, loss, problem.shared_gamma);
  }
  objective->radius = radius;
  const double value = objective->assess(x).upper;
  return {value, objective->gammas(), worst_distribution(*objective, nominals, x)};
}

Matrix landscape(Problem problem, double radius, std::span<const double> xs,
                 std::span<const double> gammas, const SolveOptions& options) {
  const Prepared prepared(problem, {&radius, 1}, options);
  const auto& [nominals, loss, region, draws] = prepared;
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
