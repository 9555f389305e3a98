#pragma once

#include "drobas/math/interval.hpp"

namespace drobas {

/// A line below a convex function of one variable, which touches it at `x` or nearly.
struct Tangent {
  double x;
  double value;
  double slope;

  [[nodiscard]] double at(double there) const { return value + slope * (there - x); }
};

/// The nearest tangents on either side of a convex function's minimum.
class Bracket {
 public:
  void add(const Tangent& tangent) {
    (tangent.slope < 0 ? falling_ : rising_) = tangent;
    previous_ = last_;
    last_ = tangent;
  }

  [[nodiscard]] double width() const { return rising_.x - falling_.x; }
  [[nodiscard]] bool is_closed() const { return width() < kInfinity; }
  [[nodiscard]] bool holds(double x) const { return falling_.x < x && x < rising_.x; }

  /// Where the last two slopes point to: the minimum of a parabola. It may be anything, NaN too.
  [[nodiscard]] double secant() const {
    return last_.x - last_.slope * (last_.x - previous_.x) / (last_.slope - previous_.slope);
  }

  // The rest need a closed bracket.
  [[nodiscard]] double middle() const { return falling_.x + width() / 2; }
  /// Where the tangents meet: the minimum if one kink lies between them.
  [[nodiscard]] double crossing() const {
    return steep().x + (flat().at(steep().x) - steep().value) / (steep().slope - flat().slope);
  }
  /// The function is nowhere lower. Rounding in the crossing moves the flatter tangent least.
  [[nodiscard]] double floor() const { return flat().at(crossing()); }
  /// The falling tangent's share in the mixture of the two that is level.
  [[nodiscard]] double falling_share() const {
    return rising_.slope / (rising_.slope - falling_.slope);
  }

 private:
  [[nodiscard]] bool falls_gently() const { return -falling_.slope < rising_.slope; }
  [[nodiscard]] const Tangent& flat() const { return falls_gently() ? falling_ : rising_; }
  [[nodiscard]] const Tangent& steep() const { return falls_gently() ? rising_ : falling_; }

  Tangent falling_{-kInfinity, 0, 0};
  Tangent rising_{kInfinity, 0, 0};
  Tangent last_{kInfinity, 0, 0};
  Tangent previous_{};
};

}  // namespace drobas
