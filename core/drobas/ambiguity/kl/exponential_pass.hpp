#pragma once

#include <cstddef>

#include "drobas/math/simd.hpp"

namespace drobas {

/// The sums of e, e z and e z^2.
struct PassSums {
  double mass = 0;
  double first = 0;
  double second = 0;
};

/// z = excess (value - origin) + level, and e = weight exp(t z + shift).
struct PassTerms {
  double origin;
  double excess;
  double level;
  double t;
  double shift;
};

/// The exact solver's inner loop: one exponential for each of `count` points, two at a time.
inline PassSums exponential_pass(const double* values, const double* weights, std::size_t count,
                                 const PassTerms& terms) {
  using simd::Pair;
  Pair mass = simd::both(0);
  Pair first = mass;
  Pair second = mass;
  const auto add = [&](Pair value, Pair weight) __attribute__((always_inline)) {
    const Pair z = terms.excess * (value - terms.origin) + terms.level;
    const Pair e = weight * simd::exp(terms.t * z + terms.shift);
    const Pair ez = e * z;
    mass += e;
    first += ez;
    second += ez * z;
  };
  if (count % 2 == 1) add(simd::both(values[0]), Pair{weights[0], 0});
  for (std::size_t i = count % 2; i < count; i += 2) {
    add(simd::load(values + i), simd::load(weights + i));
  }
  return {simd::sum(mass), simd::sum(first), simd::sum(second)};
}

}  // namespace drobas
