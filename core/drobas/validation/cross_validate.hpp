#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "drobas/methods/method.hpp"
#include "drobas/solvers/problem.hpp"

namespace drobas {

/// Which rows are left out of the learning, and scored.
struct Folds {
  /// Row i is in fold i mod `count`.
  std::size_t count = 5;
  /// If above 0, walk forward instead: learn from `train` rows, score the next `test`, and move on
  /// by `test`.
  std::size_t train = 0;
  std::size_t test = 0;
};

struct CrossValidation {
  Matrix data;  ///< A row for each period, a column for each product.
  Vector epsilons;
  Folds folds;
  /// The cost, the constraints and the ball. Each fold brings its own nominals.
  Problem problem;
  SolveOptions options = {};
  /// Without a prior, the ball is centred on the rows that are learnt from.
  std::optional<Belief> prior = {};
  Method method = Method::Bas;
  std::size_t posterior_samples = kDefaultPosteriorSamples;
};

/// How one epsilon fared on the rows that were left out.
struct HeldOut {
  double mean = 0;
  double sd = 0;
  double stated = 0;  ///< The mean, over those rows, of the worst case that was stated for each.
};

struct Validation {
  /// One for each epsilon. Empty where some fold's ambiguity set is.
  std::vector<std::optional<HeldOut>> rows;
  /// Those of the first solve that had any.
  std::vector<std::string> warnings;
};

[[nodiscard]] Validation cross_validate(const CrossValidation& trial);

}  // namespace drobas
