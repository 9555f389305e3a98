#pragma once

#include <span>

#include "drobas/ambiguity/kl/adversary.hpp"
#include "drobas/costs/loss.hpp"
#include "drobas/distributions/discrete.hpp"

namespace drobas {

/// The worst expected cost W(x) over a set of distributions. W is convex, and the searches over x
/// need to know no more of a set than this.
class AmbiguitySet {
 public:
  /// The loss must outlive this.
  explicit AmbiguitySet(const Loss& loss) : loss_(loss) {}
  AmbiguitySet(const AmbiguitySet&) = delete;
  AmbiguitySet& operator=(const AmbiguitySet&) = delete;
  virtual ~AmbiguitySet() = default;

  /// Bounds on W(x) that differ by at most `slack`, or are within the tolerance. A set need only
  /// fill in `upper`, `lower` and `scale`.
  virtual Bounds assess(std::span<const double> x, Slack slack = {}) = 0;

  /// After `assess`: adds factor g to `gradient`, where lower + g . (x' - x) <= W(x') at every x'.
  virtual void add_subgradient(double factor, std::span<double> gradient) = 0;

  /// After `assess` at x: a distribution in the set that attains W(x). A set that only reweights
  /// keeps the nominals' points, in their order.
  [[nodiscard]] virtual Discrete worst_case(std::span<const double> x) = 0;

  /// After `assess`: the dual variable of each KL ball. Other sets have none, and give infinity.
  [[nodiscard]] virtual Vector gammas() const { return {kInfinity}; }

  /// About how many numbers one assessment visits.
  [[nodiscard]] virtual double numbers() const = 0;

  [[nodiscard]] const Loss& loss() const { return loss_; }

  double radius = 0;

 protected:
  const Loss& loss_;
};

}  // namespace drobas
