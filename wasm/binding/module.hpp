#pragma once

#include <span>
#include <string_view>

#include "tape.hpp"

// What each WebAssembly module defines for binding.cpp.
namespace drobas::binding {

struct Operation {
  std::string_view name;
  void (*run)(Reader& in, Writer& out);
};

std::span<const Operation> operations();

/// A tag crosses as its position in a list that both sides keep. This writes each list but the
/// operations': its name, its length and its tags' names. Loading fails, and the build with it,
/// unless JavaScript has the same lists.
void write_tags(Writer& out);

}  // namespace drobas::binding
