#pragma once

#include "drobas/ambiguity/kl/ball.hpp"
#include "drobas/costs/loss.hpp"
#include "drobas/distributions/discrete.hpp"

namespace drobas {

/// Points with log weights, since an importance weight can be far below the smallest double.
struct Scenarios {
  Matrix points;
  Vector log_weights;

  /// Leaves out the points of weight zero.
  static Scenarios of(const Discrete& discrete);
};

/// Any cost on weighted points, in any number of products.
class ScenarioBall final : public Ball {
 public:
  ScenarioBall(Scenarios given, const Loss& loss) : scenarios(std::move(given)), loss_(loss) {}

  Peak move_to(std::span<const double> x) override;
  /// `move_to`, without finding the peak.
  void price(std::span<const double> x);
  /// Call this after changing `costs` by hand.
  void note_costs();
  /// An infinite t gives the nominal on its costliest points.
  Tilt tilt(double t) override;

  /// After `tilt`: adds factor E_Q[slopes] to `gradient`.
  void add_gradient(double factor, std::span<double> gradient) const;

  Scenarios scenarios;  ///< The divergence is right only if the weights sum to 1.
  Vector costs;
  Matrix slopes;
  Vector shares;  ///< After `tilt`: Q.

 private:
  const Loss& loss_;
  Interval range_;
};

}  // namespace drobas
