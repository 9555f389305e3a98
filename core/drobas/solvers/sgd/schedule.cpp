#include "drobas/solvers/sgd/schedule.hpp"

#include <algorithm>

namespace drobas {

Schedule::Schedule(std::span<const Distribution> nominals, const SgdOptions& options,
                   bool exact_value)
    : iterations(options.iterations),
      batch_size(options.batch_size),
      step_size(options.step_size),
      trace(options.trace) {
  require_positive("solver.stepSize", step_size);
  std::size_t points = 0;  // In the largest nominal, if all are discrete.
  for (const Distribution& nominal : nominals) {
    const auto* discrete = nominal.as<Discrete>();
    points = std::max(points, discrete != nullptr ? discrete->values.rows : ~std::size_t{0});
  }
  const std::size_t count = nominals.size();
  const std::size_t products = nominals[0].products();
  // A draw of d products costs d^2, so there are fewer of them. Few points need few draws too.
  std::size_t draws = std::clamp<std::size_t>(4000000 / products, 40000, 190000) / count;
  final_draws = exact_value ? 0 : std::max<std::size_t>(200, draws * 3 / 10);
  most_final_draws = iterations + batch_size == 0 ? 3000000 / (count * products) : 0;
  draws -= std::min(draws, final_draws);
  if (points < 10000) draws = std::min(draws, 30 * points * products);
  const std::size_t fewest = products == 1 ? 120 : 300;
  if (batch_size == 0 && products > 1 && points <= 256 / count) batch_size = points;
  if (batch_size == 0)
    batch_size = std::clamp<std::size_t>(draws / fewest, points <= 32 ? 32 : 12, 256);
  batch_size = std::min(batch_size, points);
  // Few points make sharp kinks, which take more steps to settle on, unless many balls blur them.
  if (iterations == 0) iterations = std::max({fewest, draws / batch_size, 480 / count});
  noiseless = batch_size == points;
  // A small batch is noisy, unless it is all there is.
  const double fullness = noiseless ? 1 : static_cast<double>(batch_size) / 32;
  first_rate = 0.5 * std::min(1.0, fullness);
}

}  // namespace drobas
