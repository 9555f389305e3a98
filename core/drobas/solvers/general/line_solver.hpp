#pragma once

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/solvers/region.hpp"

namespace drobas {

/// Finds one product's best order under any set, from values and slopes alone. Tangents on either
/// side prove the gap. Each solve starts from the last one's answer.
class LineSolver {
 public:
  /// The arguments must outlive this.
  LineSolver(AmbiguitySet& set, std::span<const Distribution> nominals, Interval range);

  /// At the set's present radius.
  [[nodiscard]] Solution solve();

 private:
  /// Assesses x, and keeps it if it is the best so far.
  Bounds visit(double x);
  /// How far to go first, from where the cost has this slope.
  [[nodiscard]] double first_stride(double slope) const;
  /// Past this size of x, a cost that still has this slope counts as falling for ever.
  [[nodiscard]] double furthest(double slope) const;
  void settle_on_a_point();

  AmbiguitySet& set_;
  std::span<const Distribution> nominals_;
  Interval range_;
  Extent extent_;
  Interval slopes_ = kNowhere;  ///< Of the cost's pieces, in x.
  double best_x_;
  Bounds best_;
  std::size_t visits_ = 0;
};

}  // namespace drobas
