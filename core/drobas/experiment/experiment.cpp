#include "drobas/experiment/experiment.hpp"

#include <cmath>

#include "drobas/math/moments.hpp"
#include "drobas/solvers/region.hpp"
#include "drobas/solvers/solve.hpp"

namespace drobas {
namespace {

ExperimentConfig validated(ExperimentConfig config) {
  config.truth.validate("truth");
  validate_prior(config.prior, "model");
  require_support(config.prior, config.truth);
  for (std::size_t k = 0; k < config.epsilons.size(); ++k) {
    if (!(config.epsilons[k] >= 0))
      reject(Field("epsilons")[k], "be at least 0", config.epsilons[k]);
  }
  return config;
}

Posterior fit_training(const Belief& prior, const Matrix& data) {
  try {
    return fit(prior, data);
  } catch (const Error& error) {
    throw Error(error.code(), "trainSize", std::string("A training set failed. ") + error.what());
  }
}

/// The root of the products' mean sample variance: the unit of a Wasserstein radius.
double typical_sd(const Matrix& data) {
  double total = 0;
  for (std::size_t j = 0; j < data.columns; ++j) {
    Moments moments;
    for (std::size_t i = 0; i < data.rows; ++i) moments.add(data(i, j));
    total += moments.sample_variance();
  }
  return std::sqrt(total / static_cast<double>(data.columns));
}

/// The bounds that can hold an order back. One beyond all demand, such as 0, holds nothing, and a
/// portfolio's weights lie on theirs as a matter of course.
std::vector<Interval> walls_of(const ExperimentConfig& config, const Loss& loss) {
  Region::from(config.constraints, loss.products(), loss.is_portfolio());
  if (loss.is_portfolio()) return {};
  const Constraints unbudgeted{config.constraints.bounds, config.constraints.step};
  std::vector<Interval> walls = Region::from(unbudgeted, loss.products(), false).box;
  for (std::size_t j = 0; j < walls.size(); ++j) {
    const Interval demand = config.truth.support(j);
    // Stochastic gradients and the interior point stop just short of a bound.
    const double margin = 1e-3 * config.truth.extent(j).spread;
    walls[j] = {walls[j].low > demand.low ? walls[j].low + margin : -kInfinity,
                walls[j].high < demand.high ? walls[j].high - margin : kInfinity};
  }
  return walls;
}

}  // namespace

Experiment::Experiment(ExperimentConfig config, Clock clock)
    : config_(validated(std::move(config))),
      clock_(clock),
      loss_(config_.cost, config_.truth.products()),
      walls_(walls_of(config_, loss_)),
      costs_(config_.test_size) {
  std::size_t row = 0;
  for (std::size_t c = 0; c < config_.curves.size(); ++c) {
    const Curve& curve = config_.curves[c];
    const std::size_t rows = curve.has_epsilon() ? config_.epsilons.size() : 1;
    // A task sweeps epsilon, each solve starting from the last, unless that would make it long.
    const std::size_t numbers = curve.samples * loss_.products();
    const bool warm = !config_.sgd &&
                      (loss_.products() == 1 ? numbers <= 100000 : numbers > 0 && numbers <= 5000);
    const std::size_t longest = warm ? 32 : 1;
    for (std::size_t first = 0; first < rows; first += longest) {
      tasks_.push_back({c, first, std::min(longest, rows - first), row + first});
    }
    row += rows;
  }
}

Outcome Experiment::test(Solution solution, const Matrix& demands) {
  loss_.evaluate(solution.x, demands, costs_);
  loss_.add_risk(costs_);
  const Moments moments = Moments::of(costs_);
  double bounded = 0;
  for (std::size_t j = 0; j < walls_.size(); ++j) {
    const double x = solution.x[j];
    bounded += x <= walls_[j].low || x >= walls_[j].high ? 1 : 0;
  }
  return {moments.mean, moments.squares / moments.count, solution.warnings.empty() ? 0.0 : 1.0,
          bounded / static_cast<double>(loss_.products()), std::move(solution.x)};
}

TaskResult Experiment::run(std::uint64_t number) {
  const std::uint64_t replicate = number / tasks_.size();
  const auto position = static_cast<std::size_t>(number % tasks_.size());
  const Task& task = tasks_[position];
  const Curve& curve = config_.curves[task.curve];
  const std::uint64_t seed = Random(config_.seed, Purpose::Replicate, replicate)();
  Random training(seed, Purpose::Training);
  Random testing(seed, Purpose::Testing);
  Matrix data = config_.truth.sample(training, config_.train_size);
  const Matrix demands = config_.truth.sample(testing, config_.test_size);
  const Posterior posterior = fit_training(config_.prior, data);

  TaskResult result{.epsilon_min = posterior.epsilon_min(),
                    .outcomes = std::vector<Outcome>(task.rows, {NAN, NAN, 0, 0})};
  if (position == 0) {
    if (!from_truth_) from_truth_.emplace(config_.truth);
    result.epsilon_star =
        result.epsilon_min + from_truth_->to(simplified(posterior.nominal())).value_or(kInfinity);
  }

  const double started = clock_();
  // What too few samples do is the very thing that an experiment measures, so it is not warned of.
  SolveOptions options{.samples = curve.samples,
                       .seed = Random(seed, Purpose::Sampling, curve.samples)(),
                       .sgd = config_.sgd,
                       .exact_only = config_.exact_only,
                       .check_samples = false};
  const double unit = curve.ball.type == BallType::Wasserstein ? typical_sd(data) : 1;
  Reduction reduction;
  if (curve.method) {
    std::size_t balls = kDefaultPosteriorSamples;
    if (draws_parameters(*curve.method) && curve.samples > 0) {
      balls = options.samples =
          static_cast<std::size_t>(std::sqrt(static_cast<double>(curve.samples)));
    }
    reduction = reduce(posterior, *curve.method, balls, options.seed);
  } else {
    reduction.nominals.emplace_back(Discrete{std::move(data)});
  }
  Vector radii;
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < task.rows; ++row) {
    const double epsilon = curve.has_epsilon() ? config_.epsilons[task.first_epsilon + row] : 0;
    if (reduction.is_empty(epsilon)) continue;
    radii.push_back(unit * reduction.radius(epsilon, "epsilons"));
    rows.push_back(row);
  }
  std::vector<Solution> solutions =
      sweep({std::move(reduction.nominals), config_.cost, config_.constraints,
             reduction.shared_gamma, true, curve.ball},
            radii, options);
  result.milliseconds = clock_() - started;
  for (std::size_t k = 0; k < rows.size(); ++k)
    result.outcomes[rows[k]] = test(std::move(solutions[k]), demands);
  return result;
}

}  // namespace drobas
