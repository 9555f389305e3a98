#pragma once

#include <optional>
#include <span>

#include "drobas/ambiguity/kl/objective.hpp"
#include "drobas/ambiguity/kl/return_ball.hpp"
#include "drobas/solvers/exact/soft_hinges.hpp"

namespace drobas {

/// The objective of several products, made twice differentiable by a parameter mu: each |z| in a
/// hinge becomes sqrt(z^2 + (mu spread)^2), and each gamma gets the barrier -mu scale ln(gamma).
class Smoothed {
 public:
  /// The slopes of hinges are cut down to `steepest`. Without it the hinges are left as they are,
  /// and the Hessian is that between their kinks.
  Smoothed(Objective& objective, std::span<const Extent> extents, std::optional<double> steepest);

  /// The cost's size.
  [[nodiscard]] double scale() const { return scale_; }

  /// With every gamma at its best.
  double value(std::span<const double> x, double mu);
  /// At the last point valued: whether only its barrier keeps some gamma from 0.
  [[nodiscard]] bool is_cornered() const;

  /// At the last point valued: the gradient, and the Hessian's lower triangle. `last_step` is the
  /// Newton step that the previous ones gave.
  void linearise(std::span<const double> last_step, std::span<double> gradient, Matrix& hessian);

  /// After `linearise`: each ball's worst case once x has moved by `step`, as `dual_floor` takes
  /// it.
  [[nodiscard]] std::vector<Vector> foresee_worst(std::span<const double> step) const;

 private:
  /// The nominals under one gamma.
  struct Group {
    double t = 0;
    Tilt q;
    Vector covariance;  ///< Of the cost and its gradient, summed over the nominals.
  };

  void add_scenarios(const ScenarioBall& ball, Group& group, std::span<double> gradient,
                     Matrix& hessian);
  void add_returns(const ReturnBall& ball, Group& group, std::span<double> gradient,
                   Matrix& hessian) const;
  double settle(std::size_t group);
  /// A step changes t by minus this, times covariance . step.
  [[nodiscard]] double sensitivity(const Group& group) const;

  Objective& objective_;
  std::span<const Extent> extents_;
  double share_;  ///< Of one nominal in the mean.
  std::vector<Group> groups_;
  std::size_t members_;
  std::vector<std::optional<SoftHinges>> soft_;  ///< For each nominal that has hinges on points.
  Vector blur_;
  double scale_ = 0;
  double mu_ = 0;
  Vector x_;
  Vector mean_slope_;
  Matrix rows_;
};

}  // namespace drobas
