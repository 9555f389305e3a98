#include "drobas/distributions/counts.hpp"

#include "drobas/distributions/pearson.hpp"
#include "drobas/math/special.hpp"

namespace drobas {
namespace {

/// The mass of the counts from `count` up is that of a gamma or beta law below a point.
Split split_below(const Poisson& law, double count) {
  return split_gamma(count, law.rate).mirrored();
}

Split split_below(const NegativeBinomial& law, double count) {
  const double total = law.size + law.mean;
  return split_beta(count, law.size, law.mean / total, law.size / total).mirrored();
}

template <class Law>
Segment count_segment(const Tilted<Law>& tilted, double mean, double dispersion,
                      const Window& window) {
  const Interval range{std::max(0.0, std::floor(window.range.low) + 1),
                       std::floor(window.range.high)};
  if (range.low > range.high) return {};
  if (!(tilted.log_mass < kInfinity && mean * dispersion < kInfinity)) return {kInfinity};
  const Pearson pearson{mean, dispersion, 1};
  if constexpr (std::is_same_v<Law, NegativeBinomial>) {
    if (range.low == 0 && pearson.is_corner(range.high)) {
      const auto split = [&, size = tilted.law.size](double k) {
        const NegativeBinomial next{size + k, mean + k * mean / size};
        return k <= range.high ? split_below(next, range.high + 1 - k) : Split{};
      };
      return pearson.corner({split(0), split(1), split(2)}, window.origin, tilted.log_mass);
    }
  }
  const Split low = range.low > 0 ? split_below(tilted.law, range.low) : Split{};
  const Split high =
      range.high < kInfinity ? split_below(tilted.law, range.high + 1) : Split{.is_upper = true};
  return pearson.between(range, low, high, window.origin, tilted.log_mass);
}

/// ln(rest + share e^growth), where the two shares sum to 1.
double log_blend(double share, double rest, double growth) {
  const double change = share * std::expm1(growth);
  return change > -0.5 ? std::log1p(change) : std::log(rest + share * std::exp(growth));
}

}  // namespace

void Poisson::draw(Random& random, std::span<double> out) const {
  for (double& count : out) count = random.poisson(rate);
}

double Poisson::log_density(double count) const {
  return is_count(count) ? log_poisson(count, rate) : -kInfinity;
}

Segment Poisson::segment(const Window& window) const {
  const auto moved = tilted(window.tilt, window.origin);
  return count_segment(moved, moved.law.rate, 1, window);
}

void NegativeBinomial::validate_size(const Field& field, double size) {
  require_positive(field, size);
  // Outside these, the mass away from 0, or a count beside the size, is lost in rounding.
  if (size < 1e-8 || size > 1e18) reject(field, "be between 1e-8 and 1e18", size);
}

void NegativeBinomial::validate(const Field& field) const {
  validate_size(field / "size", size);
  require_positive(field / "mean", mean);
}

void NegativeBinomial::draw(Random& random, std::span<double> out) const {
  for (double& count : out) count = random.poisson(random.gamma(size) / size * mean);
}

double NegativeBinomial::log_density(double count) const {
  if (!is_count(count)) return -kInfinity;
  if (count == 0) return -size * std::log1p(mean / size);
  return log_beta_edge(count, size, mean / (size + mean), size / (size + mean)) - std::log(count);
}

Segment NegativeBinomial::segment(const Window& window) const {
  const auto moved = tilted(window.tilt, window.origin);
  return count_segment(moved, moved.law.mean, 1 + moved.law.mean / size, window);
}

Tilted<NegativeBinomial> NegativeBinomial::tilted(double tilt, double origin) const {
  const double used = mean / size * std::expm1(tilt);
  return {{size, mean * std::exp(tilt) / (1 - used)}, -size * std::log1p(-used) - tilt * origin};
}

Sloped NegativeBinomial::divergence_of(double growth) const {
  // With P(k) in proportion to p^k (1 - p)^size, KL = Q's mean ln(p' / p) + size ln(q' / q).
  const double p = mean / (size + mean);
  const double q = size / (size + mean);
  const double slope = -mean * std::exp(growth) * log_blend(q, p, -growth);
  return {slope - size * log_blend(p, q, growth), slope};
}

}  // namespace drobas
