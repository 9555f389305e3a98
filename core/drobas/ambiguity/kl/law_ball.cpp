#include "drobas/ambiguity/kl/law_ball.hpp"

#include <cmath>

namespace drobas {
namespace {

/// A law with light or exponential tails has under e^-44 of its mass this many widths from its
/// mean.
constexpr double kReach = 45;

}  // namespace

double tilt_limit_for(const Tails& tails, Interval demand_slopes) {
  return std::min(
      demand_slopes.high > 0 ? tails.tilts.high / demand_slopes.high : kInfinity,
      demand_slopes.low < 0 ? std::abs(tails.tilts.low / demand_slopes.low) : kInfinity);
}

LawBall::LawBall(const Distribution& law, const Envelope& envelope)
    : law_(law),
      envelope_(envelope),
      counts_(law.has_counts()),
      tails_(law.tails()),
      least_(law.support().low),
      spread_(std::max(law.extent().spread, counts_ ? 1.0 : 0.0)) {
  if (counts_ && square(law.extent().centre / spread_) > kLargestCount * (1 + 4 * kRounding)) {
    fail(ErrorCode::LimitExceeded, law.as<Poisson>() != nullptr ? "nominal.rate" : "nominal.mean",
         "Counts with a mean above 1e9 and so little spread cannot be summed. Use a normal, or set "
         "samples.");
  }
  least_divergence = 1e-14;  // See `small_divergence`.
  tilt_limit =
      tilt_limit_for(tails_, {envelope.pieces().front().excess, envelope.pieces().back().excess});
}

Peak LawBall::move_to(std::span<const double> /*x*/) {
  const Stretch& last = envelope_.stretches().back();
  untilted_.clear();
  double steepest = 0;
  least_cost_ = -kInfinity;
  for (const Stretch& stretch : envelope_.stretches()) {
    if (stretch.range.high <= least_) continue;
    steepest = std::max(steepest, std::abs(stretch.excess));
    // A convex cost is least where it stops falling.
    if (stretch.excess < 0 || least_cost_ > -kInfinity) continue;
    least_cost_ = stretch.excess == 0
                      ? stretch.level
                      : envelope_.cost(stretch, std::max(stretch.range.low, least_));
  }
  if (steepest == 0) return {last.level, 0, last.slope};
  if (last.excess > 0 || least_ == -kInfinity) return {.swing = steepest * spread_};
  // The cost never rises with demand, so the least demand is the costliest.
  const Stretch& stretch = envelope_.stretch_at(least_);
  return {envelope_.cost(stretch, least_), counts_ ? -law_.log_density(least_) : kInfinity,
          stretch.slope, 0, steepest * spread_};
}

Tilt LawBall::tilt(double t) {
  const auto stretches = envelope_.stretches();
  t_ = t;
  reference_ = stretches[0].level;
  parts_.resize(stretches.size());
  double top = -kInfinity;
  for (std::size_t k = 0; k < stretches.size(); ++k) {
    const Stretch& stretch = stretches[k];
    const Segment segment = law_.segment({stretch.range, t * stretch.excess, envelope_.x()});
    const double level = stretch.level - reference_;
    parts_[k] = {segment, segment.log_mass + t * level, level + stretch.excess * segment.offset};
    top = std::max(top, parts_[k].share);
  }
  if (!std::isfinite(top)) return {.divergence = kInfinity};

  double total = 0;
  for (Part& part : parts_)
    total += part.share = part.share == top ? 1 : std::exp(part.share - top);
  log_moment_ = top + std::log(total);
  Tilt result;
  for (std::size_t k = 0; k < parts_.size(); ++k) {
    parts_[k].share /= total;
    result.mean += parts_[k].share * parts_[k].cost;
    result.slope += parts_[k].share * stretches[k].slope;
  }
  for (std::size_t k = 0; k < parts_.size(); ++k) {
    const Part& part = parts_[k];
    const double deviation = part.cost - result.mean;
    const double slope_deviation = stretches[k].slope - result.slope;
    const double within = square(stretches[k].excess) * part.segment.variance;
    result.variance += part.share * (within + square(deviation));
    result.slope_variance += part.share * square(slope_deviation);
    result.covariance += part.share * deviation * slope_deviation;
    if (part.share == 0) continue;
    const double reach = kReach * std::abs(stretches[k].excess) * (width_of(k) + (counts_ ? 1 : 0));
    result.above = std::max(result.above, reach + deviation);
    result.below = std::max(result.below, reach - deviation);
  }
  result.divergence = t * result.mean - log_moment_;
  if (t > 0 && result.divergence < 1e-5) result.divergence = small_divergence();
  result.mean += reference_;
  result.below = std::min(result.below, result.mean - least_cost_);
  add_kinks(result);
  return result;
}

/// t mean - ln E exp(t f) cancels near 0, and a steep cost's gamma magnifies what is lost. By the
/// chain rule it is also the divergence of the parts' shares plus the mean of that within each.
double LawBall::small_divergence() {
  const auto stretches = envelope_.stretches();
  for (std::size_t k = untilted_.size(); k < stretches.size(); ++k) {
    untilted_.push_back(law_.segment({stretches[k].range, 0, envelope_.x()}));
  }
  double total = 0;
  for (std::size_t k = 0; k < stretches.size(); ++k) {
    const auto& [tilted, share, cost] = parts_[k];
    const Segment& plain = untilted_[k];
    const double mass = std::exp(plain.log_mass);
    if (share == 0 || plain.log_mass == -kInfinity) {
      total += mass;
      continue;
    }
    const double log_ratio = std::log(share) - plain.log_mass;
    total += share * log_ratio + (log_ratio > -1 ? share * std::expm1(-log_ratio) : mass - share);
    // Within a part it is the integral of s variance(s) up to the tilt.
    const double tilt = t_ * stretches[k].excess;
    const double slight = square(tilt) * (plain.variance + 2 * tilted.variance) / 6;
    total += share *
             (slight < 1e-8 ? slight : tilt * tilted.offset - (tilted.log_mass - plain.log_mass));
  }
  return total;
}

double LawBall::width_of(std::size_t part) const {
  const Stretch& stretch = envelope_.stretches()[part];
  return std::max(
      std::sqrt(parts_[part].segment.variance),
      std::min(tails_.decay_length(t_ * stretch.excess), (stretch.range.high - least_) / 4));
}

void LawBall::add_kinks(Tilt& result) const {
  const auto stretches = envelope_.stretches();
  for (std::size_t k = 0; k + 1 < stretches.size(); ++k) {
    const Stretch& lower = stretches[k];
    const Stretch& upper = stretches[k + 1];
    const double kink = lower.range.high;
    if (counts_ && is_count(kink)) {
      result.add_kink(std::exp(log_density(kink)), envelope_.cost(lower, kink), lower.slope,
                      upper.slope);
    }
    // For counts this spreads each point's mass over a unit, which serves for long steps.
    const double density = std::exp(log_density(counts_ ? std::round(kink) : kink));
    result.kink_curvature +=
        density * square(lower.slope - upper.slope) / (upper.excess - lower.excess);
  }
}

double LawBall::log_density(double demand) const {
  return law_.log_density(demand) + t_ * (envelope_.cost(demand) - reference_) - log_moment_;
}

double LawBall::log_density(double middle, double width) const {
  if (counts_ || !(middle - least_ < 8 * width) || law_.log_density(least_) > -kInfinity) {
    return log_density(middle);
  }
  const double log_mass =
      law_.segment({{middle - least_ < width ? least_ : middle - width / 2, middle + width / 2}})
          .log_mass;
  return log_mass - std::log(width) + t_ * (envelope_.cost(middle) - reference_) - log_moment_;
}

std::vector<LawBall::Lobe> LawBall::lobes() const {
  const Interval support = law_.support();
  const bool heavy = tails_.power < kInfinity;
  // A normal is negligible past 9 sd, and an exponential past 20.
  const double reach = heavy ? 300 : (support.low == -kInfinity ? 9 : 20);
  double size = 0;
  for (const Part& part : parts_) size += part.share * std::abs(part.cost);
  std::vector<Lobe> result;
  for (std::size_t k = 0; k < parts_.size(); ++k) {
    const Part& part = parts_[k];
    const double importance = part.share * std::max(1.0, size > 0 ? std::abs(part.cost) / size : 0);
    if (!(importance > 1e-14)) continue;
    const double centre = envelope_.x() + part.segment.offset;
    const double sd = std::sqrt(part.segment.variance);
    const double half = reach * width_of(k) + (counts_ ? 12 : 0);
    const Interval range = envelope_.stretches()[k].range.intersect(support);
    result.push_back({range.intersect({centre - half, centre + half}), part.share,
                      importance > 1e-4 ? sd : kInfinity});
  }
  return result;
}

}  // namespace drobas
