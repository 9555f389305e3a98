#include "drobas/solvers/general/level_method.hpp"

#include <cmath>

#include "drobas/math/simd.hpp"
#include "drobas/solvers/general/projection.hpp"

namespace drobas {
namespace {

/// The gap that ends the search, as a share of the cost's size.
constexpr double kLevelGap = 1e-9;

class LevelSearch {
 public:
  LevelSearch(AmbiguitySet& set, const Region& region, std::span<const Extent> extents)
      : set_(set), region_(region), size_(region.size()), projection_(size_), units_(size_) {
    const auto hinges = set.loss().hinges();
    for (std::size_t j = 0; j < size_; ++j) {
      best_.x.push_back(extents[j].centre);
      // A hinge's mean curves by about its kink's size over the spread. These units even that out.
      const double kink = hinges.empty() ? 0 : hinges[j].over + hinges[j].under;
      units_[j] = kink > 0 ? std::sqrt(extents[j].spread / kink) : extents[j].spread;
      reach_ += square(extents[j].spread / units_[j]);
    }
    reach_ = std::sqrt(reach_);
    move_inside(best_.x);
    for (const double sign : {1.0, -1.0}) {
      if (region.sums_to_one) add_plane(Vector(size_, sign), -sign, Vector(size_));
    }
    if (!region.weights.empty()) add_plane(region.weights, -region.limit, Vector(size_));
    first_cut_ = planes_.size();
  }

  Candidate run(double work) {
    const auto n = static_cast<double>(size_);
    const double most_steps = std::min(2000 + 400 * n, work / (set_.numbers() + 10 * n * n));
    try_point(best_.x, {});
    double depth = 0.05 * gentlest_ * reach_;
    raise_floor({{{2 * size_ + first_cut_, 1}}});
    for (std::size_t idle = 0; static_cast<double>(best_.iterations) < most_steps;
         ++best_.iterations) {
      // Where the cost is about 0, its size is that of a small move of x.
      const double wanted = kLevelGap * (scale_ + 1e-6 * gentlest_ * reach_);
      const double value = value_;
      const double gap = value - best_.floor;
      // Only rounding keeps the gap the same for so many steps.
      if (gap <= wanted || idle > 50 + 10 * size_) break;
      depth = Interval{wanted / 2, gap / 2}.clamp(depth);
      const bool reached = step_down(depth);
      idle = gap - (value_ - best_.floor) > 0.01 * depth ? 0 : idle + 1;
      if (value - value_ > depth / 2) depth *= 2;
      if (!reached) depth /= 2;
    }
    return best_;
  }

 private:
  /// An affine function of x, whose gradient in our units is a row of the projection's normals.
  struct Plane {
    double height;  ///< At the best x.
    double length;  ///< Of the gradient.
    std::size_t last_used;
  };

  void move_inside(Vector& x) const {
    for (std::size_t j = 0; j < size_; ++j) x[j] = region_.box[j].clamp(x[j]);
    if (region_.admits(x)) return;
    Vector ease = units_;
    for (double& unit : ease) unit *= unit;
    region_.project(x, ease);
  }

  /// A new row while there are few, and then that of the cut that has been idle longest.
  std::size_t free_row() {
    if (planes_.size() < 3 * size_ + 30) {
      planes_.emplace_back();
      projection_.normals.resize(planes_.size(), size_);
      projection_.rooms.push_back(0);
      projection_.allowances.push_back(0);
      return planes_.size() - 1;
    }
    std::size_t idlest = first_cut_;
    for (std::size_t k = first_cut_; k < planes_.size(); ++k) {
      if (planes_[k].last_used < planes_[idlest].last_used) idlest = k;
    }
    return idlest;
  }

  /// For the plane that has this height at x. Returns the length of its gradient.
  double add_plane(std::span<const double> gradient, double height, std::span<const double> x) {
    const std::size_t k = free_row();
    const auto normal = projection_.normals.row(k);
    for (std::size_t j = 0; j < size_; ++j) {
      normal[j] = gradient[j] * units_[j];
      height += gradient[j] * (best_.x[j] - x[j]);
    }
    const double length = std::max(std::sqrt(simd::dot(normal, normal)), 1e-150);
    for (double& entry : normal) entry /= length;
    planes_[k] = {height, length, best_.iterations};
    return length;
  }

