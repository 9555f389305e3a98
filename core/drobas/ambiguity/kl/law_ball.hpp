#pragma once

#include <vector>

#include "drobas/ambiguity/kl/ball.hpp"
#include "drobas/costs/pieces.hpp"
#include "drobas/distributions/distribution.hpp"

namespace drobas {

/// The t up to which E exp(t f) is finite, for a cost with these extreme slopes in demand.
[[nodiscard]] double tilt_limit_for(const Tails& tails, Interval demand_slopes);

/// A piecewise-linear cost on a distribution with closed forms, integrated stretch by stretch.
class LawBall final : public Ball {
 public:
  LawBall(const Distribution& law, const Envelope& envelope);

  Peak move_to(std::span<const double> x) override;
  Tilt tilt(double t) override;

  [[nodiscard]] bool has_counts() const { return counts_; }

  /// After `tilt`: ln of Q's density, or probability, at a demand.
  [[nodiscard]] double log_density(double demand) const;

  /// The same, as the mean over a cell of a grid. Only next to a gamma law's start, where the
  /// density may have a pole, does that differ much from the middle's.
  [[nodiscard]] double log_density(double middle, double width) const;

  /// Where Q has its mass within one stretch.
  struct Lobe {
    Interval range;
    double share;
    double detail;  ///< The width over which the density changes. Infinite if it hardly matters.
  };
  /// After `tilt`.
  [[nodiscard]] std::vector<Lobe> lobes() const;

 private:
  struct Part {
    Segment segment;
    double share;
    double cost;  ///< The mean, less `reference_`.
  };

  /// A part's sd, or its tail's decay length if that is more.
  [[nodiscard]] double width_of(std::size_t part) const;
  void add_kinks(Tilt& result) const;
  [[nodiscard]] double small_divergence();

  const Distribution& law_;
  const Envelope& envelope_;
  bool counts_;
  Tails tails_;
  double least_;
  double spread_;
  double least_cost_ = -kInfinity;
  std::vector<Part> parts_;
  std::vector<Segment> untilted_;  ///< The nominal's own parts at this x, once they are needed.
  double t_ = 0;
  double reference_ = 0;   ///< Costs are measured from this, so that a large level cancels.
  double log_moment_ = 0;  ///< ln E exp(t (f - reference_)).
};

}  // namespace drobas
