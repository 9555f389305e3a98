#include "drobas/ambiguity/kl/adversary.hpp"

#include <cmath>

namespace drobas {
namespace {

constexpr int kMostPasses = 150;

/// How much the cost varies: Q's sd, but no more than the way down to the least cost. A rare, steep
/// tail can make the sd any number of times the worst case itself.
double spread_of(const Tilt& q) { return Interval{0, std::sqrt(q.variance)}.clamp(q.below); }

double size_of(double level, double spread) { return std::abs(level) + 0.01 * spread; }

/// The bounds that hold where Q itself is the worst case.
Bounds attained_by(const Tilt& q) {
  return {q.mean, q.mean, q.slope, q.jump, 0, q.kink_curvature, size_of(q.mean, spread_of(q))};
}

/// The expected cost, and its slopes in x, under some distribution in the ball.
struct Plane {
  double value;
  double slope;
  double jump;
};

void offer(Bounds& bounds, const Plane& plane) {
  if (plane.value < bounds.lower) return;
  bounds.lower = plane.value;
  bounds.slope = plane.slope;
  bounds.jump = plane.jump;
}

/// Q misses the ball's edge by `room`, so take
/// Q' = Q (1 + a (f - mean)), for which KL(Q' || P) <= KL(Q || P) + a t v + a^2 v. The bound's
/// error is then second order in `room`, like that of the upper one.
void raise_lower_bound(Bounds& bounds, const Tilt& q, double t, double room) {
  const double growth = t * q.variance;
  const double discriminant = growth * growth + 4 * q.variance * room;
  double a = 0;
  if (room != 0 && q.variance > 0) a = 2 * room / (growth + std::sqrt(std::max(0.0, discriminant)));
  if (room >= 0) {
    if (!(a * q.below <= 1)) a = q.below > 0 ? 1 / q.below : 0;
  } else if (!(discriminant > 0 && -a * q.above <= 1)) {
    return;
  }
  offer(bounds,
        {q.mean + a * q.variance, q.slope + a * q.covariance, q.jump + a * q.jump_covariance});
}

/// The latest Q inside the ball and outside it. The divergence is convex, so the mixture of the two
/// whose mean divergence is the radius lies inside. That settles a worst case which leaps to a
/// rare, costly tail, where no small change of one Q comes close.
class Chord {
 public:
  void add(Bounds& bounds, const Tilt& q, double t, double room) {
    (room >= 0 ? inside_ : outside_) = {{q.mean, q.slope, q.jump}, room, t, q.variance};
    if (!(inside_.room >= 0 && outside_.room < 0)) return;
    const double share = inside_.room / (inside_.room - outside_.room);
    Plane mixed = inside_.plane;
    for (const auto field : {&Plane::value, &Plane::slope, &Plane::jump}) {
      mixed.*field += share * (outside_.plane.*field - mixed.*field);
    }
    offer(bounds, mixed);
  }

  [[nodiscard]] bool has_inside() const { return inside_.room >= 0; }

  /// ln E exp(t f) is convex, with the tangent mean t - divergence. Where Q leaps, it is nearly the
  /// higher of the two ends' tangents, so the leap is where they cross. Otherwise this gives 0.
  double take_leap(double radius) {
    if (!(has_inside() && outside_.room < -3 * radius && outside_.variance >= 0)) return 0;
    const double rise = outside_.plane.value - inside_.plane.value;
    const double crossing = (inside_.room - outside_.room) / rise;
    // On a parabola the mean would fall by half of `rise` on the way there.
    const double fall = (outside_.t - crossing) * outside_.variance;
    outside_.variance = -1;
    return inside_.t < crossing && crossing < outside_.t && fall < 0.4 * rise ? crossing : 0;
  }

