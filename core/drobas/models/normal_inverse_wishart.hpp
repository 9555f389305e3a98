#pragma once

#include "drobas/distributions/distribution.hpp"
#include "drobas/models/normal_gamma.hpp"

namespace drobas {

/// Belief about several products' means and covariance. With `mu` empty it is the default prior:
/// kappa = 0, nu = d - 2, and psi = (d - 1) diag(the data's sample variances).
struct NormalInverseWishart {
  static constexpr const char* kName = "multivariate-normal";
  Vector mu;
  double kappa = 0;
  double nu = 0;
  Matrix psi;

  void validate(const Field& field) const;
  [[nodiscard]] std::size_t products() const { return mu.size(); }
  [[nodiscard]] bool is_proper() const;
  [[nodiscard]] NormalInverseWishart update(const Matrix& data) const;
  [[nodiscard]] Distribution nominal() const;
  [[nodiscard]] Distribution predictive() const;
  [[nodiscard]] Distribution draw(Random& random) const;
  [[nodiscard]] double epsilon_min() const;
  [[nodiscard]] double confidence_radius(double confidence) const;

 private:
  /// The same belief, for one product.
  [[nodiscard]] NormalGamma scalar() const { return {mu[0], kappa, nu / 2, psi(0, 0) / 2}; }
  [[nodiscard]] double dimension() const { return static_cast<double>(mu.size()); }
};

}  // namespace drobas