  void try_point(const Vector& x, Slack slack) {
    const Bounds bounds = set_.assess(x, slack);
    gradient_.assign(size_, 0);
    set_.add_subgradient(1, gradient_);
    if (bounds.upper < value_) {
      shift_.resize(size_);
      for (std::size_t j = 0; j < size_; ++j) shift_[j] = (x[j] - best_.x[j]) / units_[j];
      for (std::size_t k = 0; k < planes_.size(); ++k) {
        planes_[k].height += planes_[k].length * simd::dot(projection_.normals.row(k), shift_);
      }
      best_.x = x;
      value_ = bounds.upper;
      scale_ = bounds.scale;
    }
    // A cut from far away must not pass its own rounding off as a bound on a much smaller minimum.
    const double height = bounds.lower - 64 * kRounding * bounds.scale;
    gentlest_ = std::min(gentlest_, add_plane(gradient_, height, x));
  }

  /// Tries the nearest x at which every cut is `depth` below the best value. False if there is
  /// none.
  bool step_down(double depth) {
    set_rooms(depth);
    const bool reached = projection_.solve();
    raise_floor(projection_.multipliers());
    if (!reached) return false;
    Vector x = best_.x;
    for (std::size_t j = 0; j < size_; ++j) x[j] += units_[j] * projection_.step()[j];
    move_inside(x);
    try_point(x, {0.05 * depth, 1});
    return true;
  }

  void set_rooms(double depth) {
    Vector& rooms = projection_.rooms;
    Vector& allowances = projection_.allowances;
    for (std::size_t j = 0; j < size_; ++j) {
      rooms[2 * j] = (region_.box[j].high - best_.x[j]) / units_[j];
      rooms[2 * j + 1] = (best_.x[j] - region_.box[j].low) / units_[j];
      allowances[2 * j] = allowances[2 * j + 1] = 1e-14 * reach_;
    }
    for (std::size_t k = 0; k < planes_.size(); ++k) {
      const Plane& plane = planes_[k];
      const bool is_cut = k >= first_cut_;
      // The best x is in the region, whatever rounding says.
      const double room = is_cut ? value_ - depth - plane.height : std::max(0.0, -plane.height);
      rooms[2 * size_ + k] = room / plane.length;
      allowances[2 * size_ + k] = is_cut ? 0.1 * depth / plane.length : 1e-14 * reach_;
    }
  }

  /// Any mean of cuts lies below the cost, and in the region it stays so with any multiples of the
  /// budget's and the sum's planes added. Its least value over the box is a floor.
  void raise_floor(std::span<const Projection::Active> multipliers) {
    gradient_.assign(size_, 0);
    double height = 0;
    double total = 0;
    for (const auto [constraint, multiplier] : multipliers) {
      if (constraint < 2 * size_) continue;
      const std::size_t k = constraint - 2 * size_;
      planes_[k].last_used = best_.iterations;
      if (!(multiplier > 0)) continue;
      add_scaled(gradient_, multiplier, projection_.normals.row(k));
      height += multiplier / planes_[k].length * planes_[k].height;
      if (k >= first_cut_) total += multiplier / planes_[k].length;
    }
    for (std::size_t j = 0; j < size_; ++j) {
      const double end = gradient_[j] > 0 ? region_.box[j].low : region_.box[j].high;
      height += gradient_[j] * (end - best_.x[j]) / units_[j];
    }
    if (total > 0) best_.floor = std::max(best_.floor, height / total);
  }

  AmbiguitySet& set_;
  const Region& region_;
  std::size_t size_;
  Projection projection_;
  Vector units_;
  double reach_ = 0;           ///< The length of a move by every coordinate's spread.
  std::vector<Plane> planes_;  ///< Those of the sum and the budget, which are at most 0. Then cuts.
  std::size_t first_cut_ = 0;
  Candidate best_;
  double value_ = kInfinity;
  double scale_ = 0;
  double gentlest_ = kInfinity;  ///< The shortest gradient of any cut.
  Vector gradient_;
  Vector shift_;
};

}  // namespace

Candidate cut_to_minimum(AmbiguitySet& set, const Region& region, std::span<const Extent> extents,
                         double work) {
  return LevelSearch(set, region, extents).run(work);
}

}  // namespace drobas
