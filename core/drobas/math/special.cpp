#include "drobas/math/special.hpp"

#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numbers>

#include "drobas/math/boost_policy.hpp"
#include "drobas/math/interval.hpp"

namespace drobas {
namespace {

/// From here on the asymptotic series below are exact to rounding.
constexpr double kAsymptotic = 30;

/// ln Gamma(k + 1) - ln(sqrt(2 pi k) (k / e)^k).
double stirling_error(double k) {
  const double s = 1 / (k * k);
  return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s / 1680))) / k;
}

/// ln(1 + x) - x for |x| < 0.2, from ln(1 + x) = 2 atanh(u) with u = x / (2 + x).
double log1p_less_x(double x) {
  const double u = x / (2 + x);
  double series = 0;
  for (const double term :
       {1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 0.2, 1.0 / 3}) {
    series = (series + term) * (u * u);
  }
  return u * (2 * series - x);
}

}  // namespace

double digamma(double x) { return boost::math::digamma(x, BoostPolicy()); }
double log_gamma(double x) { return boost::math::lgamma(x, BoostPolicy()); }
double erf(double x) { return boost::math::erf(x, BoostPolicy()); }
double erf_inverse(double p) { return boost::math::erf_inv(p, BoostPolicy()); }

double log_minus_digamma(double x) {
  if (x < kAsymptotic) return std::log(x) - digamma(x);
  const double s = 1 / (x * x);
  return 0.5 / x + s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s / 240)));
}

double mills_ratio(double z) {
  if (z < 10) {
    return 0.5 * boost::math::erfc(z / std::numbers::sqrt2, BoostPolicy()) *
           std::exp(0.5 * z * z + kLogSqrtTwoPi);
  }
  // Laplace's continued fraction, 1 / (z + 1 / (z + 2 / (z + ...))).
  double tail = 0;
  for (int k = 16; k > 0; --k) tail = k / (z + tail);
  return 1 / (z + tail);
}

double log_poisson(double k, double rate) {
  if (k == 0 || rate == kInfinity) return -rate;
  if (k < kAsymptotic) return k * std::log(rate) - rate - log_gamma(k + 1);
  const double excess = (rate - k) / k;
  const double deviance =
      std::abs(excess) < 0.2 ? log1p_less_x(excess) : std::log(rate / k) - excess;
  return k * deviance - 0.5 * std::log(k) - kLogSqrtTwoPi - stirling_error(k);
}

double log_half_gamma_ratio(double x) {
  if (x < kAsymptotic) return log_gamma(x + 0.5) - log_gamma(x);
  return 0.5 * std::log(x) + (x * std::log1p(0.5 / x) - 0.5) + stirling_error(x + 0.5) -
         stirling_error(x);
}

double log_add(double a, double b) {
  const double top = std::max(a, b);
  return top == -kInfinity ? top : top + std::log1p(std::exp(-std::abs(a - b)));
}

}  // namespace drobas
