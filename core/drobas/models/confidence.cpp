#include "drobas/models/confidence.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "drobas/math/special.hpp"

namespace drobas {
namespace {

/// Past this shape y + expm1(-y) loses half its digits, and y is normal to more than that.
constexpr double kLargestShape = 1e14;

/// Past this distance from 0, e^y is near the end of a double's range.
constexpr double kFurthest = 600;

double log_density_ratio(double alpha, double y) { return alpha * (y - std::expm1(y)); }

double precision_divergence(double y) { return (y + std::expm1(-y)) / 2; }

/// The part of `most` where f <= height, for an f that rises on either side of 0.
Interval sublevel(const RealFunction& f, double height, double stride, Interval most) {
  const auto reach = [&](double side, double end) {
    if (f(end) <= height) return end;
    const auto above = [&](double u) { return f(most.clamp(side * u)) - height; };
    return side * find_root(above, 0, stride);
  };
  return {reach(-1, most.low), reach(1, most.high)};
}

/// With e^y the precision over its mean, which is Gamma(alpha, alpha), and z standard normal:
/// 2 KL = y + e^-y - 1 + z^2 / (kappa e^y).
double integrate_normal_gamma(double alpha, double kappa, double confidence) {
  const double log_peak = log_gamma_edge(alpha, alpha);
  const Interval likely = sublevel([&](double y) { return -log_density_ratio(alpha, y); }, 38,
                                   1 / std::sqrt(alpha), {-kFurthest, kFurthest});

  const auto probability = [&](double radius) {
    const Interval inside =
        sublevel(precision_divergence, radius, std::min(1.0, std::sqrt(radius)), likely);
    // The chance that z fits has a square root's edge at both ends, which a cubic in u smooths.
    const auto integrand = [&](double u) {
      const double y = inside.low + inside.width() * (2 + u * (3 - u * u)) / 4;
      const double density = std::exp(log_peak + log_density_ratio(alpha, y)) * 1.5 * (1 - u * u);
      const double room = std::max(0.0, radius - precision_divergence(y));
      return density * erf(std::sqrt(kappa * std::exp(y) * room));
    };
    return inside.width() / 2 * integrate(integrand, {-1, 1});
  };
  const auto surplus = [&](double log_radius) {
    return log_radius > kFurthest ? 1 : probability(std::exp(log_radius)) - confidence;
  };
  return std::exp(find_root(surplus, std::log(1 / alpha + 1 / kappa), 1));
}

}  // namespace

double normal_mean_radius(double epsilon_min, double confidence) {
  return 2 * square(erf_inverse(confidence)) * epsilon_min;
}

double divergence_quantile(const DivergenceLaw& law, double confidence) {
  // The ball holds an interval of y. Both of its ends are sought by the log of their size.
  const double lowest_divergence = law.divergence(-kFurthest).value;
  double log_ratio = 0;  // Of the lower end's size to the upper's, as last found.
  const auto surplus = [&](double log_high) -> Sloped {
    const double high = std::exp(log_high);
    if (high > kFurthest) return {1, 0};
    const Sloped radius = law.divergence(high);
    const Split above = law.split(high);
    double outside = above.mass(true);
    double density = std::exp(above.log_edge);
    if (radius.value < lowest_divergence) {
      Sloped at_low{};
      const auto excess = [&](double log_low) -> Sloped {
        const double low = -std::min(std::exp(log_low), kFurthest);
        at_low = law.divergence(low);
        return {std::log(at_low.value / radius.value), low * at_low.slope / at_low.value};
      };
      log_ratio = newton_root(excess, log_high + log_ratio) - log_high;
      const Split below = law.split(-std::exp(log_high + log_ratio));
      outside += below.mass(false);
      density -= std::exp(below.log_edge) * radius.slope / at_low.slope;
    }
    const double inside = std::max(0.0, 1 - outside);
    return {std::log(inside / outside * (1 - confidence) / confidence),
            high * density / (inside * outside)};
  };
  const double guess = std::numbers::sqrt2 * erf_inverse(confidence) * law.spread;
  const double high = std::exp(newton_root(surplus, std::log(guess)));
  return high < 0.99 * kFurthest ? law.divergence(high).value : kInfinity;
}

double normal_gamma_radius(double alpha, double kappa, double confidence) {
  if (alpha > kLargestShape) {
    // The quantile scales as 1 / alpha once kappa does.
    const double shrink = kLargestShape / alpha;
    return shrink * normal_gamma_radius(kLargestShape, kappa * shrink, confidence);
  }
  struct Entry {
    std::array<double, 3> question;
    double radius;
  };
  thread_local std::array<Entry, 1024> recent{};
  const std::array question{alpha, kappa, confidence};
  Entry& entry = recent[static_cast<std::uint64_t>(2 * (alpha + 61 * confidence)) % recent.size()];
  if (entry.question != question) {
    entry = {question, integrate_normal_gamma(alpha, kappa, confidence)};
  }
  return entry.radius;
}

}  // namespace drobas
