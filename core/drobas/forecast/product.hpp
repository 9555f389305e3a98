#pragma once

#include <array>
#include <span>
#include <vector>

#include "drobas/forecast/demand.hpp"
#include "drobas/forecast/design.hpp"
#include "drobas/forecast/filter.hpp"

namespace drobas::forecast {

/// A product's filters, averaged by how well each has forecast.
struct Blend {
  std::array<double, Kinds> weights;
  Vector mean;
  double dispersion;
};

/// What one product's own sales say.
class Product {
 public:
  Product(const Design& design, std::size_t index) : design_(design), index_(index) {}

  [[nodiscard]] bool has_sold() const { return !filters_.empty(); }
  [[nodiscard]] bool whole() const { return whole_; }
  [[nodiscard]] const Filter& filter(std::size_t kind) const { return filters_[kind]; }
  /// The mean of its figures lately.
  [[nodiscard]] double usual() const { return usual_.mean(); }
  /// 1 at the first sale, and less with each figure since.
  [[nodiscard]] double youth() const { return 1 / usual_.weight; }
  /// Whether a forecast is so low that a 0 has nothing left to teach.
  [[nodiscard]] bool is_dormant(double mean) const;
  /// Whether it has been dormant, or without figures, for so long that its level is stale.
  [[nodiscard]] bool is_stale() const { return unseen_ > kLongestDrift; }

  /// Fills z for a row.
  void regressors(std::span<double> z, std::size_t row) const;
  [[nodiscard]] Blend blend() const;
  /// The variance of slope . theta, the filters' disagreement included.
  [[nodiscard]] double variance_along(std::span<const double> slope, const Blend& blend) const;

  /// Takes a figure from before the first sale or while dormant. A sale starts the filters anew.
  void begin(std::size_t row, double sales);
  /// Takes a later figure. `own` is the blend's forecast of it, at z.
  void learn(std::span<const double> z, double sales, Observation seen, const Demand& own);
  /// Keeps the log of a row's demand over its forecast, for the same time next year.
  void remember(std::size_t row, double miss);
  void advance();

 private:
  /// Figures since the first of a run.
  struct Run {
    int sales = 0;
    double total = 0;
    double figures = 0;
  };

  [[nodiscard]] double guess() const;
  void restart(std::span<const double> z, double level);
  void update(std::span<const double> z, Observation seen);

  const Design& design_;
  std::size_t index_;
  std::vector<Filter> filters_;
  bool whole_ = true;
  double zeros_ = 0;  ///< Those that `begin` has taken.
  double unseen_ = 0;          ///< Periods since a figure said anything.
  FadingMean usual_;
  FadingMean usual_sale_;  ///< Of the figures above 0.
  Run freaks_;             ///< Sales above the forecast's ceiling, with only zeros between.
  Vector year_ago_;
};

}  // namespace drobas::forecast
