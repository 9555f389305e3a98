#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "drobas/math/interval.hpp"

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

namespace drobas::simd {

/// Two doubles in one register: f64x2 in WebAssembly, SSE2 or NEON natively.
using Pair = double __attribute__((vector_size(16)));

constexpr Pair both(double x) { return Pair{x, x}; }
inline double sum(Pair pair) { return pair[0] + pair[1]; }

inline Pair load(const double* from) {
  Pair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline void store(double* to, Pair pair) { std::memcpy(to, &pair, sizeof pair); }

/// The place of a pair in arrays of one length. The last place of an odd length holds one number.
template <bool kWhole>
struct Place {
  std::size_t index;

  Pair load(const double* array) const {
    return kWhole ? simd::load(array + index) : both(array[index]);
  }
  /// The same, but the number that is not there counts for nothing.
  Pair load_weights(const double* array) const {
    return kWhole ? simd::load(array + index) : Pair{array[index], 0};
  }
  /// The pair, with 0 for the number that is not there.
  [[nodiscard]] Pair counted(Pair pair) const { return kWhole ? pair : Pair{pair[0], 0}; }
  void store(double* array, Pair pair) const {
    if constexpr (kWhole) {
      simd::store(array + index, pair);
    } else {
      array[index] = pair[0];
    }
  }
};

/// Calls `visit` with each `Place` in arrays of `count` numbers.
template <class Visit>
__attribute__((always_inline, flatten)) inline void for_pairs(std::size_t count, Visit visit) {
  for (std::size_t i = 0; i + 1 < count; i += 2) visit(Place<true>{i});
  if (count % 2 == 1) visit(Place<false>{count - 1});
}

inline Pair max(Pair a, Pair b) {
#ifdef __wasm_simd128__
  // One instruction. Compare-and-select costs the whole gain of the vector exponential.
  return __builtin_bit_cast(
      Pair, wasm_f64x2_pmax(__builtin_bit_cast(v128_t, a), __builtin_bit_cast(v128_t, b)));
#else
  return a < b ? b : a;
#endif
}

/// `value` where `test` is above 0, and 0 elsewhere.
inline Pair where_positive(Pair test, Pair value) {
  auto mask = test > both(0);
#ifdef __wasm_simd128__
  // Seeing a comparison here, the compiler would make a select, which takes V8 three instructions.
  asm("" : "+r"(mask));
#endif
  return __builtin_bit_cast(Pair, mask & __builtin_bit_cast(decltype(mask), value));
}

inline Pair sqrt(Pair x) {
#ifdef __wasm_simd128__
  return __builtin_bit_cast(Pair, wasm_f64x2_sqrt(__builtin_bit_cast(v128_t, x)));
#else
  return Pair{__builtin_sqrt(x[0]), __builtin_sqrt(x[1])};
#endif
}

/// The same table, but read from memory. V8 builds a vector constant anew at each use, in three
/// instructions, and that would be most of the time of an exponential.
template <class Table>
__attribute__((always_inline)) inline const Table& from_memory(const Table& table) {
  const Table* address = &table;
  asm("" : "+r"(address));
  return *address;
}

/// x = k ln 2 + a remainder, with k whole, once x is raised to -709 at least.
struct Reduced {
  Pair x;
  Pair k;
  Pair power;  ///< 2^k.

  __attribute__((always_inline)) explicit Reduced(Pair given) {
    using Bits = std::uint64_t __attribute__((vector_size(16)));
    // Adding 1.5 * 2^52 rounds to a whole k and leaves k + 1023 in the low bits.
    static constexpr std::array kConstants{both(-709), both(1.4426950408889634),
                                           both(0x1.8p52 + 1023)};
    const auto& [least, log2_e, rounder] = from_memory(kConstants);
    x = max(given, least);
    const Pair rounded = x * log2_e + rounder;
    k = rounded - rounder;
    power = __builtin_bit_cast(Pair, __builtin_bit_cast(Bits, rounded) << 52U);
  }
};

/// e^x for x <= 709, within 4e-16 relative down to -708 and 4e-308 absolute below. exp(0) is 1.
__attribute__((always_inline)) inline Pair exp(Pair given) {
  static constexpr std::array kConstants{both(6.93147180369123816490e-01),
                                         both(1.90821492927058770002e-10), both(1)};
  // A Chebyshev fit of (e^r - 1 - r) / r^2 on |r| <= ln(2) / 2, summed in Estrin's order.
  static constexpr std::array kSeries{both(0.5000000000000001),     both(0.16666666666666669),
                                      both(0.04166666666662413),    both(0.008333333333330062),
                                      both(0.0013888888917213717),  both(0.00019841269863053618),
                                      both(2.4801521295954376e-05), both(2.7557268459997064e-06),
                                      both(2.7620088445409746e-07), both(2.510038549551032e-08)};
  const auto& [ln2_head, ln2_tail, one] = from_memory(kConstants);
  const auto& c = from_memory(kSeries);
  const auto [x, k, power] = Reduced(given);
  const Pair r = (x - k * ln2_head) - k * ln2_tail;
  const Pair r2 = r * r;
  const Pair r4 = r2 * r2;
  const Pair low = (c[0] + c[1] * r) + (c[2] + c[3] * r) * r2;
  const Pair middle = (c[4] + c[5] * r) + (c[6] + c[7] * r) * r2;
  const Pair high = c[8] + c[9] * r;
  return (one + (r + r2 * (low + r4 * (middle + r4 * high)))) * power;
}

/// 2^x for |x| < 1000, within 4e-14 relative. It takes two thirds of the time of `exp`.
__attribute__((always_inline)) inline Pair exp2(Pair x) {
  using Bits = std::uint64_t __attribute__((vector_size(16)));
  // A Chebyshev fit of 2^r on |r| <= 1 / 2, and then the number that rounds as in `Reduced`.
  static constexpr std::array kConstants{both(1),
                                         both(0.6931471805599453),
                                         both(0.2402265069581299),
                                         both(0.055504108664760424),
                                         both(0.009618129159402558),
                                         both(0.0013333558179043112),
                                         both(0.00015403455852453838),
                                         both(1.525268684626772e-05),
                                         both(1.3255224878668817e-06),
                                         both(1.0203121063391729e-07),
                                         both(0x1.8p52 + 1023)};
  const auto& c = from_memory(kConstants);
  const Pair rounded = x + c[10];
  const Pair r = x - (rounded - c[10]);
  const Pair r2 = r * r;
  const Pair r4 = r2 * r2;
  const Pair low = (c[0] + c[1] * r) + (c[2] + c[3] * r) * r2;
  const Pair middle = (c[4] + c[5] * r) + (c[6] + c[7] * r) * r2;
  return (low + r4 * (middle + r4 * (c[8] + c[9] * r))) *
         __builtin_bit_cast(Pair, __builtin_bit_cast(Bits, rounded) << 52U);
}

/// Replaces each exponent u by e^(u - shift), and returns their sum.
double exponentiate(std::span<double> exponents, double shift);

double largest(std::span<const double> values);

/// From the least value to the largest.
Interval range(std::span<const double> values);

/// Over the length of `a`.
double dot(std::span<const double> a, std::span<const double> b);

/// out = factor (a - b), over the length of `out`.
void scale_difference(std::span<double> out, double factor, std::span<const double> a,
                      std::span<const double> b);

}  // namespace drobas::simd
