#pragma once

#include <array>

#include "drobas/ambiguity/ambiguity_set.hpp"

namespace drobas {

/// Scarf's set: every demand that is never negative and has this mean and sd. The cost has at most
/// two pieces, so it is a line plus a multiple of (demand - kink)+, and the worst case has two
/// points.
class SameMoments final : public AmbiguitySet {
 public:
  /// The mean must be above 0, unless the sd is 0.
  SameMoments(double mean, double sd, const Loss& loss);

  Bounds assess(std::span<const double> x, Slack slack) override;
  void add_subgradient(double factor, std::span<double> gradient) override;
  [[nodiscard]] Discrete worst_case(std::span<const double> x) override;
  [[nodiscard]] double numbers() const override { return 2; }

 private:
  double mean_;
  double sd_;
  Envelope envelope_;
  std::array<double, 2> demands_{};
  std::array<double, 2> masses_{};
  double slope_ = 0;
};

}  // namespace drobas
