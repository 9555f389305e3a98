#pragma once

#include <vector>

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/ambiguity/points.hpp"

namespace drobas {

/// A piecewise-linear cost in one product, where the adversary moves demands within the support.
/// The effort of a move is its length, or the square of it, and the mean effort is at most that of
/// the radius. The dual is the least over a price of
/// price (the radius's effort) + E max over moves of (cost - price effort).
class MovedDemand final : public AmbiguitySet {
 public:
  /// The support must hold every point that has mass.
  MovedDemand(const Discrete& nominal, const Loss& loss, bool squared, Interval support);

  Bounds assess(std::span<const double> x, Slack slack) override;
  void add_subgradient(double factor, std::span<double> gradient) override;
  [[nodiscard]] Discrete worst_case(std::span<const double> x) override;
  [[nodiscard]] double numbers() const override;

 private:
  /// The means after every point has made its best move at one price.
  struct Plan {
    double price = 0;
    double cost = 0;
    double slope = 0;
    double size = 0;
    double effort = 0;
    double free_effort = 0;  ///< Of the moves that the support does not cut short.
  };
  /// The points from `first` on do best on this stretch of the cost.
  struct Run {
    const Stretch* stretch;
    std::size_t first;
  };

  [[nodiscard]] double effort_of(double move) const;
  [[nodiscard]] double wanted_move(const Stretch& stretch, double price) const;
  void find_runs(double price);
  Plan plan_at(double price);
  [[nodiscard]] double next_price(const Plan& plan, double allowance) const;
  /// Where each point goes.
  Vector destinations(double price);
  void spend_outwards(Discrete& worst, double spare) const;

  Points points_;
  bool squared_;
  Interval support_;
  Envelope envelope_;
  double steepest_ = 0;
  /// At order 1, the steepest slope towards an open end. Below it the dual is infinite.
  double least_price_ = 0;
  std::vector<Run> runs_;
  // The worst case mixes a plan within the allowance of effort and one beyond it.
  Plan within_;
  Plan beyond_;
  double share_beyond_ = 0;
};

}  // namespace drobas
