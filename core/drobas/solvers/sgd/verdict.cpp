#include "drobas/solvers/sgd/verdict.hpp"

#include <cmath>

#include "drobas/math/simd.hpp"
#include "drobas/solvers/exact/many_products.hpp"
#include "drobas/solvers/exact/one_product.hpp"
#include "drobas/solvers/exact/pack_search.hpp"
#include "drobas/solvers/lattice.hpp"
#include "drobas/solvers/scales.hpp"

namespace drobas {
namespace {

/// The numbers that the search for packs may visit: about as many as the descent did.
constexpr double kRoundingWork = 1e7;

bool has_marginals(const Objective& objective) { return objective.loss().hinges().size() > 1; }

Region walled_in(const Region& region, std::span<const Distribution> nominals, const Loss& loss) {
  return region.enclosed(decision_extents(nominals, loss), 1e4);
}

Solution solve_exactly(Objective& objective, std::span<const Distribution> nominals,
                       const Region& region, double start) {
  if (region.size() > 1 || region.sums_to_one)
    return solve_many_products(objective, nominals, region);
  const double spread = decision_extents(nominals, objective.loss())[0].spread;
  return solve_one_product(objective, region.box[0], start, spread);
}

}  // namespace

Candidate on_lattice(Objective& objective, std::span<const Distribution> nominals,
                     const Region& region, Vector x) {
  if (region.step.empty()) return {std::move(x)};
  if (has_marginals(objective)) {
    Marginals marginals(objective);
    return search_packs(objective, marginals, walled_in(region, nominals, objective.loss()),
                        {std::move(x)}, kRoundingWork);
  }
  x = round_to_lattice(objective, region, x);
  if (x.empty()) fail_infeasible("step");
  return {std::move(x)};
}

bool is_proven_near(Objective& objective, std::span<const Distribution> nominals,
                    const Region& region, const Candidate& found) {
  const Bounds bounds = objective.assess(found.x);
  const auto proves = [&](double floor) {
    return bounds.upper - floor <=
           allowed_regret(region.size()) * std::abs(bounds.upper) + 100 * kTolerance * bounds.scale;
  };
  if (proves(found.floor)) return true;
  if (has_marginals(objective)) {
    Marginals marginals(objective);
    marginals.follow(found.x);
    if (proves(marginals.floor(walled_in(region, nominals, objective.loss())))) return true;
  }
  const Solution best = solve_exactly(objective, nominals, region, found.x[0]);
  return proves(best.value - (best.status == Status::Optimal ? 0 : best.gap));
}

double sampling_error(Objective& objective, std::span<const Distribution> nominals) {
  const auto count = static_cast<double>(objective.size());
  double variance = 0;
  double bias = 0;
  double concentration = 0;
  for (std::size_t k = 0; k < objective.size(); ++k) {
    auto& ball = objective.ball<ScenarioBall>(k);
    if (nominals[k].as<Discrete>() != nullptr || ball.tilt(0).variance == 0) continue;
    // The value is ln(sum p exp(t f) / sum p) / t, to which each draw adds (q - p) / t.
    const Vector nominal = ball.shares;
    const double t = objective.adversary(k).attaining_tilt();
    const double mean = ball.tilt(t).mean;
    double squares = 0;
    for (std::size_t i = 0; i < nominal.size(); ++i) {
      squares += square(objective.radius > 1e-12 ? (ball.shares[i] - nominal[i]) / t
                                                 : nominal[i] * (ball.costs[i] - mean));
    }
    variance += squares / square(count);
    if (t < kInfinity) bias += t * squares / 2 / count;
    concentration += simd::dot(ball.shares, ball.shares) / count;
  }
  return concentration > 0.02 ? kInfinity : 3 * std::sqrt(variance) + bias;
}

}  // namespace drobas
