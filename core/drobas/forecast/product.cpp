#include "drobas/forecast/product.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/math/simd.hpp"

namespace drobas::forecast {
namespace {

/// So many freak sales running are a new level.
constexpr int kFreaksToRestart = 3;

}  // namespace

double Product::guess() const {
  return design_.rhythm().noise * usual() + (whole_ ? kCountNoise : 0);
}

bool Product::is_dormant(double mean) const {
  return mean < kDormant * (whole_ ? 1 : usual_sale_.mean());
}

void Product::regressors(std::span<double> z, std::size_t row) const {
  design_.fill(z, index_, row);
  z[YearAgo] = year_ago_.empty() ? 0 : year_ago_[row % year_ago_.size()];
}

Blend Product::blend() const {
  Blend result{{}, Vector(design_.size()), 0};
  auto& weights = result.weights;
  for (std::size_t k = 0; k < Kinds; ++k) weights[k] = filters_[k].score();
  const double total = simd::exponentiate(weights, simd::largest(weights));
  for (std::size_t k = 0; k < Kinds; ++k) {
    weights[k] /= total;
    add_scaled(result.mean, weights[k], filters_[k].mean());
    result.dispersion += weights[k] * filters_[k].dispersion(guess(), whole_);
  }
  return result;
}

double Product::variance_along(std::span<const double> slope, const Blend& blend) const {
  const double centre = simd::dot(slope, blend.mean);
  Vector product(slope.size());
  double variance = 0;
  for (std::size_t k = 0; k < Kinds; ++k) {
    multiply(filters_[k].covariance(), slope, product);
    const double offset = simd::dot(slope, filters_[k].mean()) - centre;
    variance += blend.weights[k] * (simd::dot(slope, product) + offset * offset);
  }
  return variance;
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
  usual_sale_ = {sales, 1};
  Vector z(design_.size());
  regressors(z, row);
  restart(z, sales / std::min(zeros_ + 1, kFirstSpread));
  update(z, {sales});
}

void Product::learn(std::span<const double> z, double sales, Observation seen, const Demand& own) {
  whole_ = whole_ && is_count(sales);
  const bool freak = sales > own.ceiling();
  if (freak || (sales == 0 && freaks_.sales > 0)) {
    freaks_ = {freaks_.sales + (freak ? 1 : 0), freaks_.total + sales, freaks_.figures + 1};
  } else {
    freaks_ = {};
  }
  if (freaks_.sales == kFreaksToRestart) {
    restart(z, freaks_.total / freaks_.figures);
    return;
  }
  update(z, seen);
  const double capped = std::min(sales, own.ceiling());
  usual_.add(capped, kUsualMemory);
  if (sales > 0) usual_sale_.add(capped, kUsualMemory);
}

void Product::restart(std::span<const double> z, double level) {
  for (Filter& filter : filters_) filter.restart(z, level);
  usual_ = {level, 1};
  freaks_ = {};
}

void Product::update(std::span<const double> z, Observation seen) {
  for (Filter& filter : filters_) filter.learn(z, seen, guess(), whole_);
  unseen_ *= seen.hidden;
}

void Product::remember(std::size_t row, double miss) {
  if (year_ago_.empty()) return;
  double& kept = year_ago_[row % year_ago_.size()];
  kept = kYearMemory * kept + (1 - kYearMemory) * miss;
}

void Product::advance() {
  unseen_ += 1;
  for (std::size_t k = 0; k < filters_.size(); ++k) {
    filters_[k].advance(design_.dynamics(k), unseen_ <= kLongestDrift);
  }
}

}  // namespace drobas::forecast
