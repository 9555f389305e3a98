#include "drobas/solvers/finiteness.hpp"

#include "drobas/ambiguity/kl/law_ball.hpp"
#include "drobas/solvers/scales.hpp"

namespace drobas {
namespace {

/// Past this, exponential moments of a density or of counts are beyond a double's digits.
constexpr double kLargestRadius = 1e9;

bool falls_for_ever(std::span<const Piece> pieces, double direction,
                    std::span<const Distribution> nominals, std::size_t product) {
  Interval flat = kNowhere;
  Interval falling = kNowhere;
  for (const Piece& piece : pieces) {
    const double slope = direction * piece.slope();
    if (slope > 0) return false;
    Interval& kind = slope == 0 ? flat : falling;
    kind = kind.hull({piece.excess, piece.excess});
  }
  if (flat.low > flat.high) return true;
  // A falling piece stays on top for some demands if it is the steepest towards an endless tail.
  for (const Distribution& nominal : nominals) {
    if (nominal.as<MultivariateNormal>() != nullptr && nominal.extent(product).spread == 0)
      continue;
    const Interval support = nominal.support(product);
    if (support.high == kInfinity && falling.high > flat.high) return true;
    if (support.low == -kInfinity && falling.low < flat.low) return true;
  }
  return false;
}

}  // namespace

void fail_unbounded() {
  fail(ErrorCode::Unbounded, "bounds",
       "The cost keeps falling as x moves out, so no finite x is best. Set bounds, or check the "
       "cost (a leftover must cost something, and so must a shortage).");
}

void require_finite_cost(std::span<const Distribution> nominals, const Loss& loss,
                         const Region& region, double radius) {
  for (const Distribution& nominal : nominals) {
    if (nominal.as<Discrete>() != nullptr) continue;
    const Tails tails = nominal.tails();
    if (tails.power < kInfinity) {
      const Interval slopes =
          demand_slopes(nominal, loss, region.box[0].clamp(nominal.extent().centre));
      if (tilt_limit_for(tails, slopes) == 0 && (radius > 0 || tails.power <= 1)) {
        fail(
            ErrorCode::Unbounded, "samples",
            "The distribution's tail is so heavy that the worst-case cost is infinite. Set samples "
            "to solve on draws from it instead.");
      }
    }
    if (radius > kLargestRadius) {
      fail(ErrorCode::LimitExceeded, "radius",
           "A radius above 1e9 works only on points. Lower epsilon or radius, or set samples.");
    }
  }
}

void require_finite_minimum(std::span<const Distribution> nominals, const Loss& loss,
                            const Region& region) {
  const auto check = [&](std::span<const Piece> pieces, std::size_t j) {
    const double weight = region.weights.empty() ? 0 : region.weights[j];
    const Interval ends = region.box[j];
    if ((ends.high == kInfinity && weight <= 0 && falls_for_ever(pieces, 1, nominals, j)) ||
        (ends.low == -kInfinity && weight >= 0 && falls_for_ever(pieces, -1, nominals, j))) {
      fail_unbounded();
    }
  };
  if (!loss.pieces().empty()) {
    check(loss.pieces(), 0);
    return;
  }
  for (std::size_t j = 0; j < loss.hinges().size(); ++j) check(loss.hinges()[j].pieces(), j);
}

}  // namespace drobas
