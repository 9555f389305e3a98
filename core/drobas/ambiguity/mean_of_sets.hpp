#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "drobas/ambiguity/ambiguity_set.hpp"

namespace drobas {

/// The mean of the worst cases about several nominals.
class MeanOfSets final : public AmbiguitySet {
 public:
  MeanOfSets(std::vector<std::unique_ptr<AmbiguitySet>> members, const Loss& loss)
      : AmbiguitySet(loss),
        members_(std::move(members)),
        share_(1 / static_cast<double>(members_.size())) {}

  Bounds assess(std::span<const double> x, Slack slack) override {
    Bounds mean;
    for (const auto& member : members_) {
      member->radius = radius;
      const Bounds own = member->assess(x, slack);
      mean.upper += share_ * own.upper;
      mean.lower += share_ * own.lower;
      mean.scale += share_ * own.scale;
    }
    return mean;
  }

  void add_subgradient(double factor, std::span<double> gradient) override {
    for (const auto& member : members_) member->add_subgradient(share_ * factor, gradient);
  }

  [[nodiscard]] Discrete worst_case(std::span<const double> x) override {
    Discrete all{{0, x.size(), {}}};
    for (const auto& member : members_) {
      const Discrete own = member->worst_case(x);
      for (const double value : own.values.data) all.values.data.push_back(value);
      for (const double weight : own.weights) all.weights.push_back(share_ * weight);
    }
    all.values.rows = all.weights.size();
    return all;
  }

  [[nodiscard]] Vector gammas() const override { return Vector(members_.size(), kInfinity); }

  [[nodiscard]] double numbers() const override {
    double total = 0;
    for (const auto& member : members_) total += member->numbers();
    return total;
  }

 private:
  std::vector<std::unique_ptr<AmbiguitySet>> members_;
  double share_;
};

}  // namespace drobas
