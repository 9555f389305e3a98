#include "drobas/validation/cross_validate.hpp"

#include "drobas/costs/loss.hpp"
#include "drobas/math/moments.hpp"
#include "drobas/solvers/solve.hpp"

namespace drobas {
namespace {

std::size_t count_folds(const Folds& folds, std::size_t rows) {
  const auto number = [](std::size_t count) { return static_cast<double>(count); };
  if (folds.train == 0) {
    if (folds.count < 2 || folds.count > rows) {
      reject("folds", "be from 2 to the number of rows", number(rows), number(folds.count));
    }
    return folds.count;
  }
  if (folds.train >= rows) {
    reject("folds.train", "be below the number of rows", number(rows), number(folds.train));
  }
  if (folds.test == 0) reject("folds.test", "be at least 1", 0);
  return (rows - folds.train - 1) / folds.test + 1;
}

/// The rows that one fold learns from, and those that it scores.
struct Split {
  Matrix learnt;
  Matrix scored;
};

Split split(const Matrix& data, const Folds& folds, std::size_t fold) {
  const auto [count, train, test] = folds;
  const bool walks = train > 0;
  const std::size_t first = walks ? fold * test : 0;
  const std::size_t end = walks ? std::min(first + train + test, data.rows) : data.rows;
  Split parts{{0, data.columns, {}}, {0, data.columns, {}}};
  for (std::size_t i = first; i < end; ++i) {
    Matrix& part = (walks ? i >= first + train : i % count == fold) ? parts.scored : parts.learnt;
    for (const double value : data.row(i)) part.data.push_back(value);
    ++part.rows;
  }
  return parts;
}

Reduction learn_from(const CrossValidation& trial, Matrix rows) {
  if (!trial.prior) {
    Reduction centred;
    centred.nominals.emplace_back(Discrete{std::move(rows)});
    return centred;
  }
  try {
    return reduce(fit(*trial.prior, rows), trial.method, trial.posterior_samples,
                  trial.options.seed);
  } catch (const Error& error) {
    throw Error(
        error.code(), "folds",
        std::string("The rows that one fold learns from cannot be fitted. ") + error.what());
  }
}

}  // namespace

Validation cross_validate(const CrossValidation& trial) {
  const Vector& epsilons = trial.epsilons;
  Discrete::validate_values("data", trial.data);
  if (trial.prior) {
    // What is wrong with the model or the data as a whole is no fold's fault.
    validate_prior(*trial.prior, "model");
    static_cast<void>(fit(*trial.prior, trial.data));
  }
  const std::size_t folds = count_folds(trial.folds, trial.data.rows);
  const Loss loss(trial.problem.cost, trial.data.columns);
  Validation result{std::vector<std::optional<HeldOut>>(epsilons.size(), HeldOut{})};
  // For each epsilon, the cost of each row that has been scored.
  std::vector<Vector> costs(epsilons.size());
  for (std::size_t fold = 0; fold < folds; ++fold) {
    auto [learnt, scored] = split(trial.data, trial.folds, fold);
    Reduction reduction = learn_from(trial, std::move(learnt));
    Vector radii;
    for (std::size_t k = 0; k < epsilons.size(); ++k) {
      if (epsilons[k] >= 0 && reduction.is_empty(epsilons[k])) result.rows[k].reset();
      if (!result.rows[k]) continue;
      const double radius = reduction.radius(epsilons[k], Field("epsilons")[k]);
      radii.push_back(trial.method == Method::Bayes ? 0 : radius);
    }
    const Problem& given = trial.problem;
    std::vector<Solution> solutions =
        sweep({std::move(reduction.nominals), given.cost, given.constraints, reduction.shared_gamma,
               true, given.ball},
              radii, trial.options);
    auto solution = solutions.begin();
    for (std::size_t k = 0; k < epsilons.size(); ++k) {
      if (!result.rows[k]) continue;
      costs[k].resize(costs[k].size() + scored.rows);
      loss.evaluate(solution->x, scored, std::span(costs[k]).last(scored.rows));
      result.rows[k]->stated += solution->value * static_cast<double>(scored.rows);
      if (result.warnings.empty()) result.warnings.swap(solution->warnings);
      ++solution;
    }
  }
  for (std::size_t k = 0; k < epsilons.size(); ++k) {
    if (!result.rows[k]) continue;
    loss.add_risk(costs[k]);
    const Moments moments = Moments::of(costs[k]);
    result.rows[k] = {moments.mean, moments.sample_sd(), result.rows[k]->stated / moments.count};
  }
  return result;
}

}  // namespace drobas
