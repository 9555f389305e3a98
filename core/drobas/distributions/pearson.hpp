#pragma once

#include <array>

#include "drobas/distributions/segment.hpp"
#include "drobas/math/incomplete_beta.hpp"

namespace drobas {

/// What the gamma, Poisson and negative binomial laws share. With e the edge of their split at z,
/// and T the mass from z upwards, summing by parts gives
///   E[X - mean; X >= z] = dispersion e,
///   E[(X - mean)^2; X >= z] = dispersion (mean T + e (z - mean + dispersion - unit)).
struct Pearson {
  double mean;
  double dispersion;  ///< The variance over the mean.
  double unit;        ///< 1 for counts, and 0 for a density.

  /// The part from `range.low` to `range.high`, both included, given the law's splits just outside
  /// them. Its `offset` is from `origin`, and `log_scale` is added to its `log_mass`.
  [[nodiscard]] Segment between(Interval range, const Split& low, const Split& high, double origin,
                                double log_scale) const;

  /// Whether the part from 0 to `high` is so slight a corner of the law that those sums cancel.
  [[nodiscard]] bool is_corner(double high) const { return high + unit < 1e-3 * dispersion; }
  /// Such a part. Weighting a law by X gives the law of one more shape, moved up a unit. So
  /// `splits` are those of the law, and of the next two, at high, high - unit and high - 2 unit.
  [[nodiscard]] Segment corner(const std::array<Split, 3>& splits, double origin,
                               double log_scale) const;
};

}  // namespace drobas
