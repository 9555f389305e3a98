#pragma once

#include "drobas/math/interval.hpp"

namespace drobas {

/// Asks about the demands in (range.low, range.high], reweighted by exp(tilt (demand - origin)).
/// A piecewise-linear cost's exponential moment is a sum of these.
struct Window {
  Interval range;
  double tilt = 0;
  double origin = 0;
};

/// The answer for a `Window`.
struct Segment {
  double log_mass = -kInfinity;
  double offset = 0;  ///< The reweighted mean, less the origin.
  double variance = 0;
};

/// A distribution reweighted by exp(tilt (demand - origin)) over its whole support.
template <class Law>
struct Tilted {
  Law law;
  double log_mass;
};

/// Where a one-product distribution lies, for choosing steps. Finite even where moments are not.
struct Extent {
  double centre;
  double spread;
};

/// Which exponential moments exist: E exp(tilt demand) is finite for tilt strictly inside `tilts`,
/// or zero, and E |demand|^p for p < `power`.
struct Tails {
  Interval tilts;
  double power = kInfinity;

  /// The distance over which an exponential upper tail, so tilted, falls by e. Otherwise 0. Below a
  /// shape of 1, a gamma or negative binomial law reaches much further than its sd says.
  [[nodiscard]] double decay_length(double tilt = 0) const {
    return power < kInfinity ? 0 : 1 / (tilts.high - tilt);
  }
};

}  // namespace drobas
