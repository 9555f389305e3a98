#include "drobas/forecast/mean_correction.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "drobas/math/simd.hpp"

namespace drobas::forecast {
namespace {

/// The features before the effects', in the order of `features_of_mean`.
enum Direction : std::size_t {
  Bias,
  Youth,
  Drought,
  LastMiss,
  ShopLastMiss,
  ShopRecentMiss,
  SlowFilter,
  FastFilter,
  WeekdaySize,
  SharedEffects,
};

std::size_t feature_of(std::size_t effect) { return SharedEffects + effect - kFirstEffect; }

std::vector<Feature> features_of_mean(const Design& design) {
  std::vector<Feature> features;
  for (const Prior& prior : {kBias, kYouth, kDrought, kLastMiss, kShopLastMiss, kShopRecentMiss,
                             kSlowFilter, kFastFilter, kWeekdaySize}) {
    features.push_back({prior, kMeanMemory});
  }
  // What the shop shares of an effect is taken to be as large as what is a product's own.
  for (std::size_t i = kFirstEffect; i < design.size(); ++i) {
    features.push_back({{0, design.dynamics(Middling).variance[i]}, kSharedEffectMemory});
  }
  return features;
}

/// The log of a Poisson count over its expectation, under a gamma prior about 1.
double shrunk_miss(double counted, double expected) {
  const double miss = std::log((1 / kMissVariance + counted) / (1 / kMissVariance + expected));
  return std::clamp(miss, -kFarthest, kFarthest);
}

/// The step from one theta to another, cut short if it is far.
void point(std::span<double> step, const Vector& from, const Vector& to) {
  simd::scale_difference(step, 1, to, from);
  const double length = std::sqrt(simd::dot(step, step));
  if (length > kFarthest) simd::scale_difference(step, kFarthest / length, to, from);
}

}  // namespace

MeanCorrection::MeanCorrection(const Design& design, std::size_t products)
    : design_(design), regression_(features_of_mean(design), kMeanCommon), recent_(products) {}

Matrix MeanCorrection::directions(std::size_t index, const Product& product) const {
  const Vector& theta = product.outlook().theta;
  Matrix result = Matrix::zeros(SharedEffects, theta.size());
  result(Bias, Level) = 1;
  result(Youth, Level) = product.youth();
  result(Drought, Level) = std::min(recent_[index].drought / kDroughtSales, 1.0);
  result(LastMiss, Shock) = recent_[index].last_miss;
  result(ShopLastMiss, Shock) = shop_last_miss_;
  result(ShopRecentMiss, Shock) = shop_recent_miss_;
  point(result.row(SlowFilter), theta, product.filter(Slow).mean());
  point(result.row(FastFilter), theta, product.filter(Fast).mean());
  for (std::size_t i = design_.weekdays().begin; i < design_.weekdays().end; ++i) {
    result(WeekdaySize, i) = theta[i];
  }
  return result;
}

// Had effect i's prior mean been higher by 1, theta would be higher by its row of the covariance
// over its prior variance. That is the effect's direction, so a product leans on the shop just as
// far as it is unsure itself.
void MeanCorrection::features(Vector& result, std::size_t index, const Product& product) const {
  const Outlook& outlook = product.outlook();
  result.assign(regression_.coefficients().size(), 0);
  multiply(directions(index, product), outlook.z, result);
  for (std::size_t k = 0; k < Kinds; ++k) {
    const Vector& variance = design_.dynamics(k).variance;
    for (std::size_t i = kFirstEffect; i < variance.size(); ++i) {
      result[feature_of(i)] += outlook.weights[k] * outlook.gains(k, i) / variance[i];
    }
  }
}

double MeanCorrection::correction(std::span<const double> features) const {
  return simd::dot(features, regression_.coefficients());
}

Vector MeanCorrection::corrected(std::size_t index, const Product& product) const {
  const Vector& coefficients = regression_.coefficients();
  Vector theta = product.outlook().theta;
  const Matrix steps = directions(index, product);
  for (std::size_t i = 0; i < steps.rows; ++i) add_scaled(theta, coefficients[i], steps.row(i));
  Vector pull(theta.size());
  Vector step(theta.size());
  for (std::size_t k = 0; k < Kinds; ++k) {
    for (std::size_t i = kFirstEffect; i < theta.size(); ++i) {
      pull[i] = coefficients[feature_of(i)] / design_.dynamics(k).variance[i];
    }
    product.filter(k).covary(pull, step);
    add_scaled(theta, product.outlook().weights[k], step);
  }
  return theta;
}

double MeanCorrection::learn(std::size_t index, std::span<const double> features, Observation seen,
                             const Demand& own, const Demand& final) {
  // One step of Fisher scoring, with the weights of a Student t.
  const double relative_miss = std::min(seen.value, final.ceiling()) / final.mean - 1;
  const double relative_variance = final.variance() / (final.mean * final.mean) + kLeastNoise;
  regression_.add(features, std::log(final.mean / own.mean) + relative_miss,
                  1 / (relative_variance + relative_miss * relative_miss / kMeanTail));

  const double ratio = std::min(seen.value, own.ceiling()) / own.mean;
  const double expected = 1 / (own.dispersion / own.mean + kLeastNoise);
  counted_ += expected * ratio;
  expected_ += expected;
  Recent& recent = recent_[index];
  recent.drought =
      seen.value > 0 ? 0 : recent.drought + std::min(expected, kDroughtSales / kDroughtPeriods);
  recent.miss = shrunk_miss(expected * ratio, expected);
  return recent.miss;
}

void MeanCorrection::end_period() {
  regression_.end_period();
  for (Recent& recent : recent_) recent.last_miss = std::exchange(recent.miss, 0);
  shop_last_miss_ = shrunk_miss(counted_, expected_);
  shop_recent_miss_ += (1 - kShopMissMemory) * (shop_last_miss_ - shop_recent_miss_);
  counted_ = expected_ = 0;
}

}  // namespace drobas::forecast
