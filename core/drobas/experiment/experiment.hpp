#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <vector>

#include "drobas/costs/loss.hpp"
#include "drobas/distributions/divergence.hpp"
#include "drobas/methods/method.hpp"
#include "drobas/solvers/problem.hpp"

namespace drobas {

/// One method at one number of samples, over the experiment's epsilons.
struct Curve {
  std::optional<Method> method;  ///< Empty for a ball about the data itself.
  std::size_t samples = 0;       ///< In all. With 0, expectations are exact.
  BallChoice ball = {};

  [[nodiscard]] bool has_epsilon() const {
    return method != Method::Bayes && ball.type != BallType::Moments;
  }
};

struct ExperimentConfig {
  Distribution truth;
  Belief prior;
  Cost cost;
  Constraints constraints;
  std::size_t train_size;
  std::size_t test_size;
  std::uint64_t seed;
  Vector epsilons;
  std::vector<Curve> curves;
  std::optional<SgdOptions> sgd = {};
  bool exact_only = false;  ///< As in `SolveOptions`.
};

/// What one seed gives for one row: the test costs' mean and variance, or NaN for an empty set.
struct Outcome {
  double mean;
  double variance;
  double doubted;  ///< 1 if the solver warned.
  double bounded;  ///< The share of the products whose order a bound holds back.
  Vector x = {};
};

/// A run of one curve's rows for one seed. A task is short, and its bits depend on nothing else, so
/// tasks can be shared among workers in any way.
struct Task {
  std::size_t curve;
  std::size_t first_epsilon;
  std::size_t rows;
  std::size_t first_row;
};

struct TaskResult {
  double epsilon_min = 0;
  double epsilon_star = 0;  ///< For a seed's first task only. Not finite where there is none.
  double milliseconds = 0;
  std::vector<Outcome> outcomes;
};

/// Gives the time in milliseconds. The WebAssembly brings its own, which is smaller than
/// <chrono>'s.
using Clock = double (*)();

inline double steady_milliseconds() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration<double, std::milli>(now).count();
}

/// Trains on draws from a known truth, decides, and pays the cost on fresh draws.
class Experiment {
 public:
  /// Throws if the config is invalid.
  explicit Experiment(ExperimentConfig config, Clock clock = steady_milliseconds);

  /// One seed's tasks, in the order of the rows.
  [[nodiscard]] std::span<const Task> tasks() const { return tasks_; }
  /// Task number `seed * tasks().size() + position`.
  [[nodiscard]] TaskResult run(std::uint64_t number);

 private:
  [[nodiscard]] Outcome test(Solution solution, const Matrix& demands);

  ExperimentConfig config_;
  Clock clock_;
  Loss loss_;
  std::vector<Interval> walls_;
  std::vector<Task> tasks_;
  std::optional<DivergenceFrom> from_truth_;
  Vector costs_;
};

}  // namespace drobas
