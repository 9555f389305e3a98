#pragma once

#include <cmath>
#include <span>

#include "drobas/solvers/problem.hpp"

namespace drobas {

/// How many draws are taken when, and how far each step goes. The first iterations search at a
/// constant rate. Then the rate falls, and the iterates are averaged.
struct Schedule {
  std::size_t iterations;
  std::size_t batch_size;
  std::size_t final_draws;       ///< For each nominal, to value the answer.
  std::size_t most_final_draws;  ///< Where those leave the value unsure.
  double step_size;
  double first_rate;
  /// Each batch is all of the points. With no noise to average out, the rate falls geometrically,
  /// which settles on a kink, and the last iterate is the answer.
  bool noiseless;
  bool trace;

  Schedule(std::span<const Distribution> nominals, const SgdOptions& options, bool exact_value);

  [[nodiscard]] double progress(std::size_t iteration) const {
    return static_cast<double>(iteration) / static_cast<double>(iterations);
  }
  [[nodiscard]] bool is_searching(std::size_t iteration) const {
    return progress(iteration) <= 0.3;
  }
  [[nodiscard]] bool is_averaging(std::size_t iteration) const {
    return progress(iteration) > 0.45;
  }
  /// The share of Newton's step to take, before `step_size`.
  [[nodiscard]] double rate(std::size_t iteration) const {
    const double since = std::max(0.0, progress(iteration) - 0.3);
    return noiseless ? first_rate * std::exp(-15 * since) : first_rate / (1 + 20 * since);
  }
  /// The share of the running estimates that an iteration keeps.
  [[nodiscard]] double memory(std::size_t iteration) const {
    return noiseless ? 0 : 1 - 2 * rate(iteration);
  }
};

}  // namespace drobas
