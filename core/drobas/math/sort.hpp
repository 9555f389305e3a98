#pragma once

#include <cstdint>
#include <span>

namespace drobas {

/// A value, with where it came from.
struct Tagged {
  double value;
  std::uint32_t group;
  std::uint32_t position;
};

void sort_by_value(std::span<Tagged> items);

/// Writes the groups' values to `out` in increasing order. For smooth data it takes linear time:
/// with `std::sort` alone, sorting costs more than the rest of a solve.
void merge_sorted(std::span<const std::span<const double>> groups, std::span<Tagged> out);

}  // namespace drobas
