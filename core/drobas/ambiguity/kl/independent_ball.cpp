#include "drobas/ambiguity/kl/independent_ball.hpp"

#include <cmath>

#include "drobas/math/special.hpp"

namespace drobas {

IndependentBall::IndependentBall(const MultivariateNormal& nominal, std::span<const Hinge> hinges)
    : products_(hinges.size()) {
  for (std::size_t j = 0; j < hinges.size(); ++j) {
    products_[j] = {{nominal.mean[j], nominal.extent(j).spread}, hinges[j]};
  }
}

Peak IndependentBall::move_to(std::span<const double> x) {
  double swing = 0;
  for (std::size_t j = 0; j < x.size(); ++j) {
    Product& own = products_[j];
    own.order = x[j];
    swing = std::max(swing, std::max(own.hinge.over, own.hinge.under) * own.law.sd);
  }
  return swing > 0 ? Peak{.swing = swing} : Peak{tilt(0).mean, 0};
}

Segment IndependentBall::part(std::size_t product, bool beyond, Interval demands) const {
  const Product& own = products_[product];
  const Interval range =
      demands.intersect(beyond ? Interval{own.order, kInfinity} : Interval{-kInfinity, own.order});
  if (own.law.sd == 0) {
    const bool inside = range.low < own.law.mean && own.law.mean <= range.high;
    return {inside ? 0 : -kInfinity, own.law.mean - own.order};
  }
  Segment segment =
      own.law.segment({range, t_ * (beyond ? own.hinge.under : -own.hinge.over), own.order});
  segment.log_mass -= own.log_moment;
  return segment;
}

Tilt IndependentBall::tilt(double t) {
  t_ = t = std::min(t, 1e200);
  Tilt sum;
  for (std::size_t j = 0; j < products_.size(); ++j) {
    Product& own = products_[j];
    const auto [over, under, drift] = own.hinge;
    own.log_moment = 0;
    const Segment low = part(j, false);
    const Segment high = part(j, true);
    own.log_moment = log_add(low.log_mass, high.log_mass);
    const double p = std::exp(low.log_mass - own.log_moment);
    const double q = std::exp(high.log_mass - own.log_moment);
    const double mean = q * under * high.offset - p * over * low.offset;
    const double contrast = -over * low.offset - under * high.offset;
    own.slope = drift + p * over - q * under;
    sum.mean += mean + drift * own.order;
    if (own.law.sd == 0) continue;
    sum.variance += p * square(over) * low.variance + q * square(under) * high.variance +
                    p * q * square(contrast);
    sum.divergence += t * mean - own.log_moment;
    // A hinge is never negative, and a part of a normal has no mass 9 sd beyond its mean.
    sum.below += mean;
    sum.above += std::abs(contrast) + 9 * std::max(over, under) * own.law.sd;
  }
  return sum;
}

Discrete IndependentBall::as_points(std::size_t cells) const {
  // Each product's cells are laid along [0, 1] in an order of their own, and a row ends wherever a
  // cell does. A cell stands at its mean and holds no kink, so the expected cost is exactly Q's.
  struct Cell {
    double mass;
    double demand;
  };
  std::vector<std::vector<Cell>> columns(products_.size());
  Random random(0, Purpose::Sampling);
  const std::size_t half = std::max<std::size_t>(1, cells / 2);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (const bool beyond : {false, true}) {
      const Segment side = part(j, beyond);
      const auto edge = [&](std::size_t k) {
        if (k == 0 || k == half) return k == 0 ? -kInfinity : kInfinity;
        const double sds = 8 * static_cast<double>(k) / static_cast<double>(half) - 4;
        return products_[j].order + side.offset + sds * std::sqrt(side.variance);
      };
      for (std::size_t k = 0; k < half; ++k) {
        const Segment cell = part(j, beyond, {edge(k), edge(k + 1)});
        if (cell.log_mass < -700) continue;
        columns[j].push_back({std::exp(cell.log_mass), products_[j].order + cell.offset});
        std::swap(columns[j].back(), columns[j][random() % columns[j].size()]);
      }
    }
  }
  Discrete points{{0, columns.size(), {}}};
  for (bool more = true; more; ++points.values.rows) {
    double weight = kInfinity;
    for (const auto& column : columns) weight = std::min(weight, column.back().mass);
    points.weights.push_back(weight);
    for (auto& column : columns) {
      points.values.data.push_back(column.back().demand);
      if ((column.back().mass -= weight) == 0) column.pop_back();
      more = more && !column.empty();
    }
  }
  return points;
}

}  // namespace drobas
