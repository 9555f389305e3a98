#pragma once

#include <cmath>
#include <span>

#include "drobas/distributions/segment.hpp"
#include "drobas/error.hpp"
#include "drobas/math/matrix.hpp"
#include "drobas/math/random.hpp"

namespace drobas {

struct MultivariateNormal {
  static constexpr const char* kName = "multivariate-normal";
  Vector mean;
  Matrix covariance;  ///< May be singular.

  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] std::size_t products() const { return mean.size(); }
  [[nodiscard]] Extent extent(std::size_t product = 0) const {
    return {mean[product], std::sqrt(covariance(product, product))};
  }
  /// Lower-triangular, with factor * factor' = covariance.
  [[nodiscard]] Matrix factor() const;
};

/// The multivariate normal model's predictive.
struct MultivariateT {
  MultivariateNormal shape;
  double df;

  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] std::size_t products() const { return shape.products(); }
  [[nodiscard]] Tails tails() const { return {{0, 0}, df}; }
  [[nodiscard]] Extent extent(std::size_t product = 0) const { return shape.extent(product); }
};

/// Throws unless `matrix` is size by size, symmetric and positive semidefinite.
void require_covariance(const Field& field, const Matrix& matrix, std::size_t size);

}  // namespace drobas
