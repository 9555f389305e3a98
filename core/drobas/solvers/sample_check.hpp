#pragma once

#include <memory>
#include <span>
#include <string>

#include "drobas/ambiguity/ambiguity_set.hpp"
#include "drobas/solvers/problem.hpp"

namespace drobas {

/// Draws miss the tail that a worst case weights. This values an x on what they were drawn from:
/// exactly where that can be done, and otherwise on other draws, more or better aimed.
class SampleCheck {
 public:
  /// The arguments must outlive this. The problem's own nominals are not used.
  SampleCheck(std::span<const Distribution> originals, const Loss& loss, const Problem& problem,
              const SolveOptions& options)
      : originals_(originals), loss_(loss), problem_(problem), options_(options) {}

  /// Adds a warning, if `value` is from draws and misstates the worst case at x by several percent.
  void warn(double radius, std::span<const double> x, double value,
            std::vector<std::string>& warnings);

 private:
  struct Estimate {
    double value;
    double error;
  };
  Estimate true_value(double radius, std::span<const double> x);
  [[nodiscard]] std::size_t draws_each(std::size_t times) const;

  std::span<const Distribution> originals_;
  const Loss& loss_;
  const Problem& problem_;
  const SolveOptions& options_;
  std::vector<Distribution> redrawn_;
  std::unique_ptr<AmbiguitySet> set_;
};

}  // namespace drobas
