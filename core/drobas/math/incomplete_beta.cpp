#include "drobas/math/incomplete_beta.hpp"

#include "drobas/math/special.hpp"

namespace drobas {
namespace {

/// A gamma law is a beta law, rescaled, whose other parameter is this large.
constexpr double kVast = 1e100;
constexpr int kMostTerms = 1000000;

/// Beta(a, b)'s mass below x, over x^a y^b / B(a, b), given lead = a y - b x > 2 x - 1. This is the
/// continued fraction of DiDonato and Morris (1992), summed forwards by Steed's method.
double lower_ratio(double a, double b, double x, double y, double lead) {
  double inverse = 1 / (a + 1);
  double fraction = a * inverse * (lead + 1);
  double quotient = 0;
  double change = 0;
  for (int term = 1; term <= kMostTerms; ++term) {
    const double m = term;
    const double shared = m * ((b - m) * x) * inverse;
    const double numerator = (a + (m - 1)) * inverse * ((a + b + (m - 1)) * x) * shared;
    inverse = 1 / (a + 2 * m + 1);
    const double denominator = m + shared + (a + m) * inverse * (lead + 1 + m * (1 + y));
    const double carried = numerator * quotient;
    quotient = 1 / (denominator + carried);
    change = quotient * (term == 1 ? numerator : -carried * change);
    fraction += change;
    if (!(std::abs(change) > kRounding * fraction)) break;
  }
  return 1 / fraction;
}

}  // namespace

double log_beta_edge(double a, double b, double x, double y) {
  // A binomial term is a ratio of Poisson terms.
  const double n = a + b;
  return std::log(a / n * b) + log_poisson(a, n * x) + log_poisson(b, n * y) - log_poisson(n, n);
}

double log_gamma_edge(double shape, double z) { return std::log(shape) + log_poisson(shape, z); }

Split split_beta(double a, double b, double x, double y) {
  const double lead = a * y - b * x;
  const bool upper = lead < x - y;
  return {upper, log_beta_edge(a, b, x, y),
          upper ? lower_ratio(b, a, y, x, -lead) : lower_ratio(a, b, x, y, lead)};
}

Split split_gamma(double shape, double z) {
  const bool upper = z > shape + 1;
  return {upper, log_gamma_edge(shape, z),
          upper ? lower_ratio(kVast, shape, 1, 0, z - shape)
                : lower_ratio(shape, kVast, z / kVast, 1, shape - z)};
}

}  // namespace drobas
