#include "drobas/distributions/gamma.hpp"

#include "drobas/distributions/pearson.hpp"
#include "drobas/math/special.hpp"

namespace drobas {

void Gamma::validate_shape(const Field& field, double shape) {
  require_positive(field, shape);
  // Outside these, the mass away from 0, or the spread beside the mean, is lost in rounding.
  if (shape < 1e-8 || shape > 1e12) reject(field, "be between 1e-8 and 1e12", shape);
}

void Gamma::validate(const Field& field) const {
  validate_shape(field / "shape", shape);
  require_positive(field / "rate", rate);
}

void Gamma::draw(Random& random, std::span<double> out) const {
  for (double& demand : out) demand = random.gamma(shape) / rate;
}

double Gamma::log_density(double demand) const {
  if (demand > 0) return log_gamma_edge(shape, rate * demand) - std::log(demand);
  return demand == 0 && shape == 1 ? std::log(rate) : -kInfinity;
}

double Gamma::entropy() const {
  return (shape - 1) * log_minus_digamma(shape) - log_density(shape / rate);
}

Segment Gamma::segment(const Window& window) const {
  const Interval range = window.range.intersect(support());
  if (!(range.width() > 0)) return {};
  if (!(window.tilt < rate)) return {kInfinity};
  const auto [law, log_mass] = tilted(window.tilt, window.origin);
  const Pearson pearson{shape / law.rate, 1 / law.rate, 0};
  if (range.low == 0 && pearson.is_corner(range.high)) {
    const auto split = [&, z = law.rate * range.high](double k) {
      return split_gamma(shape + k, z);
    };
    return pearson.corner({split(0), split(1), split(2)}, window.origin, log_mass);
  }
  const Split low = range.low > 0 ? split_gamma(shape, law.rate * range.low) : Split{};
  const Split high =
      range.high < kInfinity ? split_gamma(shape, law.rate * range.high) : Split{.is_upper = true};
  return pearson.between(range, low, high, window.origin, log_mass);
}

}  // namespace drobas
