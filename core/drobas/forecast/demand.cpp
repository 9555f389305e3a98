#include "drobas/forecast/demand.hpp"

namespace drobas::forecast {
namespace {

/// Beyond this mean a gamma stands in for counts, whose sums would take too long.
constexpr double kMostCounted = 1e7;

bool is_counted(const Demand& demand) { return demand.whole && demand.mean <= kMostCounted; }

/// The shapes and sizes that the families compute accurately.
double workable(double shape) { return std::clamp(shape, 1e-8, 1e12); }

}  // namespace

Distribution Demand::predictive() const {
  const double total = dispersion + uncertainty * mean;
  if (is_counted(*this)) return NegativeBinomial{workable(mean / (total - 1)), mean};
  const double shape = workable(mean / total);
  return Gamma{shape, shape / mean};
}

Posterior Demand::posterior() const {
  if (is_counted(*this)) {
    const double size = workable(mean / (dispersion - 1));
    const double alpha = dispersion / uncertainty;
    return Posterior(NegativeBinomialBeta{size, alpha, alpha * size / mean});
  }
  const double shape = workable(mean / dispersion);
  const double alpha = 1 / uncertainty;
  return Posterior(GammaGamma{shape, alpha, alpha * mean / shape});
}

}  // namespace drobas::forecast
