#pragma once

#include <array>
#include <cstddef>
#include <type_traits>

namespace drobas::binding {

/// A law or a belief that is made of doubles alone. It crosses as those, in order.
template <class T>
concept Plain = std::is_trivially_copyable_v<T> && sizeof(T) % sizeof(double) == 0;

template <class T>
concept PlainLaw = Plain<T> && requires {
  &T::extent;
};

template <class T>
concept PlainBelief = Plain<T> && requires {
  &T::update;
};

template <Plain T>
using FieldsOf = std::array<double, sizeof(T) / sizeof(double)>;

template <class Family>
concept HasKnown = requires {
  Family::kKnown;
};

/// How many of a belief's first fields are given with the model, and are no part of its prior.
template <class Family>
constexpr std::size_t known_fields() {
  return HasKnown<Family> ? 1 : 0;
}

}  // namespace drobas::binding
