#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "drobas/distributions/distribution.hpp"
#include "drobas/math/sort.hpp"

namespace drobas {

/// The points of some discrete nominals that lie within a window, in order. A search meets few
/// points, and sorting them all would take longer than the search.
class NearbyDraws {
 public:
  /// The nominals must outlive this.
  explicit NearbyDraws(std::span<const Distribution> nominals) : nominals_(nominals) {}

  /// If the window does not hold `wanted`, moves it to `wanted` and a `margin` on both sides.
  void cover(Interval wanted, double margin) {
    if (window_.low <= wanted.low && wanted.high <= window_.high) return;
    const Interval window = window_ = {wanted.low - margin, wanted.high + margin};
    points_.clear();
    points_.reserve(16);
    for (std::uint32_t k = 0; k < nominals_.size(); ++k) {
      for (const double value : nominals_[k].as<Discrete>()->values.data) {
        // One branch, which is seldom taken. Each of two comparisons would be a toss-up.
        if ((value - window.low) * (window.high - value) >= 0) points_.push_back({value, k, 0});
      }
    }
    sort_by_value(points_);
  }

  [[nodiscard]] Interval window() const { return window_; }
  /// A point's `group` is its nominal.
  [[nodiscard]] std::span<const Tagged> points() const { return points_; }

 private:
  std::span<const Distribution> nominals_;
  Interval window_ = kNowhere;
  std::vector<Tagged> points_;
};

}  // namespace drobas
