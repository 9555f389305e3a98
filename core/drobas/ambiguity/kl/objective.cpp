#include "drobas/ambiguity/kl/objective.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/ambiguity/kl/law_ball.hpp"
#include "drobas/ambiguity/kl/return_ball.hpp"
#include "drobas/ambiguity/kl/shared_ball.hpp"
#include "drobas/ambiguity/kl/sorted_ball.hpp"
#include "drobas/ambiguity/kl/worst_distribution.hpp"

namespace drobas {
namespace {

/// A radius below this is solved at this, and gamma scaled back by its leading term, 1 /
/// sqrt(radius).
constexpr double kLeastRadius = 1e-80;

/// A multivariate t comes here only at radius 0, where its mean is all that matters.
MultivariateNormal normal_returns(const Distribution& nominal) {
  if (const auto* normal = nominal.as<MultivariateNormal>()) return *normal;
  if (const auto* heavy = nominal.as<MultivariateT>()) return heavy->shape;
  const auto [mean, sd] = nominal.extent();
  return {{mean}, Matrix::column({sd * sd})};
}

bool is_independent_normal(const Distribution& nominal) {
  const auto* normal = nominal.as<MultivariateNormal>();
  for (std::size_t i = 0; normal != nullptr && i < normal->products(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (normal->covariance(i, j) != 0) return false;
    }
  }
  return normal != nullptr;
}

}  // namespace

Objective::Kind Objective::kind_of(const Distribution& nominal, const Loss& loss) {
  const bool piecewise = !loss.pieces().empty();
  if (nominal.as<Discrete>() != nullptr) return piecewise ? Kind::Sorted : Kind::Scenario;
  if (piecewise) return nominal.has_segments() ? Kind::Law : Kind::None;
  if (!loss.hinges().empty() && is_independent_normal(nominal)) return Kind::Independent;
  const bool elliptical = nominal.as<MultivariateNormal>() != nullptr ||
                          nominal.as<MultivariateT>() != nullptr || nominal.as<Normal>() != nullptr;
  return loss.is_portfolio() && elliptical ? Kind::Return : Kind::None;
}

bool Objective::exists(std::span<const Distribution> nominals, const Loss& loss) {
  return std::all_of(nominals.begin(), nominals.end(),
                     [&](const Distribution& own) { return kind_of(own, loss) != Kind::None; });
}

Objective::Objective(std::span<const Distribution> nominals, const Loss& loss, bool shared_gamma)
    : AmbiguitySet(loss),
      nominals_(nominals),
      envelope_(loss.pieces()),
      kinds_(nominals.size()),
      balls_(nominals.size()) {
  for (std::size_t k = 0; k < nominals.size(); ++k) {
    const Distribution& nominal = nominals[k];
    switch (kinds_[k] = kind_of(nominal, loss)) {
      case Kind::Sorted:
        balls_[k] = std::make_unique<SortedBall>(envelope_, nominal.as<Discrete>()->values.rows);
        break;
      case Kind::Law:
        balls_[k] = std::make_unique<LawBall>(nominal, envelope_);
        break;
      case Kind::Scenario:
        balls_[k] = std::make_unique<ScenarioBall>(Scenarios::of(*nominal.as<Discrete>()), loss);
        break;
      case Kind::Return:
        balls_[k] = std::make_unique<ReturnBall>(normal_returns(nominal));
        break;
      case Kind::Independent:
        balls_[k] =
            std::make_unique<IndependentBall>(*nominal.as<MultivariateNormal>(), loss.hinges());
        break;
      case Kind::None:
        fail(ErrorCode::Unsupported, "samples",
             "This cost has no exact expectation on this distribution. Use solver: \"sgd\", which "
             "draws as it goes, or set samples.");
    }
  }
  fill_sorted(nominals);
  appoint_adversaries(shared_gamma);
}

Objective::Objective(std::vector<Scenarios> scenarios, const Loss& loss, bool shared_gamma)
    : AmbiguitySet(loss),
      envelope_({}),
      kinds_(scenarios.size(), Kind::Scenario),
      balls_(scenarios.size()) {
  for (std::size_t k = 0; k < size(); ++k) {
    balls_[k] = std::make_unique<ScenarioBall>(std::move(scenarios[k]), loss);
  }
  appoint_adversaries(shared_gamma);
}

Objective::~Objective() = default;

void Objective::fill_sorted(std::span<const Distribution> nominals) {
  if (!has_any(Kind::Sorted)) return;
  std::vector<std::span<const double>> groups(size());
  weights_ = std::vector<Weights>(size());
  std::size_t count = 0;
  bool weighted = false;
  for (std::size_t k = 0; k < size(); ++k) {
    if (kinds_[k] != Kind::Sorted) continue;
    const Discrete& discrete = *nominals[k].as<Discrete>();
    groups[k] = discrete.values.data;
    count += groups[k].size();
    weights_[k].all = 1 / static_cast<double>(groups[k].size());
    if (discrete.weights.empty()) continue;
    weights_[k].each = discrete.probabilities();
    weighted = true;
  }
  points_ = std::vector<Tagged>(count);
  merge_sorted(groups, points_);
  if (weighted) std::erase_if(points_, [&](const Tagged& point) { return weight(point) == 0; });
  for (const Tagged& point : points_) {
    ball<SortedBall>(point.group).append(point.value, weight(point));
  }
}

void Objective::appoint_adversaries(bool shared_gamma) {
  if (shared_gamma && size() > 1) {
    shared_ = std::make_unique<SharedBall>(balls_);
    adversaries_.emplace_back(*shared_);
    return;
  }
  adversaries_.reserve(size());
  for (const auto& ball : balls_) adversaries_.emplace_back(*ball);
}

bool Objective::all_are(Kind kind) const {
  return std::all_of(kinds_.begin(), kinds_.end(), [&](Kind own) { return own == kind; });
}

bool Objective::has_any(Kind kind) const {
  return std::find(kinds_.begin(), kinds_.end(), kind) != kinds_.end();
}

Bounds Objective::assess(std::span<const double> x, Slack slack) {
  if (!envelope_.pieces().empty()) envelope_.move_to(x[0]);
  const double solved_radius = radius > 0 ? std::max(radius, kLeastRadius) : 0;
  const double share = 1 / static_cast<double>(adversaries_.size());
  Bounds mean;
  for (Adversary& adversary : adversaries_) {
    const Bounds own = adversary.respond(x, solved_radius, slack);
    mean.upper += share * own.upper;
    mean.lower += share * own.lower;
    mean.slope += share * own.slope;
    mean.jump += share * own.jump;
    mean.smooth_curvature += share * own.smooth_curvature;
    mean.kink_curvature += share * own.kink_curvature;
    mean.scale += share * own.scale;
  }
  if (!std::isfinite(mean.upper) || !std::isfinite(mean.lower)) {
    fail(ErrorCode::InvalidArgument, "",
         "The worst case is beyond the range of floating point. Use a smaller epsilon or radius, "
         "or units that bring demand and costs nearer to 1.");
  }
  return mean;
}

void Objective::tilt_to_worst() {
  for (const Adversary& own : adversaries_) own.ball().tilt(own.attaining_tilt());
}

void Objective::add_subgradient(double factor, std::span<double> gradient) {
  tilt_to_worst();
  for (std::size_t k = 0; k < size(); ++k) {
    const double share = factor / static_cast<double>(size());
    if (kinds_[k] == Kind::Scenario) ball<ScenarioBall>(k).add_gradient(share, gradient);
    for (std::size_t j = 0; kinds_[k] == Kind::Independent && j < gradient.size(); ++j) {
      gradient[j] += share * ball<IndependentBall>(k).products()[j].slope;
    }
  }
}

Discrete Objective::worst_case(std::span<const double> x) {
  return worst_distribution(*this, nominals_, x);
}

Vector Objective::gammas() const {
  const double correction =
      radius > 0 && radius < kLeastRadius ? std::sqrt(kLeastRadius / radius) : 1;
  Vector result(adversaries_.size());
  for (std::size_t k = 0; k < result.size(); ++k) result[k] = correction / adversaries_[k].tilt();
  return result;
}

double Objective::numbers() const {
  std::size_t total = 0;
  for (std::size_t k = 0; k < size(); ++k) {
    // One normal's closed form costs about as much as 200 points.
    const std::size_t rows = kinds_[k] == Kind::Scenario
                                 ? ball<ScenarioBall>(k).scenarios.points.rows
                             : kinds_[k] == Kind::Independent ? 200
                                                              : loss_.products();
    total += rows * loss_.products();
  }
  return static_cast<double>(total);
}

double Objective::passes() const {
  std::size_t total = 0;
  for (const Adversary& adversary : adversaries_) total += adversary.passes();
  return static_cast<double>(total) / static_cast<double>(adversaries_.size());
}

}  // namespace drobas
