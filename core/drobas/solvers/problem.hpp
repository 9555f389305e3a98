#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "drobas/ambiguity/ball_choice.hpp"
#include "drobas/costs/cost.hpp"
#include "drobas/distributions/distribution.hpp"

namespace drobas {

/// weights . x <= limit.
struct Budget {
  PerProduct weights;
  double limit;
};

struct Constraints {
  /// One for all products, or one each. Empty is [0, infinity).
  std::vector<Interval> bounds = {};
  /// x must be a multiple of it.
  std::optional<PerProduct> step = {};
  std::optional<Budget> budget = {};
};

/// Minimise over x the mean, over the nominals, of the worst expected cost in a ball about each.
struct Problem {
  std::vector<Distribution> nominals;
  Cost cost;
  Constraints constraints = {};
  /// One gamma for all balls, so that only their mean divergence is bounded by the radius.
  bool shared_gamma = false;
  /// Skips the check of the nominals, for those that come from a posterior or were checked before.
  bool nominals_are_valid = false;
  BallChoice ball = {};
};

/// A count of 0 leaves the choice to the solver.
struct SgdOptions {
  std::size_t iterations = 0;
  std::size_t batch_size = 0;  ///< For each nominal.
  double step_size = 1;        ///< Multiplies the step that the problem's own scale suggests.
  bool trace = false;
};

struct SolveOptions {
  /// Replace each nominal by this many draws. With 0, expectations are exact.
  std::size_t samples = 0;
  std::uint64_t seed = 0;
  /// Stochastic gradients if present, else the exact solver.
  std::optional<SgdOptions> sgd = {};
  /// Refuse what has no exact form. Otherwise several products get stochastic gradients.
  bool exact_only = false;
  /// Warn where the draws misjudge the worst case.
  bool check_samples = true;
};

enum class Status { Optimal, Approximate, IterationLimit };

struct TracePoint {
  std::size_t iteration;
  Vector x;
  Vector gamma;
  double value;
};

struct Solution {
  Vector x;
  double value = 0;   ///< The worst-case expected cost at x.
  Vector gamma = {};  ///< One for each nominal, unless they share it. Infinite at radius 0.
  Status status = Status::Optimal;
  double gap = kInfinity;  ///< No feasible x costs less than value - gap.
  std::size_t iterations = 0;
  std::size_t draws = 0;
  std::vector<std::string> warnings = {};
  std::vector<TracePoint> trace = {};
};

struct Evaluation {
  double value;
  Vector gamma;
  Discrete worst_case;  ///< The mean of the balls' worst cases. On a grid, for a density.
  std::vector<std::string> warnings = {};
};

}  // namespace drobas
