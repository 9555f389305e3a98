#include "drobas/ambiguity/points.hpp"

#include "drobas/math/sort.hpp"

namespace drobas {

Points::Points(const Discrete& nominal)
    : values(nominal.values), masses(values.rows), origins(values.rows) {
  const Vector probabilities = nominal.probabilities();
  const std::size_t columns = values.columns;
  std::vector<Tagged> sorted(columns == 1 ? values.rows : 0);
  const std::span<const double> column = values.data;
  if (columns == 1) merge_sorted({&column, 1}, sorted);
  std::size_t kept = 0;
  for (std::uint32_t i = 0; i < values.rows; ++i) {
    const std::uint32_t origin = columns == 1 ? sorted[i].position : i;
    if (probabilities[origin] == 0) continue;
    for (std::size_t j = 0; j < columns; ++j) values(kept, j) = nominal.values(origin, j);
    masses[kept] = probabilities[origin];
    origins[kept++] = origin;
  }
  values.resize(kept, columns);
  masses.resize(kept);
}

}  // namespace drobas
