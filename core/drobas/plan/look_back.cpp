#include "drobas/plan/look_back.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "drobas/math/moments.hpp"

namespace drobas::plan {
namespace {

constexpr std::size_t kFewestWeekdays = 3;

/// A product is new if it sold nothing for this many periods, and then on most of them.
constexpr std::ptrdiff_t kRunBeforeLaunch = 14;
constexpr double kRunAfterLaunch = 3;
constexpr double kRegularShare = 0.75;

/// Below this mean, whole-number sales are modelled as Poisson counts.
constexpr double kSmallCount = 10;

/// A bell curve this wide has a sixth of its demand below zero.
bool too_wide_for_normal(const Moments& sales) { return sales.sample_sd() > sales.mean; }

/// Twice a Poisson's own standard deviation.
bool too_wide_for_poisson(const Moments& sales) {
  return sales.sample_sd() > 2 * std::sqrt(sales.mean);
}

std::pair<Family, Reason> choose_family(const Moments& sales, bool whole, Family wanted) {
  if (wanted != Family::Auto && (whole || wanted != Family::Poisson)) {
    return {wanted, Reason::Chosen};
  }
  // Either curve would read one party order as a rise in every day's sales.
  if (too_wide_for_normal(sales) && (!whole || too_wide_for_poisson(sales))) {
    return {Family::Empirical, Reason::Uneven};
  }
  if (!whole) return {Family::Normal, Reason::Fractions};
  if (sales.mean < kSmallCount) return {Family::Poisson, Reason::SmallCounts};
  return {Family::Normal, Reason::LargeNumbers};
}

}  // namespace

LookBack::LookBack(const forecast::History& history, LookBackOptions options)
    : history_(history), options_(std::move(options)) {
  options_.same_weekday = options_.same_weekday && history.period == forecast::Period::Day;
  open_.resize(options_.recorded.empty() ? 0 : options_.recorded.back() + 1);
  for (const forecast::Series& series : history.products) {
    const Vector& sales = series.sales;
    const auto first = std::find_if(sales.begin(), sales.end(), [](double y) { return y > 0; });
    first_sales_.push_back(static_cast<std::size_t>(first - sales.begin()));
    for (const std::size_t row : options_.recorded) {
      if (!std::isnan(forecast::figure(sales, row))) open_[row] = true;
    }
  }
}

/// The stretch ends with the last recorded row, however long ago that was.
Rows LookBack::recent_rows(std::size_t end) const {
  const Rows& recorded = options_.recorded;
  const auto count = static_cast<std::size_t>(
      std::lower_bound(recorded.begin(), recorded.end(), end) - recorded.begin());
  const bool dated = history_.period != forecast::Period::Undated;
  Rows rows;
  for (std::size_t k = count - std::min(count, options_.span); k < count; ++k) {
    const std::size_t row = recorded[k];
    if (open_[row] && (!dated || row + options_.span > recorded[count - 1])) rows.push_back(row);
  }
  return rows;
}

std::optional<std::size_t> LookBack::launch(std::size_t product, const Rows& recent) const {
  const std::size_t first = first_sales_[product];
  const Rows& recorded = options_.recorded;
  const auto before = std::lower_bound(recorded.begin(), recorded.end(), first) - recorded.begin();
  if (recent.empty() || first <= recent.front() || before < kRunBeforeLaunch) return {};
  double known = 0;
  double selling = 0;
  for (const std::size_t row : recent) {
    const double sold = forecast::figure(history_.products[product].sales, row);
    if (row >= first && !std::isnan(sold)) known += 1;
    if (sold > 0) selling += 1;
  }
  if (known < kRunAfterLaunch || selling < kRegularShare * known) return {};
  return first;
}

Evidence LookBack::evidence(std::optional<std::size_t> product, std::size_t end,
                            std::size_t target) const {
  Evidence found{.recent = recent_rows(end)};
  const Rows& recent = found.recent;
  const auto sold = [&](std::size_t row) {
    return product ? forecast::figure(history_.products[*product].sales, row) : 0;
  };
  if (product) found.launch = launch(*product, recent);
  for (const std::size_t row : recent) {
    const bool known = !std::isnan(sold(row));
    if (known && row >= found.launch.value_or(0)) found.rows.push_back(row);
  }
  if (options_.same_weekday) {
    const auto other_weekday = [&](std::size_t row) { return row % 7 != target % 7; };
    found.closed_weekday = !recent.empty() && recent.back() - recent.front() >= 13 &&
                           std::all_of(recent.begin(), recent.end(), other_weekday);
    Rows weekdays = found.rows;
    std::erase_if(weekdays, other_weekday);
    found.few_weekdays =
        !found.closed_weekday && weekdays.size() < std::min(kFewestWeekdays, options_.span / 7);
    if (!found.few_weekdays) found.rows = std::move(weekdays);
  }
  for (const std::size_t row : found.rows) found.sales.push_back(sold(row));
  return found;
}

Estimate fit_figures(const Vector& sales, Family family) {
  const Moments moments = Moments::of(sales);
  const bool whole = std::all_of(sales.begin(), sales.end(), is_count);
  const auto [chosen, reason] = choose_family(moments, whole, family);
  const Matrix data{sales.size(), 1, sales};
  const bool poisson = chosen == Family::Poisson;
  const bool empirical = chosen == Family::Empirical;
  const Posterior posterior = poisson ? fit(PoissonGamma{}, data) : fit(NormalGamma{}, data);
  const Distribution nominal = empirical ? Discrete{data} : posterior.nominal();
  const bool too_wide = poisson ? too_wide_for_poisson(moments) : too_wide_for_normal(moments);
  return {nominal, nominal, posterior, reason, empirical, too_wide && !empirical};
}

}  // namespace drobas::plan
