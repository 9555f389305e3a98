#include "drobas/ambiguity/reweighting/rules.hpp"

#include <cmath>
#include <utility>

#include "drobas/ambiguity/kl/adversary.hpp"
#include "drobas/math/simd.hpp"

namespace drobas {
namespace {

/// Hands out `total` from the costliest point down, giving each at most `factor` times its mass.
void fill_costliest(std::span<const double> masses, double factor, double total,
                    std::span<double> q) {
  std::size_t i = 0;
  for (; i < q.size() && factor * masses[i] < total; ++i) total -= q[i] = factor * masses[i];
  if (i < q.size()) q[i++] = total;
  for (; i < q.size(); ++i) q[i] = 0;
}

/// How many points the chi-squared worst case keeps. It is in proportion to p (f - eta)+, whose
/// divergence, E (f - eta)+^2 / (E (f - eta)+)^2 - 1, shrinks as eta comes down through the costs.
std::size_t count_kept(const Ranked& points, double radius) {
  const auto& [costs, masses] = points;
  double mass = 0;
  double first = 0;
  double second = 0;
  std::size_t count = 1;
  for (; count < costs.size(); ++count) {
    const double drop = costs[count - 1] - costs[count];
    mass += masses[count - 1];
    second += drop * (2 * first + mass * drop);
    first += mass * drop;
    if ((1 + radius) * first * first > second) break;
  }
  return count;
}

}  // namespace

void worst_in_cvar(const Ranked& points, double radius, std::span<double> q) {
  fill_costliest(points.masses, 1 + radius, 1, q);
}

void worst_in_total_variation(const Ranked& points, double radius, std::span<double> q) {
  const double moved = std::min(radius, 1.0);
  fill_costliest(points.masses, 1, 1 - moved, q);
  q[0] += moved;
}

void worst_in_chi_squared(const Ranked& points, double radius, std::span<double> q) {
  const auto& [costs, masses] = points;
  const std::size_t count = count_kept(points, radius);
  // Costs are measured from the largest, so that ties have exactly no spread.
  double mass = 0;
  double mean = 0;
  for (std::size_t i = 0; i < count; ++i) {
    mass += masses[i];
    mean += masses[i] * (costs[i] - costs[0]);
  }
  mean /= mass;
  double squares = 0;
  for (std::size_t i = 0; i < count; ++i) {
    q[i] = costs[i] - costs[0] - mean;
    squares += masses[i] * square(q[i]);
  }
  double dropped = 0;
  for (std::size_t i = count; i < q.size(); ++i) {
    dropped += masses[i];
    q[i] = 0;
  }
  // q = p (1 / mass + lean (f - mean)) has the divergence dropped / mass + lean^2 squares.
  const double room = std::max(0.0, radius - dropped / mass);
  const double lean = squares > 0 ? std::sqrt(room) / std::sqrt(squares) : 0;
  const double level = 1 / mass;
  for (std::size_t i = 0; i < count; ++i) q[i] = masses[i] * std::max(0.0, level + lean * q[i]);
}

void worst_in_kl(const Ranked& points, double radius, std::span<double> q) {
  const auto& [costs, masses] = points;
  double top_mass = 0;
  for (std::size_t i = 0; i < q.size() && costs[i] == costs[0]; ++i) top_mass += masses[i];
  const double range = costs[0] - costs.back();
  // Where all the mass can go to the costliest points, every ball agrees. At a tiny radius the
  // divergence below cancels, but there it is half of chi-squared.
  const bool saturated = range == 0 || radius >= -std::log(top_mass);
  if (saturated || radius < 1e-11) {
    worst_in_chi_squared(points, saturated ? 2 / top_mass : 2 * radius, q);
    return;
  }
  // q is in proportion to p exp(t f), with f measured in ranges from the largest cost.
  const double unit = 1 / range;
  TiltSearch search(radius, kInfinity);
  double mass = 1;
  double t = 7 * std::sqrt(radius);
  for (int pass = 0; pass < 150; ++pass) {
    for (std::size_t i = 0; i < q.size(); ++i) q[i] = t * unit * (costs[i] - costs[0]);
    simd::exponentiate(q, 0);
    double mean = mass = 0;
    double squares = 0;
    for (std::size_t i = 0; i < q.size(); ++i) {
      const double cost = unit * (costs[i] - costs[0]);
      mass += q[i] *= masses[i];
      mean += q[i] * cost;
      squares += q[i] * cost * cost;
    }
    mean /= mass;
    const double divergence = t * mean - std::log(mass);
    if (std::abs(divergence - radius) < 1e-11 * radius + 4 * kRounding || t > 1e100) break;
    const double next = search.next(t, divergence, t * (squares / mass - square(mean)));
    if (std::exchange(t, next) == next) break;
  }
  for (double& share : q) share /= mass;
}

}  // namespace drobas
