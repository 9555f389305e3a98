#pragma once

#include <cmath>
#include <numeric>

#include "drobas/distributions/divergence.hpp"
#include "drobas/math/special.hpp"
#include "drobas/models/confidence.hpp"

namespace drobas {

/// Gamma(alpha, beta) belief about the rate of Poisson counts.
struct PoissonGamma {
  static constexpr const char* kName = "poisson";
  double alpha = 0.5;
  double beta = 0;

  static constexpr const char* kSupport = "be a whole number of at least 0 for the poisson family";
  static bool supports(double demand) { return is_count(demand); }
  static bool supports(const Distribution& truth) { return on_counts(truth); }

  void validate(const Field& field) const {
    require_non_negative(field / "alpha", alpha);
    require_non_negative(field / "beta", beta);
  }
  /// Below alpha = 0.01 the nominal rate, about exp(-1 / alpha), is all but 0.
  [[nodiscard]] bool is_proper() const { return alpha >= 0.01 && beta > 0; }

  [[nodiscard]] PoissonGamma update(const Matrix& data) const {
    return {std::accumulate(data.data.begin(), data.data.end(), alpha),
            beta + static_cast<double>(data.rows)};
  }

  /// exp(digamma(alpha)) / beta.
  [[nodiscard]] double rate() const { return alpha / beta * std::exp(-log_minus_digamma(alpha)); }
  [[nodiscard]] Distribution nominal() const { return Poisson{rate()}; }
  [[nodiscard]] Distribution predictive() const { return NegativeBinomial{alpha, alpha / beta}; }
  [[nodiscard]] Distribution draw(Random& random) const {
    return Poisson{random.gamma(alpha) / beta};
  }
  [[nodiscard]] double epsilon_min() const {
    return -alpha / beta * std::expm1(-log_minus_digamma(alpha));
  }

  /// With e^y the rate over the nominal's, KL = rate() (y e^y - e^y + 1).
  [[nodiscard]] double confidence_radius(double confidence) const {
    if (alpha > kNearlyNormalShape) return normal_mean_radius(epsilon_min(), confidence);
    const double centre = beta * rate();
    const auto divergence = [](double y) -> Sloped {
      const double slope = y * std::exp(y);
      return {slope - std::expm1(y), slope};
    };
    const auto split = [&](double y) { return split_gamma(alpha, centre * std::exp(y)); };
    return rate() * divergence_quantile({divergence, split, 1 / std::sqrt(alpha)}, confidence);
  }
};

}  // namespace drobas
