#pragma once

#include <span>

namespace drobas {

/// Points from the costliest to the cheapest, with masses p that sum to 1.
struct Ranked {
  std::span<const double> costs;
  std::span<const double> masses;
};

/// Writes the masses q, within `radius` of p, that have the largest mean cost.
using Rule = void (*)(const Ranked& points, double radius, std::span<double> q);

/// q <= (1 + radius) p.
void worst_in_cvar(const Ranked& points, double radius, std::span<double> q);
/// The sum of |q - p| / 2 is at most the radius.
void worst_in_total_variation(const Ranked& points, double radius, std::span<double> q);
/// The sum of (q - p)^2 / p is at most the radius.
void worst_in_chi_squared(const Ranked& points, double radius, std::span<double> q);
/// The sum of q ln(q / p) is at most the radius. This serves the costs that ambiguity/kl has no
/// path for.
void worst_in_kl(const Ranked& points, double radius, std::span<double> q);

}  // namespace drobas
