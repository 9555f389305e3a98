#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "drobas/experiment/experiment.hpp"
#include "drobas/math/interval.hpp"
#include "drobas/math/moments.hpp"

namespace drobas {

/// Of the mean. NaN for fewer than two values.
inline double standard_error(const Moments& moments) {
  return moments.count > 1 ? std::sqrt(moments.sample_variance() / moments.count) : NAN;
}

/// Out-of-sample statistics of one row over the seeds. NaN once any seed's set was empty.
struct RowTally {
  Moments means;
  Moments variances;
  /// A seed's second moment about the first seed's mean, `origin`, and its co-moment with `means`.
  Moments seconds;
  double origin = 0;
  double comoment = 0;
  double doubted = 0;
  double bounded = 0;

  void add(const Outcome& outcome) {
    if (means.count == 0) origin = outcome.mean;
    const double second = outcome.variance + square(outcome.mean - origin);
    const double deviation = outcome.mean - means.mean;
    means.add(outcome.mean);
    variances.add(outcome.variance);
    seconds.add(second);
    comoment += deviation * (second - seconds.mean);
    doubted += outcome.doubted;
    bounded += outcome.bounded;
  }

  [[nodiscard]] double mean() const { return means.mean; }
  /// The law of total variance: within a seed's test set, plus between seeds.
  [[nodiscard]] double variance() const { return variances.mean + means.sample_variance(); }
  [[nodiscard]] double mean_error() const { return standard_error(means); }
  /// A seed's share in the variance is v + (m - mean)^2, which is its second moment less
  /// 2 (mean - origin) m, but for a constant.
  [[nodiscard]] double variance_error() const {
    const double slope = 2 * (mean() - origin);
    const double squares = seconds.squares - 2 * slope * comoment + square(slope) * means.squares;
    return standard_error({means.count, 0, std::max(squares, 0.0)});
  }
};

/// The time that one curve's solves took.
struct TimeTally {
  double solves = 0;
  double milliseconds = 0;
  Moments per_solve;  ///< Over tasks.

  [[nodiscard]] double mean() const { return solves > 0 ? milliseconds / solves : 0; }
};

/// An experiment's statistics so far. Its size does not grow with the seeds, and since results are
/// added in order its bits do not depend on who ran them.
struct Tally {
  double tasks = 0;
  double epsilon_min = 0;
  Moments epsilon_star;
  std::vector<RowTally> rows;
  std::vector<TimeTally> curves;

  explicit Tally(std::span<const Task> plan)
      : rows(plan.back().first_row + plan.back().rows), curves(plan.back().curve + 1) {}

  [[nodiscard]] double epsilon_star_sd() const {
    return epsilon_star.count > 1 ? epsilon_star.sample_sd() : NAN;
  }

  /// The task whose result comes next.
  [[nodiscard]] const Task& next(std::span<const Task> plan) const {
    return plan[static_cast<std::uint64_t>(tasks) % plan.size()];
  }

  void add(const Task& task, const TaskResult& result) {
    tasks += 1;
    epsilon_min = std::max(epsilon_min, result.epsilon_min);
    if (task.first_row == 0) epsilon_star.add(result.epsilon_star);
    double solves = 0;
    for (std::size_t k = 0; k < task.rows; ++k) {
      rows[task.first_row + k].add(result.outcomes[k]);
      solves += std::isnan(result.outcomes[k].mean) ? 0 : 1;
    }
    TimeTally& time = curves[task.curve];
    time.solves += solves;
    time.milliseconds += result.milliseconds;
    if (solves > 0) time.per_solve.add(result.milliseconds / solves);
  }
};

}  // namespace drobas
