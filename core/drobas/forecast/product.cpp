#include "drobas/forecast/product.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/math/simd.hpp"

namespace drobas::forecast {
namespace {

/// So many freak sales running are a new level.
constexpr double kFreaksToRestart = 3;

}  // namespace

/// A sale of size s in a share p of the periods has variance (1 - p) s over its mean.
double Product::guess() const {
  const double lumps = usual() * (1 / selling_.mean() - 1);
  return design_.rhythm().noise * usual() + lumps + (whole_ ? kCountNoise : 0);
}

bool Product::is_dormant() const {
  return outlook_.demand.mean < kDormant * (whole_ ? 1 : usual() / selling_.mean());
}

void Product::regressors(std::span<double> z, std::size_t row) const {
  design_.fill(z, index_, row);
  z[YearAgo] = year_ago_.empty() ? 0 : year_ago_[row % year_ago_.size()];
}

void Product::covary(std::span<const double> slope, Matrix& gains) const {
  gains.resize(Kinds, slope.size());
  for (std::size_t k = 0; k < Kinds; ++k) filters_[k].covary(slope, gains.row(k));
}

double Product::variance_along(std::span<const double> slope, const Matrix& gains) const {
  const double centre = simd::dot(slope, outlook_.theta);
  double variance = 0;
  for (std::size_t k = 0; k < Kinds; ++k) {
    const double offset = simd::dot(slope, filters_[k].mean()) - centre;
    variance += outlook_.weights[k] * (simd::dot(slope, gains.row(k)) + offset * offset);
  }
  return variance;
}

double Product::variance_along(std::span<const double> slope) const {
  Matrix gains;
  covary(slope, gains);
  return variance_along(slope, gains);
}

void Product::open(std::size_t row) {
  auto& [weights, theta, z, gains, demand] = outlook_;
  for (std::size_t k = 0; k < Kinds; ++k) weights[k] = filters_[k].score();
  const double total = simd::exponentiate(weights, simd::largest(weights));
  theta.assign(z.size(), 0);
  double dispersion = 0;
  for (std::size_t k = 0; k < Kinds; ++k) {
    weights[k] /= total;
    add_scaled(theta, weights[k], filters_[k].mean());
    dispersion += weights[k] * filters_[k].dispersion(guess(), whole_);
  }
  regressors(z, row);
  covary(z, gains);
  demand = {bounded_exp(simd::dot(z, theta)), dispersion,
            std::min(variance_along(z, gains), kMostUncertainty), whole_};
}

void Product::begin(std::size_t row, double sales) {
  if (sales == 0) {
    zeros_ += 1;
    return;
  }
  filters_.clear();
  for (std::size_t k = 0; k < Kinds; ++k) filters_.emplace_back(design_.dynamics(k));
  year_ago_.resize(design_.rhythm().year_ago);
  whole_ = whole_ && is_count(sales);
  outlook_.z.resize(design_.size());
  regressors(outlook_.z, row);
  restart({1, sales, std::min(zeros_ + 1, kFirstSpread)});
  covary(outlook_.z, outlook_.gains);
  update({sales});
}

void Product::learn(double sales, Observation seen) {
  whole_ = whole_ && is_count(sales);
  const bool freak = sales > outlook_.demand.far_above();
  if (freak || (sales == 0 && freaks_.sales > 0)) {
    freaks_ = {freaks_.sales + (freak ? 1 : 0), freaks_.total + sales, freaks_.figures + 1};
  } else {
    freaks_ = {};
  }
  if (freaks_.sales == kFreaksToRestart) {
    restart(freaks_);
    return;
  }
  update(seen);
  usual_.add(std::min(sales, outlook_.demand.ceiling()), kUsualMemory);
  selling_.add(sales > 0 ? 1 : 0, kUsualMemory);
}

void Product::restart(const Run& run) {
  usual_ = {run.total / run.figures, 1};
  selling_ = {run.sales / run.figures, 1};
  for (Filter& filter : filters_) filter.restart(outlook_.z, usual());
  freaks_ = {};
}

void Product::update(Observation seen) {
  double best = -kInfinity;
  for (std::size_t k = 0; k < Kinds; ++k) {
    filters_[k].learn(outlook_.z, outlook_.gains.row(k), seen, guess(), whole_);
    best = std::max(best, filters_[k].score());
  }
  for (Filter& filter : filters_) filter.lift_score(best - kMostBehind);
  unseen_ *= seen.hidden;
}

void Product::remember(std::size_t row, double miss) {
  if (year_ago_.empty()) return;
  double& kept = year_ago_[row % year_ago_.size()];
  kept = kYearMemory * kept + (1 - kYearMemory) * miss;
}

void Product::advance() {
  unseen_ += 1;
  for (Filter& filter : filters_) filter.advance(unseen_ <= kLongestDrift);
}

}  // namespace drobas::forecast
