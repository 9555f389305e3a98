#include "drobas/distributions/divergence.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "drobas/math/calculus.hpp"
#include "drobas/math/simd.hpp"
#include "drobas/math/special.hpp"

namespace drobas {
namespace {

/// The laws that a distribution mixes with a weight above 0: itself, unless it is a mixture.
void collect_parts(const Distribution& distribution, std::vector<const Distribution*>& parts) {
  const auto* mixture = distribution.as<Mixture>();
  if (mixture == nullptr) {
    parts.push_back(&distribution);
    return;
  }
  for (std::size_t k = 0; k < mixture->components.size(); ++k) {
    if (mixture->weights[k] > 0) collect_parts(mixture->components[k], parts);
  }
}

std::vector<const Distribution*> parts_of(const Distribution& distribution) {
  std::vector<const Distribution*> parts;
  collect_parts(distribution, parts);
  return parts;
}

void sort_unique(Vector& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// The mean of f(demand, its log density), by quadrature between the parts' edges and points at
/// doubling distances from their centres.
double mean_over(const Distribution& law, FunctionRef<double(double, double)> f) {
  Vector breaks;
  for (const Distribution* part : parts_of(law)) {
    const auto [centre, spread] = part->extent();
    const Tails tails = part->tails();
    const double furthest =
        tails.power < kInfinity ? 0x1p23 * spread : 64 * std::max(spread, tails.decay_length());
    for (int k = 0; std::ldexp(spread, k - 1) < furthest; ++k) {
      breaks.push_back(part->support().clamp(centre - std::ldexp(spread, k)));
      breaks.push_back(part->support().clamp(centre + std::ldexp(spread, k)));
    }
    if (part->support().low == 0) breaks.push_back(0);
  }
  sort_unique(breaks);
  const auto term = [&](double demand) {
    const double log_density = law.log_density(demand);
    return log_density < -700 ? 0 : f(demand, log_density) * std::exp(log_density);
  };
  // A density or an f may have a pole at 0, which the log of demand moves out of the way.
  const auto log_term = [&](double u) { return term(std::exp(u)) * std::exp(u); };
  double total = 0;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    total += breaks[i - 1] >= 0 && breaks[i] > 4 * breaks[i - 1]
                 ? integrate(log_term, {std::log(breaks[i - 1] + 1e-300), std::log(breaks[i])})
                 : integrate(term, {breaks[i - 1], breaks[i]});
  }
  return total;
}

/// Empty if a pole holds mass nearer to 0 than a double can be.
std::optional<double> mixture_entropy(const Distribution& mixture) {
  if (mean_over(mixture, [](double, double) { return 1; }) < 1 - 1e-6) return std::nullopt;
  return mean_over(mixture, [](double, double log_density) { return -log_density; });
}

/// ln E demand - E ln demand, for a density on demands above 0.
double log_mean_gap(const Distribution& law) {
  if (const auto* gamma = law.as<Gamma>()) return log_minus_digamma(gamma->shape);
  const double mean = law.extent().centre;
  return mean_over(
      law, [&](double demand, double) { return demand / mean - 1 - std::log(demand / mean); });
}

/// Empty if there are too many to sum over.
Vector likely_counts(const Distribution& truth) {
  Vector counts;
  for (const Distribution* part : parts_of(truth)) {
    if (const auto* discrete = part->as<Discrete>()) {
      counts.insert(counts.end(), discrete->values.data.begin(), discrete->values.data.end());
      continue;
    }
    const auto [centre, spread] = part->extent();
    const double length = 20 * spread + 40 * (1 + part->tails().decay_length());
    if (centre > kLargestCount || length > 2e6) return {};
    const double first = std::max(0.0, std::floor(centre - 10 * spread));
    for (int k = 0; k < static_cast<int>(length); ++k) counts.push_back(first + k);
  }
  sort_unique(counts);
  return counts;
}

}  // namespace

bool on_counts(const Distribution& distribution) {
  for (const Distribution* part : parts_of(distribution)) {
    if (part->has_counts()) continue;
    const auto* discrete = part->as<Discrete>();
    if (discrete == nullptr || discrete->products() != 1) return false;
    const Vector probabilities = discrete->probabilities();
    for (std::size_t i = 0; i < probabilities.size(); ++i) {
      if (probabilities[i] > 0 && !is_count(discrete->values.data[i])) return false;
    }
  }
  return true;
}

DivergenceFrom::DivergenceFrom(Distribution truth) : truth_(simplified(std::move(truth))) {
  if (truth_.products() != 1) return;
  if (on_counts(truth_)) {
    counts_ = likely_counts(truth_);
    for (const double count : counts_) log_masses_.push_back(truth_.log_density(count));
    return;
  }
  for (const Distribution* part : parts_of(truth_)) {
    if (!part->entropy()) return;
  }
  has_density_ = true;
  entropy_ = truth_.as<Mixture>() != nullptr ? mixture_entropy(truth_) : truth_.entropy();
}

std::optional<double> DivergenceFrom::to(const Distribution& nominal) const {
  if (const auto* joint = nominal.as<MultivariateNormal>()) return to_multivariate(*joint);
  if (nominal.has_counts()) {
    if (!on_counts(truth_)) return kInfinity;
    const auto* from = truth_.as<NegativeBinomial>();
    const auto* to = nominal.as<NegativeBinomial>();
    if (from != nullptr && to != nullptr && from->size == to->size) {
      return std::max(0.0, to->divergence_of(std::log(from->mean / to->mean)).value);
    }
    return counts_.empty() ? std::nullopt : std::optional(to_counts(nominal));
  }
  if (nominal.as<Discrete>() != nullptr) {
    const Interval both = truth_.support().hull(nominal.support());
    return both.width() == 0 ? 0 : kInfinity;
  }
  if (!has_density_ || truth_.support().low < nominal.support().low) return kInfinity;
  if (!entropy_) return std::nullopt;
  // The nominal's log density is linear in demand, but for a square or a logarithm.
  const auto [mean, sd] = truth_.extent();
  double cross_entropy = -nominal.log_density(mean);
  if (const auto* normal = nominal.as<Normal>()) {
    cross_entropy += truth_.tails().power > 2 ? 0.5 * square(sd / normal->sd) : kInfinity;
  } else if (const auto* gamma = nominal.as<Gamma>()) {
    cross_entropy += (gamma->shape - 1) * log_mean_gap(truth_);
  }
  return std::max(0.0, cross_entropy - *entropy_);
}

double DivergenceFrom::to_counts(const Distribution& nominal) const {
  double total = 0;
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    if (log_masses_[i] == -kInfinity) continue;
    total += std::exp(log_masses_[i]) * (log_masses_[i] - nominal.log_density(counts_[i]));
  }
  return std::max(0.0, total);
}

