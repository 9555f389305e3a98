#include "drobas/ambiguity/reweighting/mean_cvar.hpp"

#include "drobas/ambiguity/bracket.hpp"
#include "drobas/math/simd.hpp"

namespace drobas {

MeanCvar::MeanCvar(const Discrete& nominal, const Loss& loss, Rule rule)
    : Reweighted(nominal, loss, rule), tail_(points_.size()), risks_(points_.size()) {}

double MeanCvar::weigh_tail() {
  worst_in_cvar({costs_, worst_}, 1 / loss_.risk().tail - 1, tail_);
  for (edge_ = tail_.size() - 1; tail_[edge_] == 0;) --edge_;
  return simd::dot(worst_, costs_) + loss_.risk().aversion * simd::dot(tail_, costs_);
}

double MeanCvar::slope_at(double threshold) const {
  const bool from_below = costs_[edge_] < threshold;
  double beyond = 0;
  for (std::size_t i = 0; i < costs_.size() && costs_[i] >= threshold; ++i) {
    if (from_below || costs_[i] > threshold) beyond += worst_[i];
  }
  return loss_.risk().aversion * (1 - beyond / loss_.risk().tail);
}

Bounds MeanCvar::assess(std::span<const double> x, Slack slack) {
  rank(x);
  const Risk risk = loss_.risk();
  Bounds bounds{.upper = kInfinity};
  Bracket bracket;
  double threshold = costs_[edge_];
  // Any threshold gives an upper bound, and its Q a lower one. They meet once it is Q's quantile.
  for (int pass = 0; pass < 100; ++pass) {
    // `Risk::cost` rises with the loss, so the ranks stay.
    for (std::size_t i = 0; i < risks_.size(); ++i) risks_[i] = risk.cost(costs_[i], threshold);
    rule_({risks_, masses_}, radius, worst_);
    const double value = simd::dot(worst_, risks_);
    bounds.upper = std::min(bounds.upper, value);
    bounds.lower = weigh_tail();
    bounds.scale = (1 + risk.aversion) * size_of_costs();
    const double allowed = std::min(slack.absolute, slack.relative * bounds.scale);
    if (bounds.upper - bounds.lower <= std::max(allowed, kTolerance * bounds.scale)) break;
    bracket.add({threshold, value, slope_at(threshold)});
    // Between two neighbouring losses the value is smooth.
    threshold = bracket.holds(costs_[edge_]) ? costs_[edge_] : bracket.secant();
    if (!bracket.holds(threshold)) threshold = bracket.middle();
    if (!bracket.holds(threshold)) break;
  }
  return bounds;
}

void MeanCvar::add_subgradient(double factor, std::span<double> gradient) {
  risks_ = worst_;
  add_scaled(risks_, loss_.risk().aversion, tail_);
  add_slopes(factor, risks_, gradient);
}

}  // namespace drobas
