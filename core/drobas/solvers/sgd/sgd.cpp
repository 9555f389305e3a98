#include "drobas/solvers/sgd/sgd.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/math/moments.hpp"
#include "drobas/math/simd.hpp"
#include "drobas/solvers/finiteness.hpp"
#include "drobas/solvers/scales.hpp"
#include "drobas/solvers/sgd/descent.hpp"
#include "drobas/solvers/sgd/verdict.hpp"

namespace drobas {
namespace {

/// A value that may be this share from the truth gets a warning.
constexpr double kValueError = 0.01;
/// The exact solver calls a custom cost about 10 times a product on every point. Above this many
/// numbers times products, that would take far longer than the descent.
constexpr double kMostCustomWork = 1e5;

constexpr const char* kThinTail =
    "The worst case rests on too few draws, so value may be over 1% off, most likely too low, and "
    "x may be off too. Lower epsilon or radius.";

/// The mean of the iterates, and how much they still drifted and shook about it.
class Average {
 public:
  explicit Average(std::size_t size) : coordinates_(size), pull_(size), curvature_(size) {}

  void add(const Descent& descent, double rate) {
    for (std::size_t j = 0; j < pull_.size(); ++j) {
      coordinates_[j].add(descent.x()[j]);
      curvature_[j].add(descent.curvature()[j]);
      pull_[j].add(descent.move()[j] / rate);
    }
  }

  [[nodiscard]] Vector x() const {
    Vector means(pull_.size());
    for (std::size_t j = 0; j < means.size(); ++j) means[j] = coordinates_[j].mean;
    return means;
  }

  /// Roughly what the mean costs above the minimum. The net move gives the mean projected gradient,
  /// and shaking biases the mean by a share of what it costs each iterate.
  [[nodiscard]] double regret(std::span<const Extent> extents) const {
    double total = 0;
    for (std::size_t j = 0; j < pull_.size(); ++j) {
      const double curvature = curvature_[j].mean;
      const double step = std::abs(pull_[j].mean);
      total += curvature * step * std::min(20 * step, extents[j].spread) +
               0.02 * curvature * coordinates_[j].sample_variance();
    }
    return total;
  }

 private:
  std::vector<Moments> coordinates_;
  std::vector<Moments> pull_;
  std::vector<Moments> curvature_;
};

/// A portfolio's worst case is convex and grows in proportion to x. So if a trade has a negative
/// one and may be repeated without end, no x is best.
void require_no_arbitrage(Objective& objective, const Region& region, const Vector& from,
                          Vector trade) {
  add_scaled(trade, -1, from);
  for (std::size_t j = 0; j < trade.size(); ++j) {
    if (trade[j] != 0 && std::isfinite(trade[j] > 0 ? region.box[j].high : region.box[j].low))
      return;
  }
  if (!region.weights.empty() && simd::dot(region.weights, trade) > 0) return;
  // Rounding leaves a short trade's sum off 0, which could pass for a gain.
  if (simd::dot(trade, trade) > 1 && objective.assess(trade).upper < 0) fail_unbounded();
}

/// One run: the descent, then the value of where it ended, then the verdict on both.
class Run {
 public:
  Run(std::span<const Distribution> nominals, const Loss& loss, const Region& region,
      bool shared_gamma, double radius, const Schedule& schedule, std::uint64_t seed)
      : nominals_(nominals),
        loss_(loss),
        region_(region),
        shared_gamma_(shared_gamma),
        radius_(radius),
        schedule_(schedule),
        random_(seed, Purpose::Gradients),
        extents_(decision_extents(nominals, loss)) {
    for (const Extent& extent : extents_) {
      start_.push_back(extent.centre);
      ease_.push_back(square(extent.spread));
    }
    region.project(start_, ease_);
    estimators_.reserve(nominals.size());
    for (const Distribution& nominal : nominals) estimators_.emplace_back(nominal, loss, start_);
  }

  SgdRun finish() {
    Solution& solution = run_.solution;
    const double likely_regret = descend();
    if (schedule_.final_draws == 0) {
      value_exactly();
    } else {
      value_on_fresh_draws();
    }
    Objective& objective = *run_.objective;
    const Candidate found = on_lattice(objective, nominals_, region_, solution.x);
    const Bounds bounds = objective.assess(found.x);
    // One product's best multiple is next to its best x, so there the descent itself is judged.
    const Candidate judged = region_.size() == 1 ? Candidate{solution.x} : found;
    solution.x = found.x;
    solution.value = bounds.upper;
    solution.gamma = objective.gammas();
    for (const Estimator& estimator : estimators_) solution.draws += estimator.draws();
    // Packs may lie where the draws were not aimed.
    if (schedule_.final_draws > 0 && !region_.step.empty()) {
      run_.error = sampling_error(objective, nominals_);
    }

    const double allowed = allowed_regret(region_.size());
    const bool provable =
        !loss_.is_custom() ||
        objective.numbers() * static_cast<double>(region_.size()) <= kMostCustomWork;
    if (!is_sure(solution.value)) {
      solution.warnings.emplace_back(kThinTail);
    } else if (!region_.is_point() &&
               !(provable ? is_proven_near(objective, nominals_, region_, judged)
                          : likely_regret <= allowed / 5 * std::abs(bounds.upper))) {
      solution.warnings.push_back(
          "Stochastic gradients had not settled, so x may cost over " + show(100 * allowed) +
          "% more than the best. Raise solver.iterations" +
          (schedule_.final_draws == 0 ? ", or use the exact solver." : "."));
    }
    return std::move(run_);
  }

