#include "drobas/experiment/compare.hpp"

#include <cmath>

#include "drobas/experiment/tally.hpp"

namespace drobas {
namespace {

constexpr double kClearErrors = 2;

/// Where the rival's statistic less the point's own may lie. NaN where nothing is known.
Interval plausible_excess(const Statistic& rival, const Statistic& own) {
  double error = std::sqrt(square(rival.error) + square(own.error));
  if (!own.shares.empty() && own.shares.size() == rival.shares.size()) {
    Vector differences = rival.shares;
    for (std::size_t j = 0; j < differences.size(); ++j) differences[j] -= own.shares[j];
    error = standard_error(Moments::of(differences));
  }
  const double excess = rival.value - own.value;
  return {excess - kClearErrors * error, excess + kClearErrors * error};
}

}  // namespace

void FrontierPoint::set_seeds(Vector means, Vector variances) {
  for (std::size_t j = 0; j < means.size(); ++j) variances[j] += square(means[j] - mean.value);
  mean.shares = std::move(means);
  variance.shares = std::move(variances);
}

Verdict judge(const FrontierPoint& point, std::span<const FrontierPoint> rivals) {
  Verdict verdict = Verdict::Unbeaten;
  for (const FrontierPoint& rival : rivals) {
    const Interval mean = plausible_excess(rival.mean, point.mean);
    if (mean.low >= 0) continue;
    const Interval variance = plausible_excess(rival.variance, point.variance);
    if (variance.low >= 0) continue;
    if (mean.high < 0 && variance.high < 0) return Verdict::Beaten;
    verdict = Verdict::TooClose;
  }
  return verdict;
}

}  // namespace drobas
