#pragma once

#include <optional>

#include "drobas/costs/loss.hpp"
#include "drobas/solvers/exact/nearby_draws.hpp"
#include "drobas/solvers/problem.hpp"

namespace drobas {

/// The usual problem, solved quickly: a newsvendor's cost on equally likely draws, with a gamma for
/// each ball. It takes Newton's steps in x and in every t = 1 / gamma at once, and the size of the
/// last step proves the answer. It has no safeguards: where the steps do not settle, it gives up.
class HingeNewton {
 public:
  [[nodiscard]] static bool suits(std::span<const Distribution> nominals, const Loss& loss);

  /// The nominals must outlive this.
  HingeNewton(std::span<const Distribution> nominals, const Hinge& hinge, Interval range);

  /// Starts from the last answer, if there was one.
  [[nodiscard]] std::optional<Solution> solve(double radius);

 private:
  /// One ball, as of the last pass. With z = f - drift x, Q weights each draw by exp(t z).
  struct Draws {
    std::span<const double> values;
    Interval range;
    double t = 0;
    double mean = 0;      ///< Of t z under Q,
    double variance = 0;  ///< and its variance.
    double divergence = 0;
    double short_share = 0;  ///< Q(demand > x).
    double regression = 0;   ///< Of the cost's slope in x on t z.
    double kink_mass = 0;    ///< What Q would give to a draw at x.
    double growth = 0;       ///< Newton's step in t, as a share of t, if x were to stay.
    double next_t = 0;
  };

  /// The sum of the balls' worst cases near x, as every t follows x. Slopes, here and above, are
  /// in units of the turn at the cost's kink, over + under.
  struct Parabola {
    double slope = 0;  ///< From the right.
    double curvature = 0;
    double kink_rise = 0;  ///< What passing a draw of every ball adds to the slope.
    bool is_sound = false;
  };

  struct Move {
    double x;
    bool smooth;  ///< Whether no kink is in its way.
  };

  /// The minimum is between value - gap and value, and the next x attains the value.
  struct Proof {
    double value = 0;
    double gap = kInfinity;  ///< Infinite until it is within the tolerance.
  };

  [[nodiscard]] double largest_cost(const Draws& ball, double x) const;
  [[nodiscard]] static double kink_rise(const Draws& ball);
  void start(double radius);
  void pass(Draws& ball) const;
  [[nodiscard]] Parabola aim(double radius);
  [[nodiscard]] Move walk(const Parabola& parabola);
  [[nodiscard]] std::optional<Move> walk_nearby(const Parabola& parabola) const;
  [[nodiscard]] std::optional<Proof> step(double radius);

  Hinge hinge_;
  Interval range_;
  std::vector<Draws> balls_;
  NearbyDraws nearby_;
  Extent extent_{};
  double count_ = 0;           ///< Of draws, in all balls.
  double largest_radius_ = 0;  ///< Past it, a ball can rest on its outermost two draws.
  double x_ = 0;               ///< Of the last pass.
  double next_x_ = 0;
  double radius_ = 0;  ///< Of the last solve, or 0 if it failed.
};

}  // namespace drobas
