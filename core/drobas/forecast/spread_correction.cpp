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
/// Added to the variance of a 0's coming, so that one which was all but impossible says little.
constexpr double kZeroNoise = 0.05;

/// What a figure says of the log of its forecast's variance S.
struct SpreadEvidence {
  double score = 0;  ///< Positive if S was too small. Over `information`, by how much.
  double information = 0;

  /// Takes a statistic's excess over its mean, that mean's derivative in ln S, and a weight.
  void add(double excess, double slope, double weight) {
    score += weight * slope * excess;
    information += weight * slope * slope;
  }
};

/// E|Y - mu| is near sqrt(2 S / bend), from a normal down to rare counts.
void weigh_miss(SpreadEvidence& evidence, Observation seen, const Demand& forecast) {
  using std::numbers::pi;
  const double variance = forecast.variance();
  const double bend = pi + variance / (2 * forecast.mean * forecast.mean);
  const double miss = seen.value - forecast.mean;
  const double ratio = std::sqrt(miss * miss * bend / (2 * variance) + seen.hidden);
  evidence.add(std::min(ratio, kLargestMiss) - 1, pi / (2 * bend), 1 / kMissNoise);
}

/// A negative binomial has ln P(0) = -mu ln(t) / (t - 1), for t = S / mu.
void weigh_zero(SpreadEvidence& evidence, Observation seen, const Demand& forecast) {
  const double total = forecast.variance() / forecast.mean;
  const double rate = std::log(total) / (total - 1);
  const double chance = std::exp(-forecast.mean * rate);
  evidence.add((seen.value == 0 ? 1 : 0) - chance,
               chance * forecast.mean * (total * rate - 1) / (total - 1),
               kZeroWeight / (chance * (1 - chance) + kZeroNoise));
}

}  // namespace

SpreadCorrection::SpreadCorrection(std::size_t products)
    : regression_({{kSpreadBias, kSpreadMemory},
                   {kSpreadYouth, kSpreadMemory},
                   {kSpreadAboveUsual, kSpreadMemory},
                   {kSpreadOwn, kSpreadMemory},
                   {kSpreadUncertain, kSpreadMemory}},
                  kSpreadCommon),
      own_excess_(products) {}

SpreadCorrection::Features SpreadCorrection::features(std::size_t index, const Product& product,
                                                      const Demand& period) const {
  return {1, product.youth(), std::clamp(std::log(period.mean / product.usual()), -2.0, 2.0),
          own_excess_[index], std::min(period.uncertainty * period.mean / period.dispersion, 2.0)};
}

Demand SpreadCorrection::corrected(Demand demand, const Features& features) const {
  const double log_factor = simd::dot(features, regression_.coefficients());
  const double factor = std::exp(std::clamp(log_factor, -kMostLogFactor, kMostLogFactor));
  if (demand.whole) demand.uncertainty += kSlowDoubt * std::exp(-demand.mean);
  demand.dispersion = feasible_dispersion(demand.dispersion * factor, demand.whole);
  demand.uncertainty = std::min(demand.uncertainty * factor, kMostUncertainty);
  return demand;
}

void SpreadCorrection::learn(std::size_t index, const Features& features, Observation seen,
                             const Demand& before) {
  const Demand final = corrected(before, features);
  SpreadEvidence evidence;
  weigh_miss(evidence, seen, final);
  if (final.whole) weigh_zero(evidence, seen, final);
  const double applied = std::log(final.variance() / before.variance());
  regression_.add(features, applied + evidence.score / evidence.information, evidence.information);
  own_excess_[index] += (1 - kExcessMemory) * (evidence.score - own_excess_[index]);
}

}  // namespace drobas::forecast
