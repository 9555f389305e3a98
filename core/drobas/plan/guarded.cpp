#include "drobas/plan/guarded.hpp"

#include "drobas/solvers/exact/exact.hpp"

namespace drobas::plan {

Guarded::Guarded(const Distribution& nominal, double radius, const Cost& cost)
    : nominal_(simplified(nominal)), radius_(radius), loss_(cost, 1) {}

double Guarded::best_level(double least) const {
  const Region levels{.box = {{least, kInfinity}}};
  return ExactSolver({&nominal_, 1}, loss_, levels, false).solve(radius_).x[0];
}

double Guarded::worst_cost(double level) const {
  Objective objective({&nominal_, 1}, loss_, false);
  objective.radius = radius_;
  return objective.assess({&level, 1}).upper;
}

Discrete Guarded::worst_demand(double level) const {
  Objective objective({&nominal_, 1}, loss_, false);
  objective.radius = radius_;
  objective.assess({&level, 1});
  return objective.worst_case({&level, 1});
}

}  // namespace drobas::plan
