#include "drobas/plan/need.hpp"

#include <algorithm>
#include <cmath>

namespace drobas::plan {
namespace {

using forecast::Demand;

/// A shelf life is forecast this far past the cover, and the rest of it at the same rate.
constexpr std::size_t kForecastPastCover = 28;

/// The variance that comes from not knowing the mean.
double doubt(const Demand& demand) { return demand.uncertainty * square(demand.mean); }

/// The demand before the delivery, and how much of it the stock passes on.
struct Lead {
  Demand demand{};
  double share = 0;  ///< w = Var min(s, D) / Var D.
  double slope = 0;  ///< Cov(min(s, D), Y) / Cov(D, Y), which is P(D <= s) by Stein's lemma.

  /// `later` plus w D. `both` is `later` plus all of D, which gives away their covariance.
  [[nodiscard]] Demand added_to(const Demand& later, const Demand& both) const {
    const double covariance = std::max(0.0, doubt(both) - doubt(later) - doubt(demand)) / 2;
    const double mean = later.mean + share * demand.mean;
    const double noise = later.dispersion * later.mean + share * demand.dispersion * demand.mean;
    const double unsure = doubt(later) + share * doubt(demand) + 2 * slope * covariance;
    const double uncertainty = std::min(unsure / square(mean), forecast::kMostUncertainty);
    return {mean, noise / mean, uncertainty, later.whole};
  }
};

class NeedFinder {
 public:
  NeedFinder(const Model& model, std::size_t product, const Terms& terms)
      : model_(model), product_(product), terms_(terms), delivery_(model.row() + terms.lead_time) {}

  std::optional<Need> find() {
    const std::size_t periods = terms_.selling_periods();
    auto covered = model_.estimate(product_, delivery_, periods, terms_.family);
    if (!covered) return {};
    Need need{std::move(*covered)};
    // Stock that counts as stale by the next delivery never lowers the next order. Leftovers then
    // pile up until they are wasted, so a longer life must not make them cheap.
    if (terms_.shelf_life <= terms_.lead_time) return need;
    if (terms_.stock > 0) carry_stock(need);
    if (lead_.share > 0) need.demand = Estimate::of(from_delivery(periods));
    if (terms_.shelf_life > periods && terms_.shelf_life != kKeeps) add_lifetime(need);
    return need;
  }

 private:
  /// Periods with too little to learn from count as selling nothing.
  [[nodiscard]] Demand total(std::size_t first, std::size_t count) const {
    return count == 0 ? Demand{} : model_.demand(product_, first, count).value_or(Demand{});
  }

  [[nodiscard]] Demand from_delivery(std::size_t count) const {
    const Demand later = total(delivery_, count);
    if (lead_.share == 0) return later;
    return lead_.added_to(later, total(model_.row(), terms_.lead_time + count));
  }

  [[nodiscard]] Served serve(const Demand& demand) const {
    return served(Estimate::of(demand).predictive, terms_.stock);
  }

  void carry_stock(Need& need) {
    lead_.demand = total(model_.row(), terms_.lead_time);
    const Served before = serve(lead_.demand);
    const bool expires = terms_.shelf_life < terms_.lead_time + terms_.selling_periods();
    const Served stale = expires ? serve(total(model_.row(), terms_.shelf_life)) : Served{};
    if (lead_.demand.mean > 0 && need.demand.posterior) {
      // Where some of the stock goes stale unsold, earlier demand only changes how much does.
      lead_.share = std::min(1.0, before.variance / lead_.demand.variance()) * (1 - stale.chance);
      lead_.slope = std::max(0.0, before.chance - stale.chance);
    }
    need.early = lead_.share * lead_.demand.mean;
    need.stock = std::max(0.0, before.leftover - stale.leftover) + need.early;
    need.runs_out = 1 - before.chance;
  }

  void add_lifetime(Need& need) const {
    const std::size_t periods = std::min(terms_.shelf_life, terms_.cover + kForecastPastCover);
    Demand life = from_delivery(periods);
    if (life.mean == 0) return;
    life.mean += (life.mean - need.early) * static_cast<double>(terms_.shelf_life - periods) /
                 static_cast<double>(periods);
    need.lifetime = Estimate::of(life).predictive;
    need.turnover = std::min(1.0, need.demand.predictive.extent().centre / life.mean);
  }

  const Model& model_;
  std::size_t product_;
  const Terms& terms_;
  std::size_t delivery_;
  Lead lead_;
};

}  // namespace

std::optional<Need> find_need(const Model& model, std::size_t product, const Terms& terms) {
  return NeedFinder(model, product, terms).find();
}

}  // namespace drobas::plan
