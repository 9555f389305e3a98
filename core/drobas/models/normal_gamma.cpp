#include "drobas/models/normal_gamma.hpp"

#include <cmath>

#include "drobas/math/moments.hpp"
#include "drobas/math/special.hpp"
#include "drobas/models/confidence.hpp"

namespace drobas {

void NormalGamma::validate(const Field& field) const {
  require_location(field / "mu", mu);
  require_non_negative(field / "kappa", kappa);
  require_coefficient(field / "alpha", alpha);
  if (alpha < -0.5) reject(field / "alpha", "be at least -0.5", alpha);
  require_sum_of_squares(field / "beta", beta);
}

NormalGamma NormalGamma::update(const Matrix& data) const {
  if (data.rows == 0) return *this;
  const auto [n, mean, squares] = Moments::of(data.data);
  const double prior_share = kappa / (kappa + n);
  const double shift = mu - mean;
  return {.mu = prior_share < 0.5 ? mean + prior_share * shift : mu - n / (kappa + n) * shift,
          .kappa = kappa + n,
          .alpha = alpha + n / 2,
          .beta = beta + squares / 2 + prior_share * n * shift * shift / 2};
}

Distribution NormalGamma::nominal() const {
  return beta == 0 ? point_mass(mu) : Normal{mu, std::sqrt(beta / alpha)};
}

Distribution NormalGamma::predictive() const {
  if (beta == 0) return point_mass(mu);
  return StudentT{mu, std::sqrt(beta / alpha * (kappa + 1) / kappa), 2 * alpha};
}

Distribution NormalGamma::draw(Random& random) const {
  if (beta == 0) return point_mass(mu);
  const double sd = std::sqrt(beta / random.gamma(alpha));
  return Normal{mu + sd / std::sqrt(kappa) * random.normal(), sd};
}

double NormalGamma::epsilon_min() const { return (1 / kappa + log_minus_digamma(alpha)) / 2; }

double NormalGamma::confidence_radius(double confidence) const {
  return normal_gamma_radius(alpha, kappa, confidence);
}

}  // namespace drobas
