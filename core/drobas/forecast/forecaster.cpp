#include "drobas/forecast/forecaster.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/forecast/mean_correction.hpp"
#include "drobas/forecast/product.hpp"
#include "drobas/forecast/spread_correction.hpp"
#include "drobas/math/simd.hpp"

namespace drobas::forecast {
namespace {

/// Demand was at least `sales`, so its mean beyond that stands in for it. Empty if far more was
/// expected: a forecast that is never met would only feed on itself.
std::optional<Observation> beyond(double sales, const Demand& forecast) {
  if (forecast.mean > kForegone * sales) return {};
  const Distribution law = forecast.predictive();
  const Segment tail = law.segment({{law.has_counts() ? std::ceil(sales) - 1 : sales, kInfinity}});
  const double variance = forecast.variance();
  const double most = std::max(sales, forecast.mean) + kSoldOutSds * std::sqrt(variance);
  return Observation{std::clamp(tail.offset, sales, most),
                     std::clamp(tail.variance / variance, 0.0, 1.0)};
}

}  // namespace

struct Forecaster::State {
  /// A product's forecast of the next row, as the shop corrects it.
  struct Corrected {
    Vector mean_features;
    Demand centred;  ///< With only the mean corrected.
    SpreadCorrection::Features spread_features;
    Demand final;
  };

  explicit State(const History& given)
      : history(given),
        design(given),
        means(design, given.products.size()),
        spreads(given.products.size()),
        next(given.products.size()) {
    products.reserve(given.products.size());
    for (std::size_t i = 0; i < given.products.size(); ++i) products.emplace_back(design, i);
  }

  /// The regressors that take today's theta to the log of the mean demand in row `at`.
  void look_ahead(std::span<double> z, std::size_t index, std::size_t at) const {
    products[index].regressors(z, at);
    z[Shock] = std::pow(design.rhythm().persistence, static_cast<double>(at - row));
  }

  [[nodiscard]] bool is_closed(std::size_t at) const { return figure(history.closed, at) > 0; }

  void open(std::size_t index);
  void learn(std::size_t index, double sales, bool sold_out);
  void end_period();

  const History& history;
  Design design;
  std::vector<Product> products;
  MeanCorrection means;
  SpreadCorrection spreads;
  std::vector<Corrected> next;
  std::size_t row = 0;
};

void Forecaster::State::open(std::size_t index) {
  Product& product = products[index];
  product.open(row);
  auto& [mean_features, centred, spread_features, final] = next[index];
  means.features(mean_features, index, product);
  centred = product.outlook().demand;
  centred.mean = bounded_exp(std::log(centred.mean) + means.correction(mean_features));
  spread_features = spreads.features(index, product, centred);
  final = spreads.corrected(centred, spread_features);
}

void Forecaster::State::learn(std::size_t index, double sales, bool sold_out) {
  Product& product = products[index];
  if (!product.has_sold() || (product.is_dormant() && (sales == 0 || product.is_stale()))) {
    product.begin(row, sales);
    return;
  }
  const auto& [mean_features, centred, spread_features, final] = next[index];
  const auto seen = sold_out ? beyond(sales, final) : Observation{sales};
  if (!seen) return;
  const Outlook& own = product.outlook();
  const double miss = means.learn(index, mean_features, *seen, own.demand, final);
  spreads.learn(index, spread_features, *seen, centred);
  product.remember(row, miss + own.z[YearAgo] * own.theta[YearAgo]);
  product.learn(sales, *seen);
}

void Forecaster::State::end_period() {
  means.end_period();
  spreads.end_period();
  ++row;
  for (std::size_t i = 0; i < products.size(); ++i) {
    if (!products[i].has_sold()) continue;
    products[i].advance();
    open(i);
  }
}

Forecaster::Forecaster(const History& history) : state_(std::make_unique<State>(history)) {}
Forecaster::Forecaster(Forecaster&&) noexcept = default;
Forecaster::~Forecaster() = default;

std::size_t Forecaster::row() const { return state_->row; }

void Forecaster::learn() {
  State& state = *state_;
  for (std::size_t i = 0; i < state.products.size(); ++i) {
    const Series& series = state.history.products[i];
    const double given = figure(series.sales, state.row);
    const double sales = given < kSmallest ? 0 : given;
    const bool sold_out = figure(series.sold_out, state.row) > 0;
    // An empty shelf says nothing of demand.
    if (std::isnan(sales) || (sold_out && sales == 0)) continue;
    state.learn(i, sales, sold_out);
  }
  state.end_period();
}

void Forecaster::skip() { state_->end_period(); }

std::optional<Demand> Forecaster::demand(std::size_t index, std::size_t first,
                                         std::size_t count) const {
  const State& state = *state_;
  const Product& product = state.products[index];
  if (!product.has_sold()) return {};
  if (first == state.row && count == 1 && !state.is_closed(first)) return state.next[index].final;
  const Outlook& own = product.outlook();
  const Vector theta = state.means.corrected(index, product);
  Vector drift(theta.size());
  for (std::size_t k = 0; k < Kinds; ++k) {
    add_scaled(drift, own.weights[k], state.design.dynamics(k).drift);
  }

  // Walking backwards, `slope` is the derivative of the demand from row `at` on in that row's
  // theta. Each period's drift reaches the total through it, and in the end so does today's doubt.
  Vector z(theta.size());
  Vector slope(theta.size());
  double mean = 0;
  double variance = 0;
  double open = 0;
  for (std::size_t at = first + count; at-- > state.row;) {
    for (std::size_t i = 0; i < slope.size(); ++i) variance += drift[i] * slope[i] * slope[i];
    slope[Shock] *= state.design.rhythm().persistence;
    if (at < first || state.is_closed(at)) continue;
    state.look_ahead(z, index, at);
    const double period_mean = bounded_exp(simd::dot(z, theta));
    z[Shock] = 1;
    add_scaled(slope, period_mean, z);
    mean += period_mean;
    open += 1;
  }
  if (open == 0) return Demand{0, own.demand.dispersion, 0, product.whole()};
  variance += product.variance_along(slope);

  const Demand total{mean, own.demand.dispersion,
                     std::min(variance / (mean * mean), kMostUncertainty), product.whole()};
  Demand average = total;
  average.mean /= open;
  return state.spreads.corrected(total, state.spreads.features(index, product, average));
}

std::optional<Effects> Forecaster::effects(std::size_t index, std::size_t row) const {
  const State& state = *state_;
  const Product& product = state.products[index];
  if (!product.has_sold()) return {};
  const Vector theta = state.means.corrected(index, product);
  Vector z(theta.size());
  state.look_ahead(z, index, row);
  const auto factor = [&](Terms terms) {
    double sum = 0;
    for (std::size_t i = terms.begin; i < terms.end; ++i) sum += z[i] * theta[i];
    return bounded_exp(sum);
  };
  const auto single = [&](std::size_t term) { return factor({term, term + 1}); };
  Effects effects{.level = single(Level),
                  .recent = single(Shock),
                  .weekday = factor(state.design.weekdays()),
                  .season = factor(state.design.season()) * single(YearAgo),
                  .promotion = single(Promotion),
                  .price = factor({Price, OtherPrices + 1}),
                  .drivers = {}};
  const Terms drivers = state.design.drivers();
  for (std::size_t i = drivers.begin; i < drivers.end; ++i) effects.drivers.push_back(single(i));
  return effects;
}

}  // namespace drobas::forecast
