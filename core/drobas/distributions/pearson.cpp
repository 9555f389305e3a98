#include "drobas/distributions/pearson.hpp"

#include <cmath>

namespace drobas {

Segment Pearson::between(Interval range, const Split& low, const Split& high, double origin,
                         double log_scale) const {
  // Within one tail, masses are multiples of the inner edge, so that nothing underflows.
  const bool in_tail = low.is_upper == high.is_upper;
  const double log_unit = !in_tail ? 0 : (low.is_upper ? low.log_edge : high.log_edge);
  const double low_edge = std::exp(low.log_edge - log_unit);
  const double high_edge = std::exp(high.log_edge - log_unit);
  const double mass = in_tail ? std::abs(low_edge * low.ratio - high_edge * high.ratio)
                              : 1 - low_edge * low.ratio - high_edge * high.ratio;
  if (!(mass > 0)) return {};

  const double up = dispersion * low_edge / mass;
  const double down = dispersion * high_edge / mass;
  const double shift = up - down;
  const double variance = dispersion * mean + up * (range.low - mean - shift + dispersion - unit) -
                          (down > 0 ? down * (range.high - mean - shift + dispersion) : 0);
  return {log_scale + log_unit + std::log(mass),
          Interval{range.low - origin, range.high - origin}.clamp((mean - origin) + shift),
          Interval{0, square(range.width()) / 4}.clamp(variance)};
}

Segment Pearson::corner(const std::array<Split, 3>& splits, double origin, double log_scale) const {
  const auto share = [&](std::size_t k) {
    const Split& whole = splits[k];
    const Split& part = splits[k + 1];
    return part.ratio > 0 ? std::exp(part.log_edge - whole.log_edge) * part.ratio / whole.ratio : 0;
  };
  if (splits[0].log_edge == -kInfinity) return {};
  const double first = mean * share(0);
  const double next = (mean + dispersion - unit) * share(1) + unit;
  return {log_scale + splits[0].log_edge + std::log(splits[0].ratio), first - origin,
          std::max(0.0, first * (next - first))};
}

}  // namespace drobas
