#pragma once

#include <array>
#include <span>
#include <vector>

#include "drobas/forecast/demand.hpp"
#include "drobas/forecast/design.hpp"
#include "drobas/forecast/filter.hpp"

namespace drobas::forecast {

/// A product's own forecast of the next row: its filters, averaged by how well each has done.
struct Outlook {
  std::array<double, Kinds> weights;
  Vector theta;
  Vector z;
  Matrix gains;  ///< C z, for each filter.
  Demand demand;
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
  /// Whether its forecast is so low that a 0 has nothing left to teach.
  [[nodiscard]] bool is_dormant() const;
  /// Whether it has been dormant, or without figures, for so long that its level is stale.
  [[nodiscard]] bool is_stale() const { return unseen_ > kLongestDrift; }

  /// Fills z for a row.
  void regressors(std::span<double> z, std::size_t row) const;
  /// The variance of slope . theta, the filters' disagreement included.
  [[nodiscard]] double variance_along(std::span<const double> slope) const;

  /// Forecasts `row`, which is the next to be seen. The product must have sold.
  void open(std::size_t row);
  [[nodiscard]] const Outlook& outlook() const { return outlook_; }

  /// Takes a figure from before the first sale or while dormant. A sale starts the filters anew.
  void begin(std::size_t row, double sales);
  /// Takes the figure of the row that is open.
  void learn(double sales, Observation seen);
  /// Keeps the log of a row's demand over its forecast, for the same time next year.
  void remember(std::size_t row, double miss);
  void advance();

 private:
  /// Some figures in a row, of which `sales` are above 0.
  struct Run {
    double sales = 0;
    double total = 0;
    double figures = 0;
  };

  [[nodiscard]] double guess() const;
  [[nodiscard]] double variance_along(std::span<const double> slope, const Matrix& gains) const;
  void covary(std::span<const double> slope, Matrix& gains) const;
  void restart(const Run& run);
  void update(Observation seen);

  const Design& design_;
  std::size_t index_;
  std::vector<Filter> filters_;
  Outlook outlook_{};
  bool whole_ = true;
  double zeros_ = 0;   ///< Those that `begin` has taken.
  double unseen_ = 0;  ///< Periods since a figure said anything.
  FadingMean usual_;
  FadingMean selling_;  ///< The share of figures above 0.
  Run freaks_;          ///< Sales above the forecast's ceiling, with only zeros between.
  Vector year_ago_;
};

}  // namespace drobas::forecast
