#pragma once

#include <span>
#include <vector>

#include "drobas/math/matrix.hpp"

namespace drobas {

/// Finds the shortest step that meets normal . step <= room for some constraints, by Goldfarb and
/// Idnani's dual method. The constraints that held the last step back are the next one's start.
///
/// With n coordinates, constraint 2j bounds the step's j-th from above and 2j + 1 from below.
/// Constraint 2n + k has the k-th row of `normals`.
class Projection {
 public:
  struct Active {
    std::size_t constraint;
    double multiplier;
  };

  explicit Projection(std::size_t size);

  /// False if no step meets all of the constraints. The multipliers are then the proof: they add
  /// the normals up to 0, and the rooms to less.
  bool solve();

  [[nodiscard]] const Vector& step() const { return step_; }
  [[nodiscard]] std::span<const Active> multipliers() const { return proof_; }

  Matrix normals;  ///< Of length 1. Between solves, one that had a multiplier must not change.
  Vector rooms;
  Vector allowances;  ///< By how much each constraint may be missed.

 private:
  void restart();
  /// One past the last constraint if none is broken.
  [[nodiscard]] std::size_t most_broken() const;
  [[nodiscard]] double along(std::size_t constraint, std::span<const double> vector) const;
  bool enforce(std::size_t constraint);
  /// Turns coordinates in the first rows of the basis into multiples of the active normals.
  void in_normals(std::span<double> coordinates) const;
  void activate(Active added, double length);
  void release(std::size_t position);

  std::vector<Active> active_;
  std::vector<Active> proof_;
  // The k-th active normal is the k-th row of the lower triangle `factor_`, times `basis_`.
  Matrix basis_;
  Matrix factor_;
  Vector step_;
  Vector coordinates_;  ///< Of the normal that is being enforced, in the basis.
  Vector remainder_;    ///< Its part across the active normals.
  Vector shares_;
};

}  // namespace drobas
