#pragma once

#include "drobas/ambiguity/kl/ball.hpp"

namespace drobas {

/// Searches are done once their two bounds are within this share of the cost's size.
inline constexpr double kTolerance = 1e-11;
/// How far ln E exp(t f) can be off, from the exponential's own error and from rounding.
inline constexpr double kLogError = 1e-13;

/// Bounds on a worst-case cost W at some x. For one product, lower + slope (x' - x) <= W(x') at
/// every x', and so it is with slope + jump.
struct Bounds {
  double upper = 0;
  double lower = 0;
  double slope = 0;
  double jump = 0;
  double smooth_curvature = 0;  ///< W'' between kinks.
  double kink_curvature = 0;
  double scale = 0;  ///< The cost's size, for tolerances that do not depend on units.
};

/// How far apart the bounds may be left: the less of `absolute` and `relative` sd of the cost.
struct Slack {
  double absolute = 0;
  double relative = 0;
};

/// `ball.tilt(t)`, with a divergence that keeps its digits however small it is.
[[nodiscard]] Tilt precise_tilt(Ball& ball, double t);

/// A safeguarded search for the t at which an increasing divergence meets the radius.
class TiltSearch {
 public:
  TiltSearch(double radius, double limit) : radius_(radius), limit_(limit) {}

  /// The next t to try, given the divergence at t and its derivative there.
  double next(double t, double divergence, double derivative);

 private:
  double step(double t, double divergence, double derivative);

  double radius_;
  double limit_;
  Interval bracket_{0, kInfinity};
  double stride_ = 4;
};

/// Finds the worst distribution in one ball. It remembers its last answer as the next one's start.
class Adversary {
 public:
  explicit Adversary(Ball& ball) : ball_(&ball) {}

  /// Works until upper - lower is at most `slack`, or within the tolerance.
  Bounds respond(std::span<const double> x, double radius, Slack slack);

  /// 1 / gamma for the last answer: infinite where the worst case is the largest cost.
  [[nodiscard]] double tilt() const { return saturated_ ? kInfinity : t_; }
  /// A t at which Q is in the ball and attains the last answer.
  [[nodiscard]] double attaining_tilt() const;
  /// For one product: while a step in x, times the range of the cost's slopes, is within this, the
  /// ball holds a distribution that adds smooth_curvature step to the last answer's slope, and
  /// takes under 0.6 smooth_curvature step^2 from its lower bound.
  [[nodiscard]] double leeway() const { return leeway_; }
  [[nodiscard]] bool is_saturated() const { return saturated_; }
  [[nodiscard]] Ball& ball() const { return *ball_; }
  [[nodiscard]] std::size_t passes() const { return passes_; }

 private:
  Bounds search(const Peak& peak, double radius, Slack slack);
  void predict(double x, double radius);

  Ball* ball_;
  double t_ = 0;
  double x_ = 0;
  double radius_ = 0;
  double drift_ = 0;       ///< d ln t / dx.
  double elasticity_ = 0;  ///< d ln t / d ln sqrt(radius).
  double enough_ = 0;      ///< A mean cost that counts as attaining the last answer.
  double leeway_ = 0;
  bool saturated_ = false;
  bool searched_ = false;
  std::size_t passes_ = 0;
};

}  // namespace drobas