std::optional<double> DivergenceFrom::to_multivariate(const MultivariateNormal& nominal) const {
  if (truth_.as<Discrete>() != nullptr) return kInfinity;
  const auto* truth = truth_.as<MultivariateNormal>();
  if (truth == nullptr) return std::nullopt;
  Matrix factor = nominal.covariance;
  Matrix truth_factor = truth->covariance;
  if (!factorise(factor) || !factorise(truth_factor)) return kInfinity;
  // With A = inverse(L) L*: KL = (|A|^2 - d + |inverse(L) (mean* - mean)|^2) / 2 - ln det A.
  Vector shift = truth->mean;
  add_scaled(shift, -1, nominal.mean);
  solve_lower(factor, shift);
  double total = 0.5 * simd::dot(shift, shift);
  Matrix columns = transposed(truth_factor);
  for (std::size_t j = 0; j < columns.rows; ++j) {
    const auto column = columns.row(j);
    std::fill_n(column.begin(), j, 0.0);
    solve_lower(factor, column);
    total += 0.5 * (simd::dot(column, column) - 1) - std::log(column[j]);
  }
  return std::max(0.0, total);
}

std::vector<Normal> outline(const Normal& centre, double radius, std::size_t points) {
  centre.validate("centre");
  require_non_negative("radius", radius);
  // With y = 2 ln(sd / centre.sd): 2 KL = e^y - 1 - y + ((mean - centre.mean) / centre.sd)^2.
  const auto room = [&](double y) { return 2 * radius - (std::expm1(y) - y); };
  const auto edge = [&](double side) {
    const auto outside = [&](double y) { return -room(side * y); };
    return std::exp(side * find_root(outside, 0, std::min(1.0, std::sqrt(radius))) / 2);
  };
  const Interval ratio{std::max(edge(-1), 1e-200), edge(1)};
  std::vector<Normal> curve;
  for (std::size_t i = 0; i < points; ++i) {
    // Up one side and down the other, slowing at the two ends, where the curve turns.
    const double lap = 2 * static_cast<double>(i % (points - 1)) / static_cast<double>(points - 1);
    const double up = 1 - std::abs(1 - lap);
    const double sd = ratio.low + ratio.width() * up * up * (3 - 2 * up);
    const double shift = std::sqrt(std::max(0.0, room(2 * std::log(sd))));
    curve.push_back({centre.mean + centre.sd * std::copysign(shift, 1 - lap), centre.sd * sd});
  }
  return curve;
}

}  // namespace drobas
