#pragma once

#include <cmath>
#include <numeric>

#include "drobas/distributions/distribution.hpp"
#include "drobas/math/special.hpp"
#include "drobas/models/confidence.hpp"

namespace drobas {

/// Gamma(alpha, beta) belief about the rate of gamma data whose shape is known.
struct GammaGamma {
  static constexpr const char* kName = "gamma";
  static constexpr const char* kKnown = "shape";
  double shape = 1;
  double alpha = 0;
  double beta = 0;

  static constexpr const char* kSupport = "be at least 0 for the gamma family";
  static bool supports(double demand) { return demand >= 0; }
  static bool supports(const Distribution& truth) { return truth.support().low >= 0; }

  void validate_known(const Field& field) const { Gamma::validate_shape(field, shape); }
  void validate(const Field& field) const {
    require_non_negative(field / "alpha", alpha);
    require_non_negative(field / "beta", beta);
  }
  [[nodiscard]] bool is_proper() const { return alpha > 0 && beta > 0; }

  [[nodiscard]] GammaGamma update(const Matrix& data) const {
    return {shape, alpha + shape * static_cast<double>(data.rows),
            std::accumulate(data.data.begin(), data.data.end(), beta)};
  }

  [[nodiscard]] Distribution nominal() const { return Gamma{shape, alpha / beta}; }
  [[nodiscard]] Distribution predictive() const { return BetaPrime{shape, alpha, beta}; }
  [[nodiscard]] Distribution draw(Random& random) const {
    return Gamma{shape, random.gamma(alpha) / beta};
  }
  [[nodiscard]] double epsilon_min() const { return shape * log_minus_digamma(alpha); }

  /// With e^-y the rate over its mean, KL = shape (e^y - 1 - y).
  [[nodiscard]] double confidence_radius(double confidence) const {
    if (alpha > kNearlyNormalShape) return normal_mean_radius(epsilon_min(), confidence);
    const auto divergence = [](double y) -> Sloped {
      const double slope = std::expm1(y);
      return {slope - y, slope};
    };
    const auto split = [&](double y) {
      return split_gamma(alpha, alpha * std::exp(-y)).mirrored();
    };
    return shape * divergence_quantile({divergence, split, 1 / std::sqrt(alpha)}, confidence);
  }
};

}  // namespace drobas
