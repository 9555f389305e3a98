#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "drobas/plan/offer.hpp"

namespace drobas::plan {

/// A simple way to order: top the stock up to a statistic of the latest figures.
struct Rule {
  /// `Normal` is mean + z sd. It and `Quantile` aim at the ratio that the plan does.
  enum class Kind { Last, Average, Quantile, Normal };

  Kind kind;
  std::size_t window;
  bool same_weekday;
};

[[nodiscard]] std::vector<Rule> simple_rules(forecast::Period period);

/// As many of one product's latest figures as the simple rules use.
class RecentSales {
 public:
  void add(std::size_t row, double sold);

  /// What a rule would order in the model's row, with this stock and the offer's other terms.
  [[nodiscard]] double order(const Rule& rule, double stock, const Offer& offer,
                             const Model& model) const;

 private:
  /// All days stand in for a weekday with no figure yet.
  [[nodiscard]] std::span<const double> window(const Rule& rule, std::size_t row) const;

  Vector all_;
  std::array<Vector, 7> by_weekday_;
};

}  // namespace drobas::plan
