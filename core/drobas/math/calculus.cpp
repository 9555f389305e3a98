#include "drobas/math/calculus.hpp"

#include <boost/cstdint.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <utility>

#include "drobas/math/boost_policy.hpp"

namespace drobas {

double integrate(FunctionRef<double(double)> f, Interval range, unsigned halvings) {
  if (!(range.width() > 0)) return 0;
  // Older Boost compares an unscaled error with a scaled estimate, so it is given a unit range.
  const double half = range.width() / 2;
  const auto unit = [&](double u) { return f(range.low + half * (1 + u)); };
  using Rule = boost::math::quadrature::gauss_kronrod<double, 31, BoostPolicy>;
  return half * Rule::integrate(unit, -1.0, 1.0, halvings, 1e-9);
}

double find_root(FunctionRef<double(double)> f, double start, double stride) {
  double near = start;
  double f_near = f(near);
  if (f_near == 0) return near;
  const double resolution = 1e-13 * stride;
  if (f_near > 0) stride = -stride;
  double far = near + stride;
  double f_far = f(far);
  while (f_far != 0 && (f_far > 0) == (f_near > 0)) {
    near = far;
    f_near = f_far;
    stride *= 2;
    far += stride;
    if (!std::isfinite(far)) return far;
    f_far = f(far);
  }
  if (far < near) {
    std::swap(near, far);
    std::swap(f_near, f_far);
  }
  const auto close = [&](double a, double b) {
    return b - a <= resolution + 4 * kRounding * std::abs(a);
  };
  boost::uintmax_t iterations = 200;
  const auto bracket = boost::math::tools::toms748_solve(f, near, far, f_near, f_far, close,
                                                         iterations, BoostPolicy());
  return (bracket.first + bracket.second) / 2;
}

double newton_root(FunctionRef<Sloped(double)> f, double start) {
  Interval bracket;
  double x = start;
  for (double stride = 1; bracket.width() > 1e-13 * (1 + std::abs(x)) && std::isfinite(x);) {
    const auto [value, slope] = f(x);
    const double step = -value / slope;
    // The error after a step is about the square of the one before.
    if (std::abs(value) < 1e-6 && std::abs(step) < 1e-6) return x + step;
    (value < 0 ? bracket.low : bracket.high) = x;
    if (std::abs(step) < std::min(stride, bracket.width() / 2) && step * value < 0 &&
        x + step != x) {
      x += step;
    } else if (bracket.width() < kInfinity) {
      x = bracket.low + bracket.width() / 2;
    } else {
      x += value < 0 ? stride : -stride;
      stride *= 2;
    }
  }
  return x;
}

}  // namespace drobas
