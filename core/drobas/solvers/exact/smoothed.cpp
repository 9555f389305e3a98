#include "drobas/solvers/exact/smoothed.hpp"

#include <cmath>

namespace drobas {

Smoothed::Smoothed(Objective& objective, std::span<const Extent> extents,
                   std::optional<double> steepest)
    : objective_(objective),
      extents_(extents),
      share_(1 / static_cast<double>(objective.size())),
      groups_(objective.adversaries().size()),
      members_(objective.size() / groups_.size()),
      soft_(objective.size()),
      blur_(extents.size()),
      mean_slope_(extents.size()) {
  std::vector<Hinge> hinges(objective.loss().hinges().begin(), objective.loss().hinges().end());
  for (std::size_t j = 0; j < hinges.size(); ++j) {
    auto& [over, under, drift] = hinges[j];
    over = std::min(over, steepest.value_or(over));
    under = std::min(under, steepest.value_or(under));
    scale_ += (over + under + std::abs(drift)) / 2 * extents[j].spread;
  }
  for (std::size_t k = 0; k < objective.size(); ++k) {
    if (!hinges.empty()) {
      if (steepest) soft_[k].emplace(objective.ball<ScenarioBall>(k), hinges);
      continue;
    }
    double squares = 0;
    if (objective.kind(k) == Objective::Kind::Return) {
      const MultivariateNormal& returns = objective.ball<ReturnBall>(k).returns;
      for (std::size_t j = 0; j < extents.size(); ++j) {
        squares += square(returns.mean[j]) + returns.covariance(j, j);
      }
    } else {
      const Matrix& points = objective.ball<ScenarioBall>(k).scenarios.points;
      squares = simd::dot(points.data, points.data) / static_cast<double>(points.rows);
    }
    scale_ += share_ * std::sqrt(squares / static_cast<double>(extents.size()));
  }
  if (scale_ == 0) scale_ = 1;
}

double Smoothed::value(std::span<const double> x, double mu) {
  x_.assign(x.begin(), x.end());
  mu_ = mu;
  for (std::size_t j = 0; j < x.size(); ++j) blur_[j] = mu * extents_[j].spread;
  for (std::size_t k = 0; k < objective_.size(); ++k) {
    if (auto& soft = soft_[k]) {
      soft->price(x, blur_);
    } else if (objective_.kind(k) == Objective::Kind::Scenario) {
      objective_.ball<ScenarioBall>(k).price(x);
    } else {
      objective_.ball<Ball>(k).move_to(x);
    }
  }
  double total = 0;
  for (std::size_t group = 0; group < groups_.size(); ++group) total += settle(group);
  return total / static_cast<double>(groups_.size());
}

bool Smoothed::is_cornered() const {
  return std::any_of(groups_.begin(), groups_.end(), [&](const Group& group) {
    return mu_ * scale_ * group.t > 1e-6 * objective_.radius;
  });
}

double Smoothed::settle(std::size_t group) {
  Ball& ball = objective_.adversaries()[group].ball();
  Tilt& q = groups_[group].q;
  const double radius = objective_.radius;
  // Below this the radius moves the cost by less than rounding does.
  if (radius < 1e-30) return (q = ball.tilt(0)).mean;
  // The barrier turns the condition on t into divergence + weight t = radius.
  const double weight = mu_ * scale_;
  double& t = groups_[group].t;
  if (t == 0) t = std::min(std::sqrt(2 * radius) / scale_, radius / weight);
  TiltSearch search(radius, kInfinity);
  for (int pass = 0;; ++pass) {
    q = precise_tilt(ball, t);
    const double next = search.next(t, q.divergence + weight * t, t * q.variance + weight);
    if (std::abs(next - t) <= 1e-10 * t || pass == 80) break;
    t = next;
  }
  return q.mean + (radius - q.divergence) / t + weight * std::log(t * scale_);
}

void Smoothed::add_scenarios(const ScenarioBall& ball, Group& group, std::span<double> gradient,
                             Matrix& hessian) {
  const std::size_t size = gradient.size();
  const double mean_cost = simd::dot(ball.shares, ball.costs);
  std::fill(mean_slope_.begin(), mean_slope_.end(), 0.0);
  ball.add_gradient(1, mean_slope_);
  add_scaled(gradient, share_, mean_slope_);
  if (group.t == 0) return;
  // A few rows at a time, which stay in the cache.
  constexpr std::size_t kChunk = 32;
  rows_.rows = kChunk;
  rows_.columns = size;
  rows_.data.resize(kChunk * size);
  std::size_t filled = 0;
  for (std::size_t i = 0; i < ball.shares.size(); ++i) {
    const double q = ball.shares[i];
    if (q < 1e-18) continue;
    const double root = std::sqrt(share_ * group.t * q);
    const auto row = rows_.row(filled++);
    simd::scale_difference(row, root, ball.slopes.row(i), mean_slope_);
    add_scaled(group.covariance, q * (ball.costs[i] - mean_cost) / root, row);
    if (filled < kChunk) continue;
    add_outer_products(hessian, rows_);
    filled = 0;
  }
  rows_.rows = filled;
  add_outer_products(hessian, rows_);
}

void Smoothed::add_returns(const ReturnBall& ball, Group& group, std::span<double> gradient,
                           Matrix& hessian) const {
  add_scaled(gradient, -share_, ball.returns.mean);
  add_scaled(gradient, share_ * group.t, ball.exposure);
  add_scaled(hessian.data, share_ * group.t, ball.returns.covariance.data);
  add_scaled(group.covariance, 1, ball.exposure);
}

double Smoothed::sensitivity(const Group& group) const {
  if (group.t == 0) return 0;
  return group.t / (group.q.variance + mu_ * scale_ / group.t) / static_cast<double>(members_);
}

void Smoothed::linearise(std::span<const double> last_step, std::span<double> gradient,
                         Matrix& hessian) {
  std::fill(gradient.begin(), gradient.end(), 0.0);
  std::fill(hessian.data.begin(), hessian.data.end(), 0.0);
  std::size_t k = 0;
  for (Group& group : groups_) {
    group.covariance.assign(gradient.size(), 0);
    for (const std::size_t end = k + members_; k < end; ++k) {
      if (auto& soft = soft_[k]) soft->differentiate(last_step, share_, hessian);
      if (objective_.kind(k) == Objective::Kind::Return) {
        add_returns(objective_.ball<ReturnBall>(k), group, gradient, hessian);
      } else {
        add_scenarios(objective_.ball<ScenarioBall>(k), group, gradient, hessian);
      }
    }
    // Gamma follows x, which takes the Schur complement off the Hessian.
    const double factor = share_ * sensitivity(group);
    for (std::size_t j = 0; j < hessian.rows; ++j) {
      add_scaled(hessian.row(j).first(j + 1), -factor * group.covariance[j], group.covariance);
    }
  }
}

std::vector<Vector> Smoothed::foresee_worst(std::span<const double> step) const {
  std::vector<Vector> guesses(objective_.size());
  for (std::size_t k = 0; k < guesses.size(); ++k) {
    const Group& group = groups_[k / members_];
    const double t_change = -sensitivity(group) * simd::dot(group.covariance, step);
    Vector& guess = guesses[k];
    if (objective_.kind(k) == Objective::Kind::Return) {
      guess.resize(step.size());
      add_scaled(guess, group.t + t_change, x_);
      add_scaled(guess, group.t, step);
      continue;
    }
    // Q is in proportion to exp(t f), taken to first order in the change of t f.
    const auto& ball = objective_.ball<ScenarioBall>(k);
    const double mean_cost = simd::dot(ball.shares, ball.costs);
    guess.resize(ball.shares.size());
    for (std::size_t i = 0; i < guess.size(); ++i) {
      guess[i] =
          group.t * simd::dot(step, ball.slopes.row(i)) + t_change * (ball.costs[i] - mean_cost);
    }
    const double mean_change = simd::dot(ball.shares, guess);
    for (std::size_t i = 0; i < guess.size(); ++i) {
      guess[i] = ball.shares[i] * (1 + guess[i] - mean_change);
    }
  }
  return guesses;
}

}  // namespace drobas
