#include "module.hpp"

namespace drobas::binding {

std::span<const Operation> operations() { return {}; }

void write_tags(Writer& /*out*/) {}

}  // namespace drobas::binding
