#pragma once

#include <cstdint>
#include <vector>

#include "drobas/distributions/discrete.hpp"

namespace drobas {

/// The points of a discrete nominal that have mass. One product's are in increasing order.
struct Points {
  explicit Points(const Discrete& nominal);

  [[nodiscard]] std::size_t size() const { return masses.size(); }

  Matrix values;
  Vector masses;                       ///< They sum to 1.
  std::vector<std::uint32_t> origins;  ///< Each one's row in the nominal.
};

}  // namespace drobas
