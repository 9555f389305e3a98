#pragma once

#include <span>

#include "drobas/ambiguity/kl/scenario_ball.hpp"

namespace drobas {

/// A sum of hinges on one ball's points, with each |z| rounded off to sqrt(z^2 + blur^2).
class SoftHinges {
 public:
  SoftHinges(ScenarioBall& ball, std::span<const Hinge> hinges);

  /// Sets the ball's costs.
  void price(std::span<const double> x, std::span<const double> blur);

  /// At the last x priced: sets the ball's slopes, and adds `factor` times Q's mean of the second
  /// derivatives to the diagonal of `hessian`. `last_step` is the Newton step from the last call.
  void differentiate(std::span<const double> last_step, double factor, Matrix& hessian);

 private:
  /// A hinge is centre z + half |z| + drift demand. Rows are padded with zeros to an even length.
  ScenarioBall* ball_;
  Vector centre_;
  Vector half_;
  Vector x_;
  Vector blur_squared_;
  Vector drift_costs_;
  Matrix demands_;
  Matrix signs_;      ///< The derivative of the rounded |z|,
  Matrix stiffness_;  ///< and the second derivative that Newton's method was given.
};

}  // namespace drobas
