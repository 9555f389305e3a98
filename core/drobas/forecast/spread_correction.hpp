#pragma once

#include <array>
#include <vector>

#include "drobas/forecast/product.hpp"
#include "drobas/forecast/shared_regression.hpp"

namespace drobas::forecast {

/// Learns from the whole shop when forecasts are too sure or too vague, and scales their variance.
/// It matches the mean absolute miss, which is what an order pays for, and which one freak figure
/// moves less than it does the variance. For counts it also matches the share of zeros.
class SpreadCorrection {
 public:
  using Features = std::array<double, 5>;

  explicit SpreadCorrection(std::size_t products);

  /// `period` is the forecast of one period, or the average of several.
  [[nodiscard]] Features features(std::size_t index, const Product& product,
                                  const Demand& period) const;
  [[nodiscard]] Demand corrected(Demand demand, const Features& features) const;

  /// Takes a figure, with its forecast before the correction.
  void learn(std::size_t index, const Features& features, Observation seen, const Demand& before);
  void end_period() { regression_.end_period(); }

 private:
  SharedRegression regression_;
  Vector own_excess_;  ///< How far each product's variance has lately been too small.
};

}  // namespace drobas::forecast