 private:
  /// Sets x, and returns a guess from the iterates at what it costs above the minimum.
  double descend() {
    Solution& solution = run_.solution;
    Descent descent(estimators_, region_, extents_, start_, radius_, shared_gamma_);
    const auto observe = [&](std::size_t count, double memory) {
      for (std::size_t k = 0; k < estimators_.size(); ++k) {
        estimators_[k].observe(random_, count, descent.x(), descent.tilt(k), memory);
      }
    };
    Average average(start_.size());
    observe(std::max<std::size_t>(schedule_.batch_size, 16), 0);
    descent.start_gammas();
    for (std::size_t iteration = 1; iteration <= schedule_.iterations; ++iteration) {
      const double rate = schedule_.step_size * schedule_.rate(iteration);
      observe(schedule_.batch_size, schedule_.memory(iteration));
      if (schedule_.trace) {
        solution.trace.push_back({iteration - 1, descent.x(), descent.gammas(), descent.value()});
      }
      descent.step(rate, schedule_.is_searching(iteration));
      if (schedule_.is_averaging(iteration)) average.add(descent, rate);
    }
    solution.iterations = schedule_.iterations;
    solution.x = schedule_.noiseless ? descent.x() : average.x();
    if (!std::all_of(solution.x.begin(), solution.x.end(),
                     [](double x) { return std::isfinite(x); })) {
      fail(ErrorCode::Unsupported, "solver",
           "Stochastic gradients broke down on this problem. Use the exact solver, a smaller "
           "epsilon or radius, or a larger solver.batchSize.");
    }
    region_.project(solution.x, ease_);
    if (region_.presses_on(region_.enclosed(extents_, 1e4), solution.x)) fail_unbounded();
    return descent.is_cornered() ? kInfinity : average.regret(extents_);
  }

  void value_exactly() {
    Vector& x = run_.solution.x;
    run_.objective = std::make_unique<Objective>(nominals_, loss_, shared_gamma_);
    Objective& objective = *run_.objective;
    objective.radius = radius_;
    if (loss_.is_portfolio()) require_no_arbitrage(objective, region_, start_, x);
    // Iterates only circle a sharp minimum, such as the order for a demand that is certain.
    const double at_start = objective.assess(start_).upper;
    if (at_start < objective.assess(x).upper) x = start_;
  }

  /// On draws that had no part in the descent, and on more of them while the value is unsure.
  void value_on_fresh_draws() {
    const Vector& x = run_.solution.x;
    for (std::size_t count = schedule_.final_draws;; count *= 4) {
      run_.objective.reset();
      std::vector<Scenarios> fresh(estimators_.size());
      for (std::size_t k = 0; k < fresh.size(); ++k) {
        const auto* points = nominals_[k].as<Discrete>();
        fresh[k] =
            points != nullptr ? Scenarios::of(*points) : estimators_[k].fresh(random_, count, x);
      }
      run_.objective = std::make_unique<Objective>(std::move(fresh), loss_, shared_gamma_);
      run_.objective->radius = radius_;
      const double value = run_.objective->assess(x).upper;
      run_.error = sampling_error(*run_.objective, nominals_);
      if (is_sure(value) || 4 * count > schedule_.most_final_draws) return;
    }
  }

  [[nodiscard]] bool is_sure(double value) const {
    return run_.error <= kValueError * std::abs(value);
  }

  std::span<const Distribution> nominals_;
  const Loss& loss_;
  const Region& region_;
  bool shared_gamma_;
  double radius_;
  const Schedule& schedule_;
  Random random_;
  std::vector<Extent> extents_;
  Vector start_;
  Vector ease_;
  std::vector<Estimator> estimators_;
  SgdRun run_{{.status = Status::Approximate}, nullptr};
};

}  // namespace

SgdRun solve_by_sgd(std::span<const Distribution> nominals, const Loss& loss, const Region& region,
                    bool shared_gamma, double radius, const SgdOptions& options,
                    std::uint64_t seed) {
  const Schedule schedule(nominals, options, Objective::exists(nominals, loss));
  return solve_by_sgd(nominals, loss, region, shared_gamma, radius, schedule, seed);
}

SgdRun solve_by_sgd(std::span<const Distribution> nominals, const Loss& loss, const Region& region,
                    bool shared_gamma, double radius, const Schedule& schedule,
                    std::uint64_t seed) {
  return Run(nominals, loss, region, shared_gamma, radius, schedule, seed).finish();
}

}  // namespace drobas
