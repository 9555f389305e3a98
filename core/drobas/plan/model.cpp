#include "drobas/plan/model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "drobas/math/moments.hpp"

namespace drobas::plan {
namespace {

/// A period looks unfinished if the shop sold under this share of the forecast, and that shortfall
/// is this many standard deviations.
constexpr double kUnfinishedShare = 0.6;
constexpr double kUnfinishedDeviations = 2.5;

/// Figures that never vary still need a proper posterior.
constexpr double kLeastRelativeVariance = 1e-8;

}  // namespace

Model::Model(forecast::History history, ModelOptions options)
    : history_(std::move(history)),
      last_row_(options.look_back.recorded.empty() ? 0 : options.look_back.recorded.back()),
      last_period_(options.last_period),
      look_back_(history_, std::move(options.look_back)),
      whole_(history_.products.size(), true) {
  if (options.forecasts) forecaster_.emplace(history_);
}

std::optional<Unfinished> Model::judge_last_period() const {
  Unfinished totals{row_, 0, 0};
  double variance = 0;
  for (std::size_t product = 0; product < history_.products.size(); ++product) {
    const double sold = forecast::figure(history_.products[product].sales, row_);
    const auto expected = demand(product, row_, 1);
    if (std::isnan(sold)) continue;
    totals.sold += sold;
    if (!expected) continue;
    totals.expected += expected->mean;
    variance += expected->variance();
  }
  const bool far_less = totals.sold < kUnfinishedShare * totals.expected &&
                        totals.expected - totals.sold > kUnfinishedDeviations * std::sqrt(variance);
  if (far_less || last_period_ == LastPeriod::Unfinished) return totals;
  return {};
}

void Model::advance() {
  if (row_ == last_row_ && last_period_ != LastPeriod::Finished) unfinished_ = judge_last_period();
  if (unfinished_ || row_ > last_row_) {
    if (forecaster_) forecaster_->skip();
  } else {
    if (forecaster_) forecaster_->learn();
    for (std::size_t product = 0; product < whole_.size(); ++product) {
      const double sold = forecast::figure(history_.products[product].sales, row_);
      if (sold > std::floor(sold)) whole_[product] = false;
    }
  }
  ++row_;
}

std::size_t Model::open_periods(std::size_t first, std::size_t count) const {
  std::size_t open = 0;
  for (std::size_t row = first; row < first + count; ++row) open += is_closed(row) ? 0 : 1;
  return open;
}

Evidence Model::evidence(std::optional<std::size_t> product, std::size_t target) const {
  return look_back_.evidence(product, unfinished_ ? unfinished_->row : row_, target);
}

std::optional<forecast::Demand> Model::demand(std::size_t product, std::size_t first,
                                              std::size_t count) const {
  if (forecaster_) return forecaster_->demand(product, first, count);
  // Periods vary independently, and the errors of their means are taken to move together.
  double mean = 0;
  double variance = 0;
  double error = 0;
  for (std::size_t row = first; row < first + count; ++row) {
    if (is_closed(row)) continue;
    const Evidence found = evidence(product, row);
    if (found.closed_weekday) continue;
    if (!found.suffices()) return {};
    const Moments sales = Moments::of(found.sales);
    mean += sales.mean;
    variance += sales.sample_variance();
    error += std::sqrt(sales.sample_variance() / sales.count);
  }
  const bool whole = whole_[product];
  if (mean == 0) return forecast::Demand{0, 0, 0, whole};
  return forecast::Demand{mean,
                          std::max(variance / mean, whole ? 1.001 : kLeastRelativeVariance * mean),
                          std::max(square(error / mean), kLeastRelativeVariance), whole};
}

std::optional<Estimate> Model::estimate(std::size_t product, std::size_t first, std::size_t count,
                                        Family family) const {
  if (!forecaster_ && count == 1 && !is_closed(first)) {
    const Evidence found = evidence(product, first);
    if (!found.suffices()) return {};
    return fit_figures(found.sales, family);
  }
  const auto total = demand(product, first, count);
  if (!total) return {};
  return Estimate::of(*total);
}

std::optional<forecast::Effects> Model::effects(std::size_t product, std::size_t row) const {
  if (!forecaster_) return {};
  return forecaster_->effects(product, row);
}

}  // namespace drobas::plan
