#include "drobas/solvers/sample_check.hpp"

#include <cmath>

#include "drobas/solvers/choose_set.hpp"
#include "drobas/solvers/finiteness.hpp"
#include "drobas/solvers/sgd/sgd.hpp"

namespace drobas {
namespace {

/// The true worst case at any x is at least the true optimum, so a value that is 5% below the
/// optimum is further off than this, with room for the noise of an estimate.
constexpr double kMisstated = 0.04;

std::string three_digits(double value) {
  const double unit = value == 0 ? 1 : std::pow(10, std::floor(std::log10(std::abs(value))) - 2);
  return show(std::round(value / unit) * unit);
}

}  // namespace

std::size_t SampleCheck::draws_each(std::size_t times) const {
  const std::size_t count = originals_.size();
  const std::size_t affordable = 1000000 / (count * loss_.products());
  return std::max({std::min(times * options_.samples, affordable), options_.samples, 8000 / count});
}

SampleCheck::Estimate SampleCheck::true_value(double radius, std::span<const double> x) {
  if (is_plain_kl(problem_.ball, loss_)) {
    require_finite_cost(originals_, loss_, Region::at(x), radius);
    if (!Objective::exists(originals_, loss_)) {
      // With x pinned, the descent only learns where to draw.
      const std::size_t batch_size = std::max<std::size_t>(12, 64 / originals_.size());
      Schedule brief(originals_, {.iterations = 60, .batch_size = batch_size}, false);
      brief.final_draws = draws_each(2);
      const SgdRun run = solve_by_sgd(originals_, loss_, Region::at(x), problem_.shared_gamma,
                                      radius, brief, options_.seed);
      return {run.solution.value, run.error};
    }
    if (!set_) set_ = std::make_unique<Objective>(originals_, loss_, problem_.shared_gamma);
  } else if (!set_) {
    Random random(options_.seed, Purpose::Testing);
    for (const Distribution& nominal : originals_) {
      redrawn_.emplace_back(Discrete{nominal.sample(random, draws_each(8))});
    }
    set_ = choose_set(problem_.ball, redrawn_, loss_);
  }
  set_->radius = radius;
  return {set_->assess(x).upper, 0};
}

void SampleCheck::warn(double radius, std::span<const double> x, double value,
                       std::vector<std::string>& warnings) {
  if (originals_.empty() || !options_.check_samples) return;
  Estimate truth{};
  try {
    truth = true_value(radius, x);
  } catch (const Error& error) {
    warnings.emplace_back(
        error.code() == ErrorCode::Unbounded
            ? "The true worst case is infinite, since the distribution's tail is so heavy. The "
              "value holds only for these draws, and grows with samples."
            : "value holds for these draws, but could not be checked on the distribution itself.");
    return;
  }
  // An estimate from draws errs on the low side, so only there is its error held against it.
  const double allowed = kMisstated * std::abs(value);
  if (value - allowed - truth.error <= truth.value && truth.value <= value + allowed) return;
  const bool has_other_way = redrawn_.empty();
  warnings.push_back(std::string("value rests on too few draws: on ") +
                     (has_other_way ? "the distribution itself" : "many more") +
                     ", the worst case of this x is about " + three_digits(truth.value) +
                     ". Raise samples" + (has_other_way ? ", or leave it out." : "."));
}

}  // namespace drobas
