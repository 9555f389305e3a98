#pragma once

#include <algorithm>
#include <cmath>

#include "drobas/forecast/constants.hpp"
#include "drobas/models/belief.hpp"

namespace drobas::forecast {

/// What is believed of the demand in one period, or of the sum over several.
struct Demand {
  double mean;         ///< mu. It is 0 only if every period is closed.
  double dispersion;   ///< phi: were the mean known, the variance would be phi mu. Over 1 if whole.
  double uncertainty;  ///< q: the variance of the logarithm of the mean.
  bool whole;          ///< Every figure so far was a whole number.

  /// The predictive's.
  [[nodiscard]] double variance() const { return (dispersion + uncertainty * mean) * mean; }
  /// A figure above this is a freak, such as a party's order.
  [[nodiscard]] double far_above() const { return mean + kCapSds * std::sqrt(variance()); }
  /// A figure counts as at most this. A rare seller's next sale or two must count in full.
  [[nodiscard]] double ceiling() const { return far_above() + (whole ? 2 : 0); }

  /// A negative binomial for whole numbers, and otherwise a gamma. `mean` must be positive.
  [[nodiscard]] Distribution predictive() const;
  /// The conjugate posterior of the same family, from which DRO-BAS orders.
  [[nodiscard]] Posterior posterior() const;
};

/// A negative binomial varies more than a Poisson, whose dispersion is 1.
inline double feasible_dispersion(double dispersion, bool whole) {
  return whole ? std::max(dispersion, 1.001) : dispersion;
}

/// A mean from its logarithm, kept to where its square is a normal double.
inline double bounded_exp(double log_mean) { return std::exp(std::clamp(log_mean, -130.0, 130.0)); }

}  // namespace drobas::forecast
