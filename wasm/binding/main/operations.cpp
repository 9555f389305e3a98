#include "operations.hpp"

#include <cmath>

#include "choices.hpp"
#include "decode.hpp"
#include "drobas/experiment/score.hpp"
#include "drobas/math/moments.hpp"
#include "drobas/math/simd.hpp"
#include "drobas/methods/method.hpp"
#include "drobas/solvers/solve.hpp"
#include "encode.hpp"

namespace drobas::binding {
namespace {

/// How a problem gives its epsilon or radius. A sweep's come after the problem instead.
enum class Tolerance { Swept, Number, Confidence };

/// A problem in either form, reduced to nominals and a radius.
struct Request {
  SolveOptions options;
  Problem problem{.cost = Portfolio{}, .nominals_are_valid = true};
  Method method = Method::Bas;
  Reduction reduction;  ///< Its nominals have moved to `problem`.
  double epsilon_min = 0;
  double radius = 0;
  double epsilon = 0;

  explicit Request(Reader& in) {
    std::optional<Posterior> posterior;
    std::size_t draws = 0;
    if (in.flag()) {
      posterior = read_posterior(in);
      method = static_cast<Method>(in.count());
      draws = in.count();
    } else {
      read_nominals(in);
    }
    const auto form = static_cast<Tolerance>(in.count());
    const double given = in.number();
    problem.cost = read_cost(in);
    problem.constraints = read_constraints(in);
    options = read_solve_options(in);
    if (posterior) {
      reduction = reduce(*posterior, method, draws, options.seed);
      problem.nominals = std::move(reduction.nominals);
      problem.shared_gamma = reduction.shared_gamma;
      epsilon_min = posterior->epsilon_min();
    }
    if (form == Tolerance::Number) {
      epsilon = given;
      radius = radius_at(epsilon, posterior ? "epsilon" : "radius");
    } else if (form == Tolerance::Confidence && posterior) {
      radius = posterior->confidence_radius(given);
      epsilon = epsilon_min + radius;
    }
  }

  void read_nominals(Reader& in) {
    const bool listed = in.flag();
    const std::size_t count = in.count();
    problem.nominals.reserve(count);
    for (std::size_t k = 0; k < count; ++k) problem.nominals.push_back(read_distribution(in));
    validate_nominals(problem.nominals, listed);
    problem.shared_gamma = in.flag();
    problem.ball = read_ball(in);
  }

  [[nodiscard]] double radius_at(double value, const Field& field) const {
    const double result = reduction.radius(value, field);
    return method == Method::Bayes ? 0 : result;
  }
};

void write_solution(Writer& out, const Solution& solution, double radius, double epsilon,
                    double epsilon_min) {
  out.number(radius);
  out.number(epsilon);
  out.number(epsilon_min);
  write(out, solution);
}

void write_summary(Writer& out, std::span<const double> values) {
  const Moments moments = Moments::of(values);
  out.number(moments.mean);
  out.number(moments.sample_sd());
}

Distribution read_valid_distribution(Reader& in) {
  Distribution distribution = read_distribution(in);
  distribution.validate("distribution");
  return simplified(std::move(distribution));
}

}  // namespace

void run_fit(Reader& in, Writer& out) {
  const Belief prior = read_belief(in);
  write(out, fit(prior, in.matrix()));
}

void run_solve(Reader& in, Writer& out) {
  Request request(in);
  write_solution(out, solve(std::move(request.problem), request.radius, request.options),
                 request.radius, request.epsilon, request.epsilon_min);
}

void run_sweep(Reader& in, Writer& out) {
  Request request(in);
  const Vector epsilons = in.numbers();
  Vector radii(epsilons.size());
  for (std::size_t k = 0; k < radii.size(); ++k) {
    radii[k] = request.radius_at(epsilons[k], Field("epsilons")[k]);
  }
  const auto solutions = sweep(std::move(request.problem), radii, request.options);
  for (std::size_t k = 0; k < radii.size(); ++k) {
    write_solution(out, solutions[k], radii[k], epsilons[k], request.epsilon_min);
  }
}

void run_evaluate(Reader& in, Writer& out) {
  Request request(in);
  const Evaluation result =
      evaluate(std::move(request.problem), request.radius, in.numbers(), request.options);
  out.number(result.value);
  out.numbers(result.gamma);
  out.matrix(result.worst_case.values);
  out.numbers(result.worst_case.weights);
  write(out, result.warnings);
}

void run_landscape(Reader& in, Writer& out) {
  Request request(in);
  const Vector xs = in.numbers();
  const Matrix values =
      landscape(std::move(request.problem), request.radius, xs, in.numbers(), request.options);
  for (const double value : values.data) out.number(value);
}

void run_epsilon_star(Reader& in, Writer& out) {
  const Posterior posterior = read_posterior(in);
  out.number(posterior.epsilon_star(read_distribution(in)));
}

void run_sample(Reader& in, Writer& out) {
  const Distribution distribution = read_valid_distribution(in);
  Random random(in.seed(), Purpose::Sampling);
  out.matrix(distribution.sample(random, in.count()));
}

void run_sample_posterior(Reader& in, Writer& out) {
  const Posterior posterior = read_posterior(in);
  const std::uint64_t seed = in.seed();
  const Reduction balls = reduce(posterior, Method::Bdro, in.count(), seed);
  for (const Distribution& nominal : balls.nominals) write(out, nominal);
}

void run_density(Reader& in, Writer& out) {
  const Distribution distribution = read_valid_distribution(in);
  if (distribution.products() != 1) {
    fail(ErrorCode::Unsupported, "distribution", "Only one product's density is available.");
  }
  Vector points = in.numbers();
  require_locations("points", points);
  for (double& point : points) point = std::exp(distribution.log_density(point));
  out.numbers(points);
}

void run_outline(Reader& in, Writer& out) {
  const Normal centre{in.number(), in.number()};
  const double radius = in.number();
  const std::vector<Normal> curve = outline(centre, radius, in.count());
  for (const Normal& normal : curve) out.number(normal.mean);
  for (const Normal& normal : curve) out.number(normal.sd);
}

void run_score(Reader& in, Writer& out) {
  const Cost cost = read_cost(in);
  const Vector orders = in.numbers();
  const Score result = score(cost, orders, in.numbers());
  write_summary(out, result.costs);
  out.numbers(result.costs);
  out.number(result.leftover);
  out.number(result.shortfall);
}

void run_summarise(Reader& in, Writer& out) {
  const Matrix values = Matrix::column(in.numbers());
  Discrete::validate_values("values", values);
  write_summary(out, values.data);
}

/// The benchmark's yardstick: bare passes of the vector exponential.
void run_pass(Reader& in, Writer& out) {
  Vector values(in.count());
  Random(0, Purpose::Sampling).fill_normal(values);
  Vector exponentials;
  double total = 0;
  for (std::size_t left = in.count(); left > 0; --left) {
    exponentials = values;
    total += simd::exponentiate(exponentials, 1 / static_cast<double>(left));
  }
  out.number(total);
}

}  // namespace drobas::binding
