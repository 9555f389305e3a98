#pragma once

#include <span>

#include "drobas/math/matrix.hpp"

namespace drobas {

/// A statistic over seeds.
struct Statistic {
  double value;
  double error;        ///< NaN after one seed.
  Vector shares = {};  ///< Each seed's share in it, where they are known.
};

/// One row of an experiment, as a point in the plane of mean and variance.
struct FrontierPoint {
  Statistic mean;
  Statistic variance;

  /// Sets the shares from each seed's test mean and test variance.
  void set_seeds(Vector means, Vector variances);
};

enum class Verdict { Beaten, Unbeaten, TooClose };

/// Beaten if one rival is clearly lower on both counts, and unbeaten if each rival is clearly no
/// lower on one. "Clearly" is by two standard errors of the difference, which is paired by seed
/// where both points have their shares.
[[nodiscard]] Verdict judge(const FrontierPoint& point, std::span<const FrontierPoint> rivals);

}  // namespace drobas
