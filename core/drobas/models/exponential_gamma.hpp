#pragma once

#include <cmath>
#include <numeric>

#include "drobas/distributions/distribution.hpp"
#include "drobas/math/special.hpp"
#include "drobas/models/gamma_gamma.hpp"

namespace drobas {

/// Gamma(alpha, beta) belief about the rate of exponential data.
struct ExponentialGamma {
  static constexpr const char* kName = "exponential";
  double alpha = 0;
  double beta = 0;

  static constexpr const char* kSupport = "be at least 0 for the exponential family";
  static bool supports(double demand) { return demand >= 0; }
  static bool supports(const Distribution& truth) { return truth.support().low >= 0; }

  void validate(const Field& field) const {
    require_non_negative(field / "alpha", alpha);
    require_non_negative(field / "beta", beta);
  }
  [[nodiscard]] bool is_proper() const { return alpha > 0 && beta > 0; }

  [[nodiscard]] ExponentialGamma update(const Matrix& data) const {
    return {alpha + static_cast<double>(data.rows),
            std::accumulate(data.data.begin(), data.data.end(), beta)};
  }

  [[nodiscard]] Distribution nominal() const { return Exponential{alpha / beta}; }
  [[nodiscard]] Distribution predictive() const { return Lomax{alpha, beta}; }
  [[nodiscard]] Distribution draw(Random& random) const {
    return Exponential{random.gamma(alpha) / beta};
  }
  [[nodiscard]] double epsilon_min() const { return log_minus_digamma(alpha); }
  [[nodiscard]] double confidence_radius(double confidence) const {
    return GammaGamma{1, alpha, beta}.confidence_radius(confidence);
  }
};

}  // namespace drobas
