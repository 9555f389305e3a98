#pragma once

#include <vector>

#include "drobas/ambiguity/kl/ball.hpp"
#include "drobas/costs/pieces.hpp"
#include "drobas/distributions/discrete.hpp"

namespace drobas {

/// A piecewise-linear cost on one product's weighted points. With the points in order, each piece
/// covers one run of them, and the costliest point is at an end.
class SortedBall final : public Ball {
 public:
  SortedBall(const Envelope& envelope, std::size_t capacity);

  /// Points must come in increasing order, with weights above 0 that sum to 1.
  void append(double value, double weight) {
    if (size_ == 0 || values()[size_ - 1] != value) storage_[size_++] = value;
    storage_[capacity_ + size_ - 1] += weight;
    mean_ += weight * value;
  }

  Peak move_to(std::span<const double> x) override;
  Tilt tilt(double t) override;

  /// After `tilt`: dQ/dP for a point on the first kink.
  [[nodiscard]] double kink_ratio() {
    if (kink_ratio_ < 0) kink_ratio_ = likelihood_ratio(envelope_.stretches()[0].level);
    return kink_ratio_;
  }

 private:
  Tilt tilt_about(double t, double centre);
  [[nodiscard]] double likelihood_ratio(double cost) const;
  [[nodiscard]] const double* values() const { return storage_.data(); }
  [[nodiscard]] const double* weights() const { return storage_.data() + capacity_; }
  [[nodiscard]] std::size_t count_up_to(double demand, std::size_t guess) const;
  [[nodiscard]] Peak find_peak();

  const Envelope& envelope_;
  std::size_t capacity_;
  std::size_t size_ = 0;
  Vector storage_;  ///< The values, then the weights.
  double mean_ = 0;
  std::vector<std::size_t> ends_;  ///< Where each stretch's run of points ends.
  Interval costs_;                 ///< No point's cost is outside it.
  double typical_cost_ = 0;
  double peak_mass_ = 1;
  double peak_divergence_ = 0;  ///< -ln peak_mass_.
  double t_ = 0;
  double mass_ = 1;         ///< E exp(t (f - the largest cost)).
  double kink_ratio_ = -1;  ///< Negative until it is asked for.
};

}  // namespace drobas
