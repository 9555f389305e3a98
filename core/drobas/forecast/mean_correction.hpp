#pragma once

#include <span>
#include <vector>

#include "drobas/forecast/product.hpp"
#include "drobas/forecast/shared_regression.hpp"

namespace drobas::forecast {

/// Learns from the whole shop how the products' own forecasts tend to miss, and moves each theta to
/// match. That is how a new product knows the shop's Saturdays before it has seen one.
///
/// Each feature is a direction in which a product's theta may be wrong, and the shop has one
/// coefficient for each. The filters never see the correction, so nothing is learnt twice.
class MeanCorrection {
 public:
  MeanCorrection(const Design& design, std::size_t products);

  /// How far each feature moves the log of the mean demand in the product's open row.
  void features(Vector& result, std::size_t index, const Product& product) const;
  /// What the shop adds to that log.
  [[nodiscard]] double correction(std::span<const double> features) const;
  /// The product's theta with the correction, which serves for any row.
  [[nodiscard]] Vector corrected(std::size_t index, const Product& product) const;

  /// Takes a figure, with its forecasts before and after the correction. Returns the product's
  /// miss: the log of its figure over `own`, shrunk.
  double learn(std::size_t index, std::span<const double> features, Observation seen,
               const Demand& own, const Demand& final);
  void end_period();

 private:
  struct Recent {
    double miss = 0;       ///< In this period, so far.
    double last_miss = 0;  ///< In the period before, or 0 if that had no figure.
    double drought = 0;    ///< The sales expected since the last one, as a Poisson count.
  };

  /// A row for each feature but the effects'.
  [[nodiscard]] Matrix directions(std::size_t index, const Product& product) const;

  const Design& design_;
  SharedRegression regression_;
  std::vector<Recent> recent_;
  double shop_last_miss_ = 0;
  double shop_recent_miss_ = 0;
  // This period's demand and its forecast, as Poisson counts summed over the products.
  double counted_ = 0;
  double expected_ = 0;
};

}  // namespace drobas::forecast
