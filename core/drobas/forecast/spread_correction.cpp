#include "drobas/forecast/spread_correction.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "drobas/math/simd.hpp"

namespace drobas::forecast {
namespace {

constexpr double kMostLogFactor = 3;
/// The variance of an absolute miss over its mean. A normal's is pi / 2 - 1.
constexpr double kMissNoise = 0.6;

}  // namespace

SpreadCorrection::SpreadCorrection(std::size_t products)
    : regression_({kSpreadBias, kSpreadYouth, kSpreadAboveUsual, kSpreadOwn, kSpreadUncertain},
                  kSpreadMemory, kSpreadCommon),
      own_excess_(products) {}

SpreadCorrection::Features SpreadCorrection::features(std::size_t index, const Product& product,
                                                      const Demand& period) const {
  return {1, product.youth(), std::clamp(std::log(period.mean / product.usual()), -2.0, 2.0),
          own_excess_[index], std::min(period.uncertainty * period.mean / period.dispersion, 2.0)};
}

Demand SpreadCorrection::corrected(Demand demand, const Features& features) const {
  const double log_factor = simd::dot(features, regression_.coefficients());
  const double factor = std::exp(std::clamp(log_factor, -kMostLogFactor, kMostLogFactor));
  demand.dispersion = feasible_dispersion(demand.dispersion * factor, demand.whole);
  demand.uncertainty = std::min(demand.uncertainty * factor, kMostUncertainty);
  return demand;
}

void SpreadCorrection::learn(std::size_t index, const Features& features, Observation seen,
                             const Demand& before) {
  using std::numbers::pi;
  const Demand final = corrected(before, features);
  const double variance = final.variance();
  // E|Y - mu| is near sqrt(2 S / bend), for a variance S, from a normal down to rare counts.
  const double bend = pi + variance / (2 * final.mean * final.mean);
  const double miss = seen.value - final.mean;
  const double ratio = std::sqrt(miss * miss * bend / (2 * variance) + seen.hidden);
  const double excess = std::min(ratio, kLargestMiss) - 1;
  // d ln E|Y - mu| / d ln S: a slow seller's misses say little of its variance.
  const double slope = pi / (2 * bend);
  regression_.add(features, std::log(variance / before.variance()) + excess / slope,
                  slope * slope / kMissNoise);

  own_excess_[index] += (1 - kExcessMemory) * (2 * slope * excess - own_excess_[index]);
}

}  // namespace drobas::forecast
