#pragma once

#include "drobas/distributions/distribution.hpp"

namespace drobas {

/// Belief about normal data's mean and precision. The defaults are the default prior.
struct NormalGamma {
  static constexpr const char* kName = "normal";
  double mu = 0;
  double kappa = 0;
  double alpha = -0.5;
  double beta = 0;

  void validate(const Field& field) const;
  [[nodiscard]] bool is_proper() const { return kappa > 0 && alpha > 0; }
  [[nodiscard]] NormalGamma update(const Matrix& data) const;
  /// A single point if beta is 0, as are the predictive and every draw.
  [[nodiscard]] Distribution nominal() const;
  [[nodiscard]] Distribution predictive() const;
  [[nodiscard]] Distribution draw(Random& random) const;
  [[nodiscard]] double epsilon_min() const;
  [[nodiscard]] double confidence_radius(double confidence) const;
};

}  // namespace drobas
