#include "drobas/solvers/exact/hinge_newton.hpp"

#include <cmath>
#include <numbers>

#include "drobas/ambiguity/kl/adversary.hpp"
#include "drobas/math/simd.hpp"

namespace drobas {
namespace {

constexpr std::size_t kMostNewtonPasses = 12;
/// Below this radius the divergence loses too many digits.
constexpr double kLeastNewtonRadius = 1e-4;
/// No exponent may pass this, so that the sums need no shift to stay finite.
constexpr double kLargestExponent = 200;
/// The last step changes no weight of Q by a larger share than this.
constexpr double kSettled = 2e-3;

}  // namespace

bool HingeNewton::suits(std::span<const Distribution> nominals, const Loss& loss) {
  if (loss.hinges().size() != 1) return false;
  const auto [over, under, drift] = loss.hinges()[0];
  return drift + over > 0 && drift - under < 0 &&
         std::all_of(nominals.begin(), nominals.end(), [](const Distribution& nominal) {
           const auto* points = nominal.as<Discrete>();
           return points != nullptr && points->weights.empty();
         });
}

HingeNewton::HingeNewton(std::span<const Distribution> nominals, const Hinge& hinge, Interval range)
    : hinge_(hinge), range_(range), nearby_(nominals) {
  balls_.reserve(nominals.size());
  const double origin = nominals[0].as<Discrete>()->values.data[0];
  simd::Pair first = simd::both(0);
  simd::Pair second = first;
  double fewest = kInfinity;
  for (const Distribution& nominal : nominals) {
    const std::span<const double> values = nominal.as<Discrete>()->values.data;
    balls_.push_back({values, simd::range(values)});
    count_ += static_cast<double>(values.size());
    const bool varies = balls_.back().range.width() > 0;
    fewest = std::min(fewest, varies ? static_cast<double>(values.size()) : 1);
    simd::for_pairs(values.size(), [&](auto at) {
      const simd::Pair offset = at.counted(at.load(values.data()) - origin);
      first += offset;
      second += offset * offset;
    });
  }
  const double mean = simd::sum(first) / count_;
  extent_ = {origin + mean, std::sqrt(std::max(0.0, simd::sum(second) / count_ - mean * mean))};
  largest_radius_ = std::log(fewest / 2);
}

double HingeNewton::largest_cost(const Draws& ball, double x) const {
  return std::max(hinge_.over * (x - ball.range.low), hinge_.under * (ball.range.high - x));
}

/// A rough fit to the solutions on normal draws. As the radius grows, x goes from the critical
/// quantile to where the outermost two draws cost the same.
void HingeNewton::start(double radius) {
  const auto [over, under, drift] = hinge_;
  const double odds = Interval{-3, 3}.clamp(std::log((under - drift) / (over + drift)));
  const double quantile = extent_.centre + 0.6 * odds * extent_.spread;
  double minimax = 0;
  for (const Draws& ball : balls_) minimax += over * ball.range.low + under * ball.range.high;
  minimax /= (over + under) * static_cast<double>(balls_.size());
  const double depth = largest_radius_ + 0.7;
  const double pull = std::min(1.0, (1.25 + 0.65 * std::abs(odds)) * std::sqrt(radius) / depth);
  next_x_ = range_.clamp(quantile + pull * (minimax - quantile));
  // A normal cost has t = sqrt(2 radius) / sd, and the largest of n lies further out as ln n grows.
  const double reach = std::sqrt(2 * radius) * (1.4 + 0.6 * depth);
  for (Draws& ball : balls_) ball.next_t = reach / largest_cost(ball, next_x_);
}

void HingeNewton::pass(Draws& ball) const {
  using simd::Pair;
  using std::numbers::ln2;
  using std::numbers::log2e;
  ball.t = ball.next_t;
  const double* values = ball.values.data();
  const Pair x = simd::both(x_);
  const Pair over = simd::both(-log2e * ball.t * hinge_.over);
  const Pair under = simd::both(log2e * ball.t * hinge_.under);
  const Pair zero = simd::both(0);
  Pair mass = zero;
  Pair first = zero;
  Pair second = zero;
  Pair short_mass = zero;
  Pair short_first = zero;
  simd::for_pairs(ball.values.size(), [&](auto at) {
    const Pair excess = at.load(values) - x;
    const Pair u = simd::max(over * excess, under * excess);
    const Pair e = at.counted(simd::exp2(u));
    const Pair eu = e * u;
    mass += e;
    first += eu;
    second += eu * u;
    short_mass += simd::where_positive(excess, e);
    short_first += simd::where_positive(excess, eu);
  });
  ball.kink_mass = 1 / simd::sum(mass);
  const double unit = ln2 * ball.kink_mass;
  ball.mean = unit * simd::sum(first);
  ball.variance = unit * ln2 * simd::sum(second) - square(ball.mean);
  ball.divergence = ball.mean + std::log(static_cast<double>(ball.values.size()) * ball.kink_mass);
  ball.short_share = simd::sum(short_mass) * ball.kink_mass;
  ball.regression = (ball.mean * ball.short_share - unit * simd::sum(short_first)) / ball.variance;
}

HingeNewton::Parabola HingeNewton::aim(double radius) {
  Parabola sum;
  double most_curvature = 0;
  double total_t = 0;
  for (Draws& ball : balls_) {
    // Newton's step on sqrt(divergence), which is linear in t near 0.
    const double growth =
        2 * (std::sqrt(radius * ball.divergence) - ball.divergence) / ball.variance;
    ball.growth = Interval{-0.5, 1.5}.clamp(growth);
    const double covariance = ball.regression * ball.variance;
    const double slope_variance = ball.short_share * (1 - ball.short_share);
    sum.slope += covariance * ball.growth - ball.short_share;
    sum.curvature += ball.t * (slope_variance - covariance * ball.regression);
    most_curvature += ball.t * slope_variance;
    total_t += ball.t;
    sum.kink_rise += kink_rise(ball);
  }
  const double turn = hinge_.over + hinge_.under;
  sum.slope += static_cast<double>(balls_.size()) * (hinge_.over + hinge_.drift) / turn;
  // With all of Q on two draws, the cost explains all of its slope, and only rounding is left.
  sum.is_sound = sum.curvature > 1e-4 * most_curvature;
  // The slope levels off like a logistic curve, so no step may move the exponents far.
  const double mean_t = total_t / static_cast<double>(balls_.size());
  sum.curvature = turn * std::max(sum.curvature, std::abs(sum.slope) * mean_t / 1.7);
  return sum;
}

double HingeNewton::kink_rise(const Draws& ball) {
  const double change = ball.growth * ball.mean;
  return ball.kink_mass * (change > 0 ? 1 / (1 + change) : 1 - change);
}

/// The least point of the parabola, with a kink added at each draw.
HingeNewton::Move HingeNewton::walk(const Parabola& parabola) {
  // Draws lie about this far apart.
  const double spacing = 3.5 * extent_.spread / count_;
  const double kinks = parabola.kink_rise / (spacing * static_cast<double>(balls_.size()));
  for (double reach = -parabola.slope / (parabola.curvature + kinks);; reach *= 4) {
    const double end = range_.clamp(x_ + reach);
    nearby_.cover({std::min(x_, end), std::max(x_, end)}, 3 * spacing + 0.3 * std::abs(reach));
    if (const auto move = walk_nearby(parabola)) return *move;
  }
}

/// Empty if the walk leaves the window.
std::optional<HingeNewton::Move> HingeNewton::walk_nearby(const Parabola& parabola) const {
  const auto points = nearby_.points();
  // A draw at x itself counts as passed, so it is the first kink on the way down.
  std::size_t i = 0;
  for (const Tagged& point : points) i += point.value <= x_ ? 1 : 0;
  const bool up = parabola.slope < 0;
  double descent = std::abs(parabola.slope);
  bool smooth = true;
  for (std::size_t left = up ? points.size() - i : i; left > 0; --left) {
    const Tagged& point = points[up ? i++ : --i];
    const double bend = parabola.curvature * std::abs(point.value - x_);
    if (descent <= bend || range_.clamp(point.value) != point.value) break;
    smooth = false;
    descent -= kink_rise(balls_[point.group]);
    if (descent <= bend) return Move{point.value, point.value == x_};
  }
  const double x = range_.clamp(x_ + (up ? descent : -descent) / parabola.curvature);
  if (nearby_.window().clamp(x) != x) return std::nullopt;
  return Move{x, smooth || x == x_};
}

/// Takes Newton's step from the last pass, and says what that proves.
std::optional<HingeNewton::Proof> HingeNewton::step(double radius) {
  const Parabola parabola = aim(radius);
  if (!(parabola.curvature > 0 && std::isfinite(parabola.slope))) return std::nullopt;
  const auto [x, smooth] = walk(parabola);
  const double turn = hinge_.over + hinge_.under;
  const double dx = x - x_;
  double dual = 0;  // gamma radius + gamma ln E exp(z / gamma), before the step.
  double gain = -turn * dx * (parabola.slope + 0.5 * parabola.curvature * dx);
  double change = 0;  // No exponent changes by more.
  double sd = 0;
  double gammas = 0;
  next_x_ = x;
  for (Draws& ball : balls_) {
    const double gamma = 1 / ball.t;
    const double room = radius - ball.divergence;
    const double growth = ball.growth - ball.regression * ball.t * turn * dx;
    gammas += gamma;
    dual += gamma * (ball.mean + room);
    gain += 0.5 * gamma * room * ball.growth;
    sd += gamma * std::sqrt(ball.variance);
    const double top = ball.t * largest_cost(ball, x);
    change = std::max(change, std::abs(growth) * (1 + top) + ball.t * turn * std::abs(dx));
    const double factor = Interval{0.3, 3}.clamp(1 + growth);
    if (!(factor * top < kLargestExponent && ball.variance > 1e-4 * square(ball.mean))) {
      return std::nullopt;
    }
    ball.next_t = factor * ball.t;
  }
  if (!(smooth && parabola.is_sound && change < kSettled)) return Proof{};
  // The dual is convex, and along the step its second derivatives move by under `change` of
  // themselves. So the parabola's gain is the true one to within twice that share.
  const double share = 1 / static_cast<double>(balls_.size());
  const double doubt = 2 * change * std::abs(gain) * share;
  const double value = hinge_.drift * x_ + share * (dual - gain) + doubt;
  if (!(2 * doubt <= kTolerance * (std::abs(value) + 0.01 * share * sd))) return Proof{};
  return Proof{value, 2 * doubt + kLogError * share * gammas + 64 * kRounding * std::abs(value)};
}

std::optional<Solution> HingeNewton::solve(double radius) {
  if (!(radius >= kLeastNewtonRadius && radius < largest_radius_)) return std::nullopt;
  // The last answer's moments point the way to a radius near its own.
  const bool near = radius < 4 * radius_ && radius_ < 4 * radius;
  radius_ = 0;
  if (!(near && step(radius))) start(radius);
  for (std::size_t passes = 1; passes <= kMostNewtonPasses; ++passes) {
    x_ = next_x_;
    for (Draws& ball : balls_) pass(ball);
    const auto proof = step(radius);
    if (!proof) break;
    if (proof->gap == kInfinity) continue;
    radius_ = radius;
    Vector gammas(balls_.size());
    for (std::size_t k = 0; k < gammas.size(); ++k) gammas[k] = 1 / balls_[k].next_t;
    return Solution{.x = {next_x_},
                    .value = proof->value,
                    .gamma = std::move(gammas),
                    .gap = proof->gap,
                    .iterations = passes};
  }
  return std::nullopt;
}

}  // namespace drobas
