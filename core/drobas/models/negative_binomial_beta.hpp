#pragma once

#include <cmath>
#include <numeric>

#include "drobas/distributions/divergence.hpp"
#include "drobas/math/special.hpp"
#include "drobas/models/confidence.hpp"

namespace drobas {

/// Beta(alpha, beta) belief about the p of counts with P(k) in proportion to p^k (1 - p)^size.
struct NegativeBinomialBeta {
  static constexpr const char* kName = "negative-binomial";
  static constexpr const char* kKnown = "size";
  double size = 1;
  double alpha = 0.5;
  double beta = 0;

  static constexpr const char* kSupport =
      "be a whole number of at least 0 for the negative-binomial family";
  static bool supports(double demand) { return is_count(demand); }
  static bool supports(const Distribution& truth) { return on_counts(truth); }

  void validate_known(const Field& field) const { NegativeBinomial::validate_size(field, size); }
  void validate(const Field& field) const {
    require_non_negative(field / "alpha", alpha);
    require_non_negative(field / "beta", beta);
  }
  /// Below alpha = 0.01 the nominal's p, about exp(-1 / alpha), is all but 0.
  [[nodiscard]] bool is_proper() const { return alpha >= 0.01 && beta > 0; }

  [[nodiscard]] NegativeBinomialBeta update(const Matrix& data) const {
    return {size, std::accumulate(data.data.begin(), data.data.end(), alpha),
            beta + size * static_cast<double>(data.rows)};
  }

  /// The nominal's p is exp(digamma(alpha) - digamma(alpha + beta)), or e^this times p's mean.
  [[nodiscard]] double log_shrinkage() const {
    return log_minus_digamma(alpha + beta) - log_minus_digamma(alpha);
  }
  /// The nominal's p / (1 - p).
  [[nodiscard]] double odds() const {
    const double shrinkage = log_shrinkage();
    return alpha * std::exp(shrinkage) / (beta - alpha * std::expm1(shrinkage));
  }
  [[nodiscard]] Distribution nominal() const { return NegativeBinomial{size, size * odds()}; }
  [[nodiscard]] Distribution predictive() const { return BetaNegativeBinomial{size, alpha, beta}; }
  [[nodiscard]] Distribution draw(Random& random) const {
    const double successes = random.gamma(alpha);
    return NegativeBinomial{size, size * successes / random.gamma(beta)};
  }
  /// size (ln(1 - p) - digamma(beta) + digamma(alpha + beta)), in terms that do not cancel.
  [[nodiscard]] double epsilon_min() const {
    return size * (std::log1p(-alpha / beta * std::expm1(log_shrinkage())) +
                   (log_minus_digamma(beta) - log_minus_digamma(alpha + beta)));
  }

  /// Here e^y is the mean over the nominal's.
  [[nodiscard]] double confidence_radius(double confidence) const {
    if (std::min(alpha, beta) > kNearlyNormalShape) {
      return normal_mean_radius(epsilon_min(), confidence);
    }
    const NegativeBinomial centre{size, size * odds()};
    const auto divergence = [&](double y) { return centre.divergence_of(y); };
    const auto split = [&](double y) {
      const double mean = centre.mean * std::exp(y);
      return split_beta(alpha, beta, mean / (size + mean), size / (size + mean));
    };
    return divergence_quantile({divergence, split, std::sqrt(1 / alpha + 1 / beta)}, confidence);
  }
};

}  // namespace drobas
