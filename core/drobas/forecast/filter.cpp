#include "drobas/forecast/filter.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/forecast/demand.hpp"
#include "drobas/math/simd.hpp"

namespace drobas::forecast {
namespace {

/// A squared miss counts as at most this many variances.
constexpr double kMostSquaredMiss = 9;

}  // namespace

Filter::Filter(const Dynamics& dynamics)
    : dynamics_(&dynamics),
      mean_(dynamics.mean),
      covariance_(Matrix::zeros(mean_.size(), mean_.size())) {
  for (std::size_t i = 0; i < mean_.size(); ++i) covariance_(i, i) = dynamics.variance[i];
}

void Filter::covary(std::span<const double> x, std::span<double> out) const {
  std::fill(out.begin(), out.end(), 0);
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] != 0) add_scaled(out, x[i], covariance_.row(i));
  }
}

double Filter::noise() const {
  return (kNoiseWeight + noise_.total) / (kNoiseWeight + noise_.weight);
}

double Filter::dispersion(double guess, bool whole) const {
  return feasible_dispersion(noise() * guess, whole);
}

void Filter::restart(std::span<const double> z, double demand) {
  mean_[Shock] = 0;
  mean_[Level] += std::log(demand) - simd::dot(z, mean_);
  for (std::size_t i = 0; i < mean_.size(); ++i) covariance_(Level, i) = covariance_(i, Level) = 0;
  covariance_(Level, Level) = kLevelVariance;
  noise_ = {};
  score_ = 0;
}

void Filter::learn(std::span<const double> z, std::span<const double> gain, Observation seen,
                   double guess, bool whole) {
  const Demand forecast{bounded_exp(simd::dot(z, mean_)), dispersion(guess, whole),
                        simd::dot(z, gain), whole};
  const double mu = forecast.mean;
  const double q = forecast.uncertainty;
  const double variance = forecast.variance();
  const double y = std::min(seen.value, forecast.ceiling());
  const double deviance =
      2 * ((y > 0 ? y * std::log(y / mu) : 0) - y + mu) * mu / variance + seen.hidden;

  // The belief about mu is Gamma(1 / q, 1 / (q mu)), and y / phi is a Poisson count. A deep dip is
  // more often a holiday or an empty shelf than news of the level, so it counts as noisier.
  const double phi = forecast.dispersion * (y < mu ? 1 + kDipDoubt * deviance : 1);
  add_scaled(mean_, std::log((phi + q * y) / (phi + q * mu)) / q, gain);
  const double between = (y + mu) / 2;
  const double cut = (1 - seen.hidden) * between / (phi + q * between);
  for (std::size_t i = 0; i < gain.size(); ++i) {
    if (gain[i] != 0) add_scaled(covariance_.row(i), -cut * gain[i], gain);
  }

  const double squared_miss = (y - mu) * (y - mu) / variance + seen.hidden;
  noise_.add(noise() * std::min(squared_miss, kMostSquaredMiss), kNoiseMemory);
  score_ = kScoreMemory * score_ - std::log(variance / mu) / 2 -
           (kScoreTail + 1) / 2 * std::log1p(deviance / kScoreScale);
}

void Filter::advance(bool drifting) {
  const double persistence = dynamics_->persistence;
  mean_[Shock] *= persistence;
  for (std::size_t i = 0; i < mean_.size(); ++i) {
    covariance_(Shock, i) *= persistence;
    covariance_(i, Shock) *= persistence;
    if (drifting || i == Shock) covariance_(i, i) += dynamics_->drift[i];
  }
}

}  // namespace drobas::forecast
