#include "drobas/distributions/compound.hpp"

#include <array>
#include <cmath>
#include <functional>
#include <map>

#include "drobas/distributions/counts.hpp"
#include "drobas/distributions/gamma.hpp"
#include "drobas/math/calculus.hpp"
#include "drobas/math/incomplete_beta.hpp"

namespace drobas {
namespace {

/// A law is not formed past e^this times its usual mean. There it is a power of that mean.
constexpr double kLargestGrowth = 150;
/// An integrand ends where it has fallen by e^this.
constexpr double kNegligibleFall = 40;
/// The integrands are smooth. Past this many halvings the quadrature only chases their rounding.
constexpr unsigned kHalvings = 4;

/// A law of mean shape (total / power) e^y, and a conjugate belief about y. A demand adds itself
/// to `total`, and `shape` to `power`.
struct Compound {
  double shape;
  double total;
  double power;
  double narrowest;                             ///< About the sd of y after one more demand.
  std::function<Segment(double mean)> segment;  ///< The law's.
  RealFunction log_density;                     ///< The belief's.

  [[nodiscard]] Segment over(const Window& window) const;

 private:
  /// The law's segment at y, with the belief's density in its mass. Its moments are e^`beyond`
  /// times what they say.
  struct Node {
    Segment part;
    double beyond;
  };
  [[nodiscard]] Node at(double y, bool endless) const;
};

Compound::Node Compound::at(double y, bool endless) const {
  const double formed = Interval{-kLargestGrowth, kLargestGrowth}.clamp(y);
  Segment part = segment(shape * total / power * std::exp(formed));
  const double beyond = std::max(0.0, y - formed);
  if (beyond > 0) {
    part.log_mass = endless ? std::log1p(std::expm1(part.log_mass) * std::exp(-shape * beyond))
                            : part.log_mass - shape * beyond;
  }
  part.log_mass += beyond > 0 ? log_density(formed) - power * beyond : log_density(y);
  return {part, endless ? beyond : 0};
}

Segment Compound::over(const Window& window) const {
  const bool endless = window.tilt == 0 && window.range.high == kInfinity;
  // The integrand peaks at the y that the belief would take from the window's mean demand.
  const double peak = find_root(
      [&](double y) {
        const double demand = std::max(0.0, window.origin + at(y, endless).part.offset);
        return y - std::log1p(demand / total) + std::log1p(shape / power);
      },
      0, narrowest);
  const Segment top = at(peak, endless).part;
  if (top.log_mass == -kInfinity) return {};

  // y = peak + narrowest sinh(u) draws the long tails in. The three moments share their nodes.
  const int highest = !endless ? 2 : (power > 1 ? 1 : 0);
  // A moment far below this size is rounding, which the quadrature must not try to resolve.
  const double usual = shape * total / power * std::exp(std::min(peak, 0.0));
  const double grain = 1e-3 * std::min(usual, std::abs(window.range.high));
  const double lift = std::copysign(grain, top.offset);
  std::map<double, std::array<double, 3>> known;
  const auto terms = [&](double u) {
    const auto [entry, is_new] = known.try_emplace(u);
    if (!is_new) return entry->second;
    const auto [part, beyond] = at(peak + narrowest * std::sinh(u), endless);
    const double log_weight = part.log_mass - top.log_mass + std::log(std::cosh(u));
    return entry->second = {
               std::exp(log_weight),
               std::exp(log_weight + highest * beyond) * part.offset + std::exp(log_weight) * lift,
               std::exp(log_weight) *
                   (part.variance + square(part.offset - top.offset) + square(grain))};
  };
  const auto end = [&](double u) {
    const double least = std::exp(-kNegligibleFall);
    while (std::abs(u) < 64 &&
           (terms(u)[0] > least ||
            (highest > 0 && std::abs(terms(u)[1]) > least * std::abs(top.offset + lift)))) {
      u += std::copysign(0.5, u);
    }
    return u;
  };
  const Interval reach{end(-2), end(2)};
  const auto moment = [&](std::size_t order) {
    const auto term = [&](double u) { return terms(u)[order]; };
    return integrate(term, {reach.low, 0}, kHalvings) + integrate(term, {0, reach.high}, kHalvings);
  };
  const double mass = moment(0);
  const double offset = highest > 0 ? moment(1) / mass - lift : top.offset;
  return {top.log_mass + std::log(narrowest * mass), offset,
          highest > 1
              ? std::max(0.0, moment(2) / mass - square(grain) - square(offset - top.offset))
              : top.variance};
}

/// ln of the density of ln(odds), where odds / (1 + odds) is Beta(a, b).
double log_odds_density(double a, double b, double odds) {
  return log_beta_edge(a, b, odds / (1 + odds), 1 / (1 + odds));
}

}  // namespace

void BetaPrime::validate(const Field& field) const {
  Gamma::validate_shape(field / "shape", shape);
  require_positive(field / "alpha", alpha);
  require_positive(field / "beta", beta);
}

void BetaPrime::draw(Random& random, std::span<double> out) const {
  for (double& demand : out) {
    demand = beta / random.gamma(alpha);
    demand *= random.gamma(shape);
  }
}

Extent BetaPrime::extent() const {
  const double centre = shape * beta / alpha;
  return {centre, centre * std::sqrt(1 / shape + 1 / alpha)};
}

double BetaPrime::log_density(double demand) const {
  return demand > 0 ? log_odds_density(shape, alpha, demand / beta) - std::log(demand) : -kInfinity;
}

Segment BetaPrime::segment(const Window& window) const {
  return Compound{shape,
                  beta,
                  alpha,
                  std::min(1.0, 1 / std::sqrt(alpha + shape)),
                  [&](double mean) {
                    return Gamma{shape, shape / mean}.segment(window);
                  },
                  [&](double y) { return log_gamma_edge(alpha, alpha * std::exp(-y)); }}
      .over(window);
}

void BetaNegativeBinomial::validate(const Field& field) const {
  NegativeBinomial::validate_size(field / "size", size);
  require_positive(field / "alpha", alpha);
  require_positive(field / "beta", beta);
}

void BetaNegativeBinomial::draw(Random& random, std::span<double> out) const {
  for (double& count : out) {
    const double successes = random.gamma(alpha);
    NegativeBinomial{size, size * successes / random.gamma(beta)}.draw(random, {&count, 1});
  }
}

Extent BetaNegativeBinomial::extent() const {
  const double centre = size * alpha / beta;
  return {centre, centre * std::sqrt(1 / centre + 1 / size + 1 / alpha + 1 / beta)};
}

double BetaNegativeBinomial::log_density(double count) const {
  if (!is_count(count)) return -kInfinity;
  // Bayes' rule holds at any p. At the posterior's mean, none of its terms is needlessly small.
  const double odds = (alpha + count) / (beta + size);
  return NegativeBinomial{size, size * odds}.log_density(count) +
         log_odds_density(alpha, beta, odds) - log_odds_density(alpha + count, beta + size, odds);
}

Segment BetaNegativeBinomial::segment(const Window& window) const {
  // Below the least mean that is formed, the belief's density is a power of the odds.
  const auto log_belief = [&](double y) {
    const double formed = std::max(y, -kLargestGrowth);
    return log_odds_density(alpha, beta, alpha / beta * std::exp(formed)) + alpha * (y - formed);
  };
  return Compound{size,
                  alpha,
                  beta,
                  std::min(1.0, std::sqrt(1 / (alpha + size * alpha / beta) + 1 / (beta + size))),
                  [&](double mean) {
                    return NegativeBinomial{size, mean}.segment(window);
                  },
                  log_belief}
      .over(window);
}

}  // namespace drobas
