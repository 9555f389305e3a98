#pragma once

#include <span>
#include <vector>

#include "drobas/ambiguity/kl/ball.hpp"
#include "drobas/costs/loss.hpp"
#include "drobas/distributions/discrete.hpp"
#include "drobas/distributions/multivariate.hpp"
#include "drobas/distributions/normal.hpp"

namespace drobas {

/// A sum of hinges on independent normals. E exp(t f) is a product, so under Q the products stay
/// independent: each is its normal, tilted one way below its order and the other way above.
class IndependentBall final : public Ball {
 public:
  /// One product under Q.
  struct Product {
    Normal law;  ///< An sd of 0 is a demand that is certain.
    Hinge hinge;
    double order = 0;
    double log_moment = 0;
    double slope = 0;  ///< The mean of the hinge's derivative in the order.
  };

  IndependentBall(const MultivariateNormal& nominal, std::span<const Hinge> hinges);

  Peak move_to(std::span<const double> x) override;
  Tilt tilt(double t) override;

  /// The rest is for after `tilt`.
  [[nodiscard]] std::span<const Product> products() const { return products_; }
  /// Q's mass, as a logarithm, and its mean for a product's demands up to the order or beyond it.
  /// The mean is measured from the order.
  [[nodiscard]] Segment part(std::size_t product, bool beyond, Interval demands = {}) const;
  /// About `cells` rows for each product, in which every product has Q's distribution and all are
  /// nearly independent.
  [[nodiscard]] Discrete as_points(std::size_t cells) const;

 private:
  std::vector<Product> products_;
  double t_ = 0;
};

}  // namespace drobas
