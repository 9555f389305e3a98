#pragma once

#include <memory>
#include <span>
#include <vector>

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/ambiguity/kl/adversary.hpp"
#include "drobas/ambiguity/kl/independent_ball.hpp"
#include "drobas/ambiguity/kl/scenario_ball.hpp"
#include "drobas/distributions/distribution.hpp"
#include "drobas/math/sort.hpp"

namespace drobas {

/// The mean over nominals of their worst-case costs, as a function of x.
class Objective final : public AmbiguitySet {
 public:
  /// Which class a nominal's ball has.
  enum class Kind { Sorted, Law, Scenario, Return, Independent, None };

  /// Whether the cost's expectation has an exact form on every nominal.
  [[nodiscard]] static bool exists(std::span<const Distribution> nominals, const Loss& loss);

  /// The arguments must outlive this. Throws if a nominal has no exact form.
  Objective(std::span<const Distribution> nominals, const Loss& loss, bool shared_gamma);
  Objective(std::vector<Scenarios> scenarios, const Loss& loss, bool shared_gamma);
  ~Objective() override;

  Bounds assess(std::span<const double> x, Slack slack = {}) override;
  /// For several products, or a custom cost.
  void add_subgradient(double factor, std::span<double> gradient) override;
  [[nodiscard]] Discrete worst_case(std::span<const double> x) override;
  /// One for each nominal, unless they share it.
  [[nodiscard]] Vector gammas() const override;
  [[nodiscard]] double numbers() const override;

  /// After `assess`: leaves each ball tilted to its worst case.
  void tilt_to_worst();
  /// How many times over the nominals have been visited so far.
  [[nodiscard]] double passes() const;

  [[nodiscard]] std::size_t size() const { return balls_.size(); }
  [[nodiscard]] Kind kind(std::size_t nominal) const { return kinds_[nominal]; }
  [[nodiscard]] bool all_are(Kind kind) const;
  [[nodiscard]] bool has_any(Kind kind) const;
  /// The ball, as the class that its kind stands for.
  template <class Concrete>
  [[nodiscard]] Concrete& ball(std::size_t nominal) const {
    return static_cast<Concrete&>(*balls_[nominal]);
  }
  [[nodiscard]] const Adversary& adversary(std::size_t nominal) const {
    return adversaries_[shared_ ? 0 : nominal];
  }
  [[nodiscard]] std::span<const Adversary> adversaries() const { return adversaries_; }
  [[nodiscard]] Envelope& envelope() { return envelope_; }

  /// The weighted points of all `Kind::Sorted` balls, in order, and a point's weight within its
  /// ball.
  [[nodiscard]] std::span<const Tagged> points() const { return points_; }
  [[nodiscard]] double weight(const Tagged& point) const {
    const Weights& own = weights_[point.group];
    return own.each.empty() ? own.all : own.each[point.position];
  }

 private:
  struct Weights {
    double all = 0;
    Vector each;
  };

  static Kind kind_of(const Distribution& nominal, const Loss& loss);
  void fill_sorted(std::span<const Distribution> nominals);
  void appoint_adversaries(bool shared_gamma);

  std::span<const Distribution> nominals_;  ///< Empty if scenarios were given.
  Envelope envelope_;
  std::vector<Kind> kinds_;
  std::vector<std::unique_ptr<Ball>> balls_;
  std::unique_ptr<Ball> shared_;
  std::vector<Adversary> adversaries_;
  std::vector<Tagged> points_;
  std::vector<Weights> weights_;
};

}  // namespace drobas
