#pragma once

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/ambiguity/points.hpp"
#include "drobas/ambiguity/reweighting/rules.hpp"
#include "drobas/math/sort.hpp"

namespace drobas {

/// Any cost, where the adversary keeps a discrete nominal's points and changes their masses.
class Reweighted : public AmbiguitySet {
 public:
  /// The arguments must outlive this.
  Reweighted(const Discrete& nominal, const Loss& loss, Rule rule);

  Bounds assess(std::span<const double> x, Slack slack) override;
  void add_subgradient(double factor, std::span<double> gradient) override;
  [[nodiscard]] Discrete worst_case(std::span<const double> x) override;
  [[nodiscard]] double numbers() const override;

 protected:
  /// Prices the points at x, and puts the costliest first.
  void rank(std::span<const double> x);
  /// Adds the points' slopes in x, each times `factor` and the weight of its rank.
  void add_slopes(double factor, std::span<const double> weights, std::span<double> gradient) const;
  /// The mean size of the costs under the worst case.
  [[nodiscard]] double size_of_costs() const;

  Rule rule_;
  Points points_;
  // These are in the order of rank.
  std::vector<std::uint32_t> order_;  ///< The place in `points_`.
  Vector costs_;
  Vector masses_;
  Vector worst_;

 private:
  const Discrete& nominal_;
  Vector unranked_;
  Matrix slopes_;  ///< Empty for a portfolio, whose slopes are minus its points.
  std::vector<Tagged> sorted_;
};

}  // namespace drobas
