#include "drobas/plan/offer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace drobas::plan {
namespace {

/// A leftover costs at least this share of its cost. Were it free, no order would be too large.
constexpr double kLeastHolding = 0.05;

/// Amounts and costs that differ by less than this share are equal but for rounding.
constexpr double kSame = 1e-12;

/// A gamma that is nearly all at 0 has quantiles such as 1e-20. Below this share of its mean, an
/// amount is no order.
constexpr double kNegligible = 1e-6;

}  // namespace

double in_packs(double amount, double pack, const Terms& terms) {
  if (pack == 0) return amount;
  const double packs = amount / pack;
  return pack * (terms.service_level ? std::ceil(packs * (1 - kSame)) : std::round(packs));
}

Offer::Offer(Need need, const Terms& terms, const Policy& policy, bool whole)
    : need_(std::move(need)),
      terms_(terms),
      guard_(policy.guard),
      unit_(whole ? 1 : 0),
      radius_(need_.demand.radius(policy.caution)),
      salvage_(terms.leftover_value) {
  if (terms.service_level) {
    salvage_ = terms.unit_cost - terms.margin() * (1 / *terms.service_level - 1);
    // The nominal leaves out the doubt about the mean, so its own quantile would fall short.
    promised_ = quantile_of(need_.demand.predictive, *terms.service_level);
  } else if (need_.lifetime && terms.margin() > 0 && terms.loss() > 0) {
    weigh_shelf_life();
  }
}

/// One more unit earns the margin if the cover's demand exceeds the level, and is lost only if its
/// whole life's demand does not. A leftover is costed at the level where the two balance.
void Offer::weigh_shelf_life() {
  const Distribution& covered = need_.demand.predictive;
  const double least = std::min(terms_.loss(), kLeastHolding * terms_.unit_cost);
  const auto lost = [&](double level) {
    return terms_.loss() * served(*need_.lifetime, level).chance;
  };
  balance_ = least_stock(covered, [&](double level) {
    const double left = served(covered, level).chance;
    return std::max(lost(level), least * left) - terms_.margin() * (1 - left);
  });
  const double left = served(covered, balance_).chance;
  const double weighed = left > 0 ? lost(balance_) / left : terms_.loss();
  salvage_ = terms_.unit_cost - Interval{least, terms_.loss()}.clamp(weighed);
}

double Offer::ratio() const { return terms_.margin() / (terms_.margin() + holding()); }

Guarded Offer::guarded(double radius, double salvage) const {
  const Distribution& nominal = need_.demand.nominal;
  if (guard_ == Guard::Profit)
    return {nominal, radius, Profit{terms_.price, terms_.unit_cost, salvage}};
  return {nominal, radius, Newsvendor{terms_.unit_cost - salvage, terms_.margin()}};
}

/// A large pack takes the stock far past the level at which leftovers were costed. The further
/// waste is spread over all the deliveries that such a stock stands in for.
double Offer::excess_waste(double level) const {
  if (level <= balance_) return 0;
  const auto added = [&](const Distribution& demand) {
    return served(demand, level).leftover - served(demand, balance_).leftover;
  };
  return std::max(0.0, need_.turnover * terms_.loss() * added(*need_.lifetime) -
                           holding() * added(need_.demand.predictive));
}

double Offer::risk(const Guarded& cost, double order) const {
  const double level = need_.stock + order;
  return cost.worst_cost(level) + excess_waste(level);
}

double Offer::risk(double order) const {
  return risk(guarded(radius_, terms_.service_level ? terms_.unit_cost : salvage_), order);
}

double Offer::best_order(double radius, double pack) const {
  if (terms_.service_level && pack > unit_) {
    return in_packs(best_order(radius, unit_), pack, terms_);
  }
  const Guarded cost = guarded(radius, salvage_);
  const double amount = cost.best_level(std::max(need_.stock, promised_)) - need_.stock;
  if (unit_ == 0 && amount < kNegligible * need_.demand.predictive.extent().centre) return 0;
  if (pack == 0) return amount;
  // The risk is convex, so the best multiple is next to the best amount.
  const double fewer = pack * std::floor(amount / pack);
  const double more = pack * std::ceil(amount / pack);
  if (fewer == more || need_.stock + fewer < promised_) return more;
  const double to_beat = risk(cost, fewer);
  return risk(cost, more) < to_beat - kSame * std::abs(to_beat) ? more : fewer;
}

Profit Offer::profit_cost(double level) const {
  double salvage = terms_.leftover_value;
  if (terms_.shelf_life == kKeeps) {
    salvage = terms_.unit_cost;
  } else if (need_.lifetime) {
    const double left = served(need_.demand.predictive, level).leftover;
    const double wasted = served(*need_.lifetime, level).leftover;
    if (wasted < left) salvage = terms_.unit_cost - terms_.loss() * wasted / left;
  }
  return {terms_.price, terms_.unit_cost, std::min(salvage, terms_.price)};
}

Outcome Offer::outcome(double order) const {
  const double level = need_.stock + order;
  const Served result = served(need_.demand.predictive, level);
  Outcome outcome{order, order * terms_.unit_cost, 0, 0, 1 - result.chance};
  if (level == 0) return outcome;
  const Profit cost = profit_cost(level);
  const double salvage = cost.salvage.checked("leftoverValue", 0, 1, require_coefficient);
  const double worst = -Guarded(need_.demand.nominal, radius_, cost).worst_cost(level);
  const double expected = terms_.margin() * level - (terms_.price - salvage) * result.leftover;
  // Sales before the delivery are not this order's, nor is their share of the worst case's loss.
  const double own = expected - terms_.margin() * need_.early;
  const double share =
      need_.early > 0 ? 1 - need_.early / need_.demand.predictive.extent().centre : 1;
  // A normal law allows negative demand, but no shop does worse than to sell nothing.
  const double least = (salvage - terms_.unit_cost) * (level - need_.early);
  outcome.expected_profit = std::max(least, own);
  outcome.worst_profit = std::max(least, share < 1 ? own - share * (expected - worst) : worst);
  return outcome;
}

}  // namespace drobas::plan