 private:
  struct End {
    Plane plane;
    double room;
    double t = 0;
    double variance = -1;  ///< Negative once a leap has been sought from this end.
  };
  End inside_{{}, -1};
  End outside_{{}, 1};
};

}  // namespace

Tilt precise_tilt(Ball& ball, double t) {
  Tilt q = ball.tilt(t);
  if (!(q.divergence < ball.least_divergence) || t == 0) return q;
  // t mean - ln E exp(t f) cancels here. The divergence is also the integral of s variance(s) up
  // to t, and Simpson's rule is exact enough while the variance hardly moves.
  const double halfway = ball.tilt(t / 2).variance;
  q = ball.tilt(t);
  if (std::abs(halfway - q.variance) <= 0.01 * q.variance) {
    q.divergence = t * (2 * halfway + q.variance) * t / 6;
  }
  return q;
}

double TiltSearch::next(double t, double divergence, double derivative) {
  if (divergence == radius_) return t;
  if (limit_ == kInfinity) return step(t, divergence, derivative);
  // In v = t / (1 - t / limit) the pole moves to infinity, and sqrt(divergence) is nearly linear.
  const double distance = std::max(kRounding, 1 - t / limit_);
  const double v = t / distance;
  const double next = step(v, divergence, derivative * square(distance));
  return next == v ? t : std::min(next / (1 + next / limit_), limit_ * (1 - 4 * kRounding));
}

double TiltSearch::step(double t, double divergence, double derivative) {
  (divergence < radius_ ? bracket_.low : bracket_.high) = t;
  // Newton's step on sqrt(divergence), which is linear in t near 0. A divergence that has rounded
  // to 0 says nothing of how far there is to go.
  // From far above it would crawl down a divergence that leaps, so there both are taken in logs.
  const double newton =
      divergence > 4 * radius_
          ? t * std::exp(std::log(radius_ / divergence) * divergence / (t * derivative))
          : t + 2 * (std::sqrt(radius_ * divergence) - divergence) / derivative;
  const Interval trusted{t / stride_, t * stride_};
  if (divergence > 0 && newton >= std::max(bracket_.low, trusted.low) &&
      newton <= std::min(bracket_.high, trusted.high) && (newton < bracket_.high || newton == t)) {
    return newton;
  }
  const double leap = divergence < radius_ ? trusted.high : trusted.low;
  if (bracket_.low < leap && leap < bracket_.high) {
    stride_ = std::min(2 * stride_, 1e6);
    return leap;
  }
  return bracket_.low > 0 ? std::sqrt(bracket_.low) * std::sqrt(bracket_.high) : bracket_.high / 2;
}

void Adversary::predict(double x, double radius) {
  if (t_ == 0) return;
  double factor = 1;
  if (x != x_) {
    const double change = drift_ * (x - x_);
    factor = change > 0 ? 1 + std::min(change, 3.0) : 1 / (1 - std::max(change, -3.0));
  }
  if (radius != radius_) {
    const double ratio = std::sqrt(radius / radius_);
    factor *= ratio > 0.5 && ratio < 2 ? 1 + elasticity_ * (ratio - 1) : ratio;
  }
  const double guess = t_ * (factor > 0 ? factor : 0.1);
  t_ = guess < ball_->tilt_limit ? guess : (t_ + ball_->tilt_limit) / 2;
}

Bounds Adversary::respond(std::span<const double> x, double radius, Slack slack) {
  const Peak peak = ball_->move_to(x);
  searched_ = false;
  leeway_ = 0;
  saturated_ = radius > 0 && radius >= peak.divergence;
  if (saturated_ && peak.divergence > 0) {
    return {peak.cost, peak.cost, peak.slope, peak.jump, 0, 0, std::abs(peak.cost)};
  }
  if (radius == 0 || saturated_) t_ = 0;
  predict(x[0], radius);
  x_ = x[0];
  radius_ = radius;
  const double root = std::sqrt(2 * radius);
  if (t_ == 0 && peak.rough_sd > 0) t_ = root / peak.rough_sd;
  if (t_ == 0) {
    ++passes_;
    const Tilt nominal = ball_->tilt(0);
    if (radius == 0 || saturated_) return attained_by(nominal);
    // The variance says nothing of a rare, costly tail.
    const double sd = std::max(std::sqrt(nominal.variance), 0.02 * peak.swing);
    // A normal cost would have t = root / sd. A convex one is skewed, and needs less.
    t_ = std::min(root / (sd * (1 + 0.25 * std::min(root, 1.0))),
                  ball_->tilt_limit * (1 - 1 / (2 + radius)));
  }
  return search(peak, radius, slack);
}

Bounds Adversary::search(const Peak& peak, double radius, Slack slack) {
  Bounds bounds{.upper = peak.cost, .lower = -kInfinity};
  TiltSearch search(radius, ball_->tilt_limit);
  Chord chord;
  double spread = 0;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    ++passes_;
    const double t = t_;
    const Tilt q = precise_tilt(*ball_, t);
    if (!(q.divergence < kInfinity && q.variance < kInfinity)) {
      t_ = search.next(t, kInfinity, 0);
      continue;
    }
    // Weak duality: gamma radius + gamma ln E exp(f / gamma) is an upper bound at every gamma.
    const double room = radius - q.divergence;
    // Far outside the ball its two terms cancel, and their rounding must not pass for a gain.
    const double rounding = 16 * kRounding * std::max(0.0, -room);
    bounds.upper = std::min(bounds.upper, q.mean + (room + rounding) / t);
    const double before = bounds.lower;
    raise_lower_bound(bounds, q, t, room);
    const double raised = bounds.lower;
    chord.add(bounds, q, t, room);
    // Far out in an exponential tail, a vanishing mass buys 1 / limit of cost for each unit of
    // room.
    if (room > 0) offer(bounds, {q.mean + room / ball_->tilt_limit, q.slope, q.jump});
    // A Q far outside the ball says nothing of the scale within it.
    if (q.divergence < 4 * radius) spread = spread_of(q);
    bounds.scale = size_of(bounds.upper, spread);
    t_ = search.next(t, q.divergence, t * q.variance);
    if (const double leap = chord.take_leap(radius); leap > 0) t_ = leap;

    const double allowed = std::min(slack.absolute, slack.relative * spread);
    const double wanted = std::max(allowed, kTolerance / 4 * bounds.scale);
    // At a tiny radius the bounds meet long before gamma is right.
    const bool settled = slack.relative > 0 || radius > 1e-3 || std::abs(t_ - t) < 1e-6 * t;
    const bool met = bounds.upper - bounds.lower <= wanted;
    // Where the divergence leaps over the radius within one double, the chord needs both sides.
    if (t_ == t && !met && !chord.has_inside()) t_ *= 1 - 8 * kRounding;
    if (t_ != t && !(met && (settled || pass > 8))) continue;

    const double regression = q.variance > 0 ? q.covariance / q.variance : 0;
    bounds.smooth_curvature = t * std::max(0.0, q.slope_variance - regression * q.covariance);
    bounds.kink_curvature = q.kink_curvature;
    const double range = q.above + q.below;
    const bool from_q =
        before < raised && raised == bounds.lower && std::abs(room) * range < 0.01 * t * q.variance;
    // Q (1 + t step g), with g the part of the cost's slope that the cost does not explain, is then
    // within 1% of Q at every demand.
    leeway_ = from_q ? 0.01 * spread / std::max(1.0, t * range) : 0;
    drift_ = -regression;
    elasticity_ = std::min(3.0, 2 * q.divergence / (t * q.variance * t));
    // On the plateau below the largest cost Newton's step is long and of no use.
    if (std::abs(t_ - t) > 0.5 * t) t_ = t;
    break;
  }
  searched_ = true;
  enough_ = bounds.upper - kTolerance * bounds.scale;
  saturated_ = peak.cost - bounds.upper <= 10 * kTolerance * bounds.scale;
  return bounds;
}

double Adversary::attaining_tilt() const {
  if (!searched_) return tilt();
  TiltSearch search(radius_, ball_->tilt_limit);
  double inside = 0;
  double t = t_;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    const Tilt q = precise_tilt(*ball_, t);
    if (q.divergence <= radius_ * (1 + 1e-10)) {
      inside = t;
      if (q.mean >= enough_) break;
    }
    const bool exists = q.divergence < kInfinity;
    const double next = search.next(t, exists ? q.divergence : kInfinity, t * q.variance);
    if (next == t) return q.divergence <= radius_ * (1 + 1e-6) ? t : inside;
    t = next;
  }
  return inside;
}

}  // namespace drobas
