#pragma once

#include <optional>
#include <vector>

#include "drobas/distributions/distribution.hpp"

namespace drobas {

/// Whether all the mass is on 0, 1, 2, ...
[[nodiscard]] bool on_counts(const Distribution& distribution);

/// KL(truth || nominal) for one truth and the nominals of any model, so that the truth's entropy is
/// worked out once.
class DivergenceFrom {
 public:
  explicit DivergenceFrom(Distribution truth);

  /// Infinite where the truth has mass that the nominal has not. Empty where there is no formula.
  [[nodiscard]] std::optional<double> to(const Distribution& nominal) const;

 private:
  [[nodiscard]] double to_counts(const Distribution& nominal) const;
  [[nodiscard]] std::optional<double> to_multivariate(const MultivariateNormal& nominal) const;

  Distribution truth_;
  bool has_density_ = false;  ///< Of one product.
  std::optional<double> entropy_;
  Vector counts_;  ///< Where a truth on counts has its mass.
  Vector log_masses_;
};

/// A closed curve of `points` normals Q with KL(Q || centre) = radius. Past a radius at which the
/// ball reaches the smallest sd that a double holds, it runs along that edge.
[[nodiscard]] std::vector<Normal> outline(const Normal& centre, double radius, std::size_t points);

}  // namespace drobas
