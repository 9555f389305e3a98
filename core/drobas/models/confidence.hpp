#pragma once

#include <functional>

#include "drobas/math/calculus.hpp"
#include "drobas/math/incomplete_beta.hpp"

// Quantiles of the divergence of a posterior draw from the nominal.
namespace drobas {

/// Where a normal mean is all there is to learn, the divergence is epsilon_min times a squared
/// standard normal.
[[nodiscard]] double normal_mean_radius(double epsilon_min, double confidence);

/// Past this shape, a gamma or beta belief has the same radius to nine digits.
inline constexpr double kNearlyNormalShape = 1e10;

/// A belief about one parameter y, which is 0 at the nominal.
struct DivergenceLaw {
  std::function<Sloped(double)> divergence;  ///< 0 at 0, and rising on either side.
  std::function<Split(double)> split;        ///< The belief, cut at y.
  double spread;                             ///< About the sd of y.
};

/// Infinite if it is beyond the range of a double.
[[nodiscard]] double divergence_quantile(const DivergenceLaw& law, double confidence);

/// For a normal's mean and precision, by quadrature. Recent answers are remembered, since a
/// backtest asks the same question thousands of times.
[[nodiscard]] double normal_gamma_radius(double alpha, double kappa, double confidence);

}  // namespace drobas
