#pragma once

namespace drobas::forecast {

/// What is believed of the demand in one period, or of the sum over several.
struct Demand {
  double mean;         ///< mu. It is 0 only if every period is closed.
  double dispersion;   ///< phi: were the mean known, the variance would be phi mu. Over 1 if whole.
  double uncertainty;  ///< q: the variance of the logarithm of the mean.
  bool whole;          ///< Every figure so far was a whole number.

  /// The predictive's. That is a negative binomial for whole numbers, and otherwise a gamma.
  [[nodiscard]] double variance() const { return (dispersion + uncertainty * mean) * mean; }
};

}  // namespace drobas::forecast
