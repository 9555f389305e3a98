#pragma once

#include <span>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "drobas/methods/method.hpp"
#include "drobas/solvers/problem.hpp"
#include "tape.hpp"

// A tag crosses as its position in a list of names, which JavaScript must have too: see module.hpp.
namespace drobas::binding {

/// A variant's tags are its alternatives' `kName`s. Those with none come last, and never cross.
template <class T>
concept Named = requires {
  T::kName;
};

/// An enum's tags. A switch that misses a case does not compile. Past the last, they are empty.
std::string_view name_of(Method method);
std::string_view name_of(Status status);
std::string_view name_of(ErrorCode code);
std::string_view name_of(BallType ball);

template <class Enum>
requires std::is_enum_v<Enum>
void add_names(std::vector<std::string_view>& names, std::type_identity<Enum> /*list*/) {
  for (int k = 0; !name_of(static_cast<Enum>(k)).empty(); ++k) {
    names.push_back(name_of(static_cast<Enum>(k)));
  }
}

template <class... Alternatives>
void add_names(std::vector<std::string_view>& names,
               std::type_identity<std::variant<Alternatives...>> /*list*/) {
  std::size_t position = 0;
  const auto add = [&]<class T>(std::type_identity<T>) {
    ++position;
    if constexpr (Named<T>) {
      names.resize(position);
      names.back() = T::kName;
    }
  };
  (add(std::type_identity<Alternatives>()), ...);
}

void write_list(Writer& out, std::string_view list, std::span<const std::string_view> names);

/// Writes the tags of an enum or a variant, as `write_tags` must.
template <class List>
void write_list(Writer& out, std::string_view list) {
  std::vector<std::string_view> names;
  add_names(names, std::type_identity<List>());
  write_list(out, list, names);
}

}  // namespace drobas::binding
