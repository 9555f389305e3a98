#pragma once

#include <optional>

#include "drobas/math/interval.hpp"

namespace drobas {

enum class BallType { Kl, ChiSquared, TotalVariation, Cvar, Wasserstein, Moments };

/// Which ambiguity set lies about each nominal. The options are Wasserstein's.
struct BallChoice {
  BallType type = BallType::Kl;
  /// 1 or 2. By default 2 for one product, and 1 for a portfolio.
  std::optional<double> order = {};
  /// 1 or 2: how the distance between two rows of returns is measured.
  double norm = 1;
  /// Where one product's demand can lie. By default from 0, or from the least point if it is lower.
  std::optional<Interval> support = {};
};

}  // namespace drobas
