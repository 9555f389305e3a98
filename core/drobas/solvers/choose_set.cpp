#include "drobas/solvers/choose_set.hpp"

#include "drobas/ambiguity/mean_of_sets.hpp"
#include "drobas/ambiguity/reweighting/mean_cvar.hpp"
#include "drobas/ambiguity/same_moments.hpp"
#include "drobas/ambiguity/wasserstein/moved_demand.hpp"
#include "drobas/ambiguity/wasserstein/moved_returns.hpp"
#include "drobas/solvers/normal_mean_cvar.hpp"

namespace drobas {
namespace {

using OwnedSet = std::unique_ptr<AmbiguitySet>;

const Discrete& require_points(const Distribution& nominal) {
  if (const auto* points = nominal.as<Discrete>()) return *points;
  fail(ErrorCode::Unsupported, "samples",
       "This ball and cost need a discrete nominal. Give one, or set samples (1000, say) to solve "
       "on draws.");
}

OwnedSet reweighted(const Distribution& nominal, const Loss& loss, Rule rule) {
  const Discrete& points = require_points(nominal);
  if (loss.risk().aversion > 0) return std::make_unique<MeanCvar>(points, loss, rule);
  return std::make_unique<Reweighted>(points, loss, rule);
}

OwnedSet kl_mean_cvar(const Distribution& nominal, const Loss& loss) {
  if (const auto* normal = nominal.as<MultivariateNormal>()) {
    return std::make_unique<NormalMeanCvar>(*normal, loss);
  }
  if (const auto* normal = nominal.as<Normal>()) {
    return std::make_unique<NormalMeanCvar>(
        MultivariateNormal{{normal->mean}, Matrix::column({square(normal->sd)})}, loss);
  }
  return reweighted(nominal, loss, worst_in_kl);
}

bool is_two(const Field& field, double value) {
  if (value != 1 && value != 2) reject(field, "be 1 or 2", value);
  return value == 2;
}

OwnedSet wasserstein(const BallChoice& ball, const Distribution& nominal, const Loss& loss) {
  const bool squared = is_two("ball.order", ball.order.value_or(loss.is_portfolio() ? 1 : 2));
  const bool euclidean = is_two("ball.norm", ball.norm);
  if (loss.is_portfolio()) {
    if (squared || ball.support) {
      fail(ErrorCode::Unsupported, squared ? "ball.order" : "ball.support",
           "A portfolio's Wasserstein ball has order 1 and no support. Leave both out.");
    }
    return std::make_unique<MovedReturns>(require_points(nominal), loss, euclidean);
  }
  if (loss.pieces().empty()) {
    fail(ErrorCode::Unsupported, "ball",
         "A Wasserstein ball is for a portfolio, or for one product whose cost is not custom. The "
         "balls \"kl\", \"chi-squared\", \"total-variation\" and \"cvar\" take every cost.");
  }
  const Discrete& points = require_points(nominal);
  const Interval held = points.support();
  Interval support = ball.support.value_or(Interval{std::min(0.0, held.low), kInfinity});
  const Field field = "ball.support";
  if (!(support.low <= held.low)) {
    reject(field[0], "be at most the nominal's least value", held.low, support.low);
  }
  if (!(support.high >= held.high)) {
    reject(field[1], "be at least the nominal's largest value", held.high, support.high);
  }
  if (support.low < -kLargest) support.low = -kInfinity;
  if (support.high > kLargest) support.high = kInfinity;
  return std::make_unique<MovedDemand>(points, loss, squared, support);
}

OwnedSet same_moments(const Distribution& nominal, const Loss& loss) {
  if (loss.pieces().empty() || loss.pieces().size() > 2) {
    fail(ErrorCode::Unsupported, "ball",
         "The moments ball is for one product with a newsvendor, profit or two-piece cost. The "
         "balls \"kl\", \"chi-squared\", \"total-variation\" and \"cvar\" take every cost.");
  }
  if (nominal.tails().power <= 2) {
    fail(ErrorCode::Unsupported, "samples",
         "The nominal's tail is so heavy that it has no sd. Set samples to use that of draws.");
  }
  const auto [mean, sd] = nominal.extent();
  if (mean < (sd > 0 ? kSmallest : 0)) {
    fail(ErrorCode::EmptyAmbiguitySet, "nominal",
         "The moments ball holds no negative demand, so the nominal's mean must be above 0.");
  }
  return std::make_unique<SameMoments>(mean, sd, loss);
}

OwnedSet set_about(const BallChoice& ball, const Distribution& nominal, const Loss& loss) {
  switch (ball.type) {
    case BallType::Kl:
      return kl_mean_cvar(nominal, loss);
    case BallType::ChiSquared:
      return reweighted(nominal, loss, worst_in_chi_squared);
    case BallType::TotalVariation:
      return reweighted(nominal, loss, worst_in_total_variation);
    case BallType::Cvar:
      return reweighted(nominal, loss, worst_in_cvar);
    case BallType::Wasserstein:
      return wasserstein(ball, nominal, loss);
    case BallType::Moments:
      return same_moments(nominal, loss);
  }
  reject("ball", "be a BallType", static_cast<double>(ball.type));
}

}  // namespace

OwnedSet choose_set(const BallChoice& ball, std::span<const Distribution> nominals,
                    const Loss& loss) {
  std::vector<OwnedSet> sets(nominals.size());
  for (std::size_t k = 0; k < sets.size(); ++k) sets[k] = set_about(ball, nominals[k], loss);
  if (sets.size() == 1) return std::move(sets[0]);
  return std::make_unique<MeanOfSets>(std::move(sets), loss);
}

}  // namespace drobas
