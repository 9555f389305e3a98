#pragma once

#include <span>

#include "drobas/distributions/segment.hpp"
#include "drobas/error.hpp"
#include "drobas/math/matrix.hpp"
#include "drobas/math/random.hpp"

namespace drobas {

/// Weighted points: a row for each point, a column for each product.
struct Discrete {
  static constexpr const char* kName = "discrete";
  Matrix values;
  Vector weights = {};  ///< At least 0, with any sum. Empty when they are equal.

  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] std::size_t products() const { return values.columns; }
  /// The weights, summing to 1.
  [[nodiscard]] Vector probabilities() const { return normalised(weights, values.rows); }
  [[nodiscard]] Interval support(std::size_t product = 0) const;
  [[nodiscard]] Extent extent(std::size_t product = 0) const;
  [[nodiscard]] double log_density(double demand) const;
  [[nodiscard]] Tilted<Discrete> tilted(double tilt, double origin) const;

  static void validate_values(const Field& field, const Matrix& values);
  static void validate_weights(const Field& field, std::span<const double> weights);
  static Vector normalised(Vector weights, std::size_t count);
};

/// Draws indices in proportion to weights.
class IndexSampler {
 public:
  explicit IndexSampler(Vector probabilities);
  /// The index whose share of [0, 1) holds `position`. Never one of weight zero.
  [[nodiscard]] std::size_t at(double position) const;

 private:
  Vector cumulative_;
};

}  // namespace drobas
