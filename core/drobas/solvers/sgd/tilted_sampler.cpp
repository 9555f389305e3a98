#include <cmath>
#include <numbers>

#include "drobas/ambiguity/kl/law_ball.hpp"
#include "drobas/math/simd.hpp"
#include "drobas/solvers/scales.hpp"
#include "drobas/solvers/sgd/sampler.hpp"

namespace drobas {
namespace {

using simd::Pair;

/// The share of draws from each tilt. The rest, from the nominal itself, bound the weights.
constexpr double kTiltShare = 0.4;

/// ln(s) for 1 <= s <= 3, to 1e-7: far finer than the noise of any batch.
Pair rough_log(Pair s) {
  constexpr double kMiddle = 1.7320508075688772;
  const Pair u = (s - kMiddle) / (s + kMiddle);
  const Pair v = u * u;
  return 0.5493061443340548 +
         u * (2 + v * (2.0 / 3 + v * (2.0 / 5 + v * (2.0 / 7 + v * (2.0 / 9)))));
}

/// e^x for x <= 1, to 3e-6, by the method of `simd::exp` with a shorter polynomial.
Pair rough_exp(Pair x) {
  const simd::Reduced reduced(x);
  const Pair r = reduced.x - reduced.k * std::numbers::ln2;
  const Pair r2 = r * r;
  return reduced.power *
         ((1 + r) + r2 * ((0.5 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120))));
}

/// On either side of x a hinge's worst case is exactly the nominal tilted by t times that side's
/// slope, so a mixture of the two tilts follows it however far out it moves.
class TiltedSampler final : public Sampler {
 public:
  TiltedSampler(const Distribution& nominal, Interval slopes) : nominal_(nominal), slopes_(slopes) {
    tilt_limit = tilt_limit_for(nominal.tails(), slopes);
    if (nominal.has_counts()) swing = std::max(-slopes.low, slopes.high);
  }

  double draw(Random& random, std::size_t count, std::span<const double> x, double t,
              Scenarios& batch) override {
    const auto n = static_cast<double>(count);
    batch.points.resize(count, x.size());
    batch.log_weights.assign(count, -std::log(n));
    const std::span<double> points = batch.points.data;
    const Interval tilts{t * slopes_.low, t * slopes_.high};
    const auto down = t > 0 && x.size() == 1 ? nominal_.tilted(tilts.low, x[0]) : std::nullopt;
    const auto up = down ? nominal_.tilted(tilts.high, x[0]) : std::nullopt;
    if (!down || !up) {
      nominal_.draw(random, points);
      return 1;
    }
    const double offset = random.uniform();
    const auto first = static_cast<std::size_t>(kTiltShare * n + offset);
    const auto second = static_cast<std::size_t>(2 * kTiltShare * n + offset);
    down->law.draw(random, points.first(first));
    up->law.draw(random, points.subspan(first, second - first));
    nominal_.draw(random, points.subspan(second));

    // A weight is 1 / (the sum over the three of draws times density ratio).
    const double level_down = std::log(kTiltShare * n) - down->log_mass;
    const double level_up = std::log(kTiltShare * n) - up->log_mass;
    const Pair plain = simd::both(std::log((1 - 2 * kTiltShare) * n));
    const double origin = x[0];
    double* const log_weights = batch.log_weights.data();
    simd::for_pairs(count, [&](auto at) {
      const Pair excess = at.load(points.data()) - origin;
      const Pair a = tilts.low * excess + level_down;
      const Pair b = tilts.high * excess + level_up;
      const Pair higher = simd::max(a, b);
      const Pair top = simd::max(higher, plain);
      const Pair sum =
          1 + rough_exp((a + b - higher) - top) + rough_exp((higher + plain - top) - top);
      at.store(log_weights, -top - rough_log(sum));
    });
    Pair total = simd::both(0);
    for (std::size_t i = 0; i + 1 < count; i += 2) total += rough_exp(simd::load(log_weights + i));
    return simd::sum(total) + (count % 2 == 1 ? std::exp(log_weights[count - 1]) : 0);
  }

 private:
  const Distribution& nominal_;
  Interval slopes_;
};

}  // namespace

std::unique_ptr<Sampler> tilted_sampler(const Distribution& nominal, const Loss& loss, double x) {
  return std::make_unique<TiltedSampler>(nominal, demand_slopes(nominal, loss, x));
}

}  // namespace drobas
