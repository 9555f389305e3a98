#include "drobas/plan/rules.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "drobas/math/moments.hpp"
#include "drobas/math/special.hpp"

namespace drobas::plan {
namespace {

constexpr std::size_t kLongestWindow = 28;

/// A period's mean demand, and what a rule adds to it for safety.
struct Allowance {
  double mean = 0;
  double safety = 0;
};

double window_quantile(std::span<const double> figures, double ratio) {
  std::array<double, kLongestWindow> copy{};
  auto* const end = std::copy(figures.begin(), figures.end(), copy.data());
  const double rank = std::ceil(ratio * static_cast<double>(figures.size()) - 1e-9);
  auto* const place = copy.data() + static_cast<std::size_t>(std::max(rank, 1.0)) - 1;
  std::nth_element(copy.data(), place, end);
  return *place;
}

Allowance allowance(Rule::Kind kind, std::span<const double> figures, double ratio) {
  const Moments moments = Moments::of(figures);
  if (kind == Rule::Kind::Quantile && !figures.empty()) {
    return {moments.mean, window_quantile(figures, ratio) - moments.mean};
  }
  if (kind != Rule::Kind::Normal) return {moments.mean, 0};
  const double z =
      std::numbers::sqrt2 * erf_inverse(Interval{-1 + 1e-15, 1 - 1e-15}.clamp(2 * ratio - 1));
  return {moments.mean, z * moments.sample_sd()};
}

void keep_latest(Vector& figures, double sold) {
  if (figures.size() == kLongestWindow) figures.erase(figures.begin());
  figures.push_back(sold);
}

}  // namespace

std::vector<Rule> simple_rules(forecast::Period period) {
  using Window = std::pair<std::size_t, bool>;
  std::vector<Window> windows{{12, false}, {4, false}, {26, false}};
  if (period == forecast::Period::Day) windows = {{8, true}, {4, true}, {28, false}, {7, false}};
  if (period == forecast::Period::Month) windows = {{12, false}, {6, false}, {24, false}};
  const auto [usual, daily] = windows.front();
  std::vector<Rule> rules{{Rule::Kind::Last, 1, daily}, {Rule::Kind::Average, usual, daily}};
  for (const Rule::Kind kind : {Rule::Kind::Quantile, Rule::Kind::Normal}) {
    for (const auto& [length, weekday] : windows) rules.push_back({kind, length, weekday});
  }
  return rules;
}

void RecentSales::add(std::size_t row, double sold) {
  keep_latest(all_, sold);
  keep_latest(by_weekday_[row % 7], sold);
}

std::span<const double> RecentSales::window(const Rule& rule, std::size_t row) const {
  const Vector& weekday = by_weekday_[row % 7];
  const std::span figures(rule.same_weekday && !weekday.empty() ? weekday : all_);
  return figures.last(std::min(rule.window, figures.size()));
}

double RecentSales::order(const Rule& rule, double stock, const Offer& offer,
                          const Model& model) const {
  const Terms& terms = offer.terms();
  // Means add up, and safeties add as standard deviations do: `safety` is a signed square.
  const auto total = [&](std::size_t first, std::size_t count) {
    Allowance sum;
    for (std::size_t row = first; row < first + count; ++row) {
      if (model.is_closed(row)) continue;
      const auto [mean, safety] = allowance(rule.kind, window(rule, row), offer.ratio());
      sum = {sum.mean + mean, sum.safety + safety * std::abs(safety)};
    }
    return sum;
  };
  auto [wanted, safety] = total(model.row() + terms.lead_time, terms.selling_periods());
  if (stock > 0 && terms.shelf_life > terms.lead_time) {
    const Allowance before = total(model.row(), terms.lead_time);
    if (stock > before.mean) {
      wanted -= stock - before.mean;
      safety += before.safety;
    }
  }
  wanted += std::copysign(std::sqrt(std::abs(safety)), safety);
  return in_packs(std::max(0.0, wanted), offer.pack(), terms);
}

}  // namespace drobas::plan
