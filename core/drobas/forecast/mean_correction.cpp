#include "drobas/forecast/mean_correction.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "drobas/math/simd.hpp"

namespace drobas::forecast {
namespace {

/// The features before the effects', in the order of `mean_priors`.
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

/// A drought is as deep as can be once this many sales have failed to come.
constexpr double kDeepestDrought = 6;

std::vector<Prior> mean_priors(const Design& design) {
  std::vector<Prior> priors = {kBias,       kYouth,        kDrought,
                               kLastMiss,   kShopLastMiss, kShopRecentMiss,
                               kSlowFilter, kFastFilter,   kWeekdaySize};
  // What the shop shares of an effect is taken to be as large as what is a product's own.
  for (std::size_t i = kFirstEffect; i < design.size(); ++i) {
    priors.push_back({0, design.dynamics(Middling).variance[i]});
  }
  return priors;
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
    : design_(design),
      regression_(mean_priors(design), kMeanMemory, kMeanCommon),
      recent_(products) {}

Matrix MeanCorrection::directions(std::size_t index, const Product& product,
                                  const Blend& blend) const {
  const Vector& theta = blend.mean;
  Matrix result = Matrix::zeros(regression_.coefficients().size(), theta.size());
  result(Bias, Level) = 1;
  result(Youth, Level) = product.youth();
  result(Drought, Level) = std::min(recent_[index].drought / kDeepestDrought, 1.0);
  result(LastMiss, Shock) = recent_[index].last_miss;
  result(ShopLastMiss, Shock) = shop_last_miss_;
  result(ShopRecentMiss, Shock) = shop_recent_miss_;
  point(result.row(SlowFilter), theta, product.filter(Slow).mean());
  point(result.row(FastFilter), theta, product.filter(Fast).mean());
  for (std::size_t i = design_.weekdays().begin; i < design_.weekdays().end; ++i) {
    result(WeekdaySize, i) = theta[i];
  }
  // Had effect i's prior mean been higher by 1, theta would be higher by its row of the covariance
  // over its prior variance. So a product leans on the shop just as far as it is unsure itself.
  for (std::size_t k = 0; k < Kinds; ++k) {
    for (std::size_t i = kFirstEffect; i < theta.size(); ++i) {
      add_scaled(result.row(SharedEffects + i - kFirstEffect),
                 blend.weights[k] / design_.dynamics(k).variance[i],
                 product.filter(k).covariance().row(i));
    }
  }
  return result;
}

Vector MeanCorrection::corrected(const Blend& blend, const Matrix& directions) const {
  Vector theta = blend.mean;
  for (std::size_t i = 0; i < directions.rows; ++i) {
    add_scaled(theta, regression_.coefficients()[i], directions.row(i));
  }
  return theta;
}

double MeanCorrection::learn(std::size_t index, std::span<const double> features, Observation seen,
                             const Demand& own, const Demand& final) {
  // One step of Fisher scoring, with the weights of a Student t.
  const double relative_miss = std::min(seen.value, final.ceiling()) / final.mean - 1;
  const double relative_variance = final.variance() / (final.mean * final.mean) + kLeastNoise;
  regression_.add(
      features, std::log(final.mean / own.mean) + relative_miss,
      1 / (relative_variance + relative_miss * relative_miss / kMeanTail));

  const double ratio = std::min(seen.value, own.ceiling()) / own.mean;
  const double expected = 1 / (own.dispersion / own.mean + kLeastNoise);
  counted_ += expected * ratio;
  expected_ += expected;
  Recent& recent = recent_[index];
  recent.drought = seen.value > 0 ? 0 : recent.drought + expected;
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
