#include "drobas/costs/loss.hpp"

#include <algorithm>
#include <cmath>

#include "drobas/math/simd.hpp"
#include "drobas/math/sort.hpp"

namespace drobas {
namespace {

/// Two hinges side by side. It has no branch, since which side a draw falls on cannot be predicted.
struct HingePair {
  simd::Pair over;
  simd::Pair under;
  simd::Pair drift;

  HingePair(const Hinge& a, const Hinge& b)
      : over{a.over, b.over}, under{a.under, b.under}, drift{a.drift, b.drift} {}

  [[nodiscard]] simd::Pair cost(simd::Pair x, simd::Pair demand) const {
    return drift * x + simd::max(over * (x - demand), under * (demand - x));
  }
  [[nodiscard]] simd::Pair slope(simd::Pair x, simd::Pair demand) const {
    return x > demand ? drift + over : drift - under;
  }
};

void evaluate_hinge(const Hinge& hinge, double x, const double* demands, std::span<double> values,
                    std::span<double> slopes) {
  const HingePair twice(hinge, hinge);
  simd::for_pairs(values.size(), [&](auto at) {
    at.store(values.data(), twice.cost(simd::both(x), at.load(demands)));
    if (!slopes.empty()) at.store(slopes.data(), twice.slope(simd::both(x), at.load(demands)));
  });
}

void evaluate_hinges(std::span<const Hinge> hinges, std::span<const double> x,
                     const Matrix& demands, std::span<double> values, std::span<double> slopes) {
  const std::size_t products = hinges.size();
  std::vector<HingePair> pairs;
  for (std::size_t j = 0; j < products; j += 2) {
    pairs.emplace_back(hinges[j], j + 1 < products ? hinges[j + 1] : Hinge{});
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double* row = demands.row(i).data();
    simd::Pair total = simd::both(0);
    simd::for_pairs(products, [&](auto at) {
      const HingePair& pair = pairs[at.index / 2];
      total += pair.cost(at.load(x.data()), at.load(row));
      if (slopes.empty()) return;
      at.store(&slopes[i * products], pair.slope(at.load(x.data()), at.load(row)));
    });
    values[i] = simd::sum(total);
  }
}

void evaluate_pieces(const std::vector<Piece>& pieces, double x, std::span<const double> demands,
                     std::span<double> values, std::span<double> slopes) {
  std::fill(values.begin(), values.end(), -kInfinity);
  for (const Piece& piece : pieces) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double cost = piece.excess * (demands[i] - x) + piece.level(x);
      if (cost <= values[i]) continue;
      values[i] = cost;
      if (!slopes.empty()) slopes[i] = piece.slope();
    }
  }
}

void require_bounded(const Field& field, std::span<const double> results) {
  for (const double result : results) {
    if (!(std::abs(result) <= kLargest * kLargest)) {
      reject(field, "return a number of at most 1e100 in size", result);
    }
  }
}

}  // namespace

Loss::Loss(const Cost& cost, std::size_t products) : products_(products) {
  std::visit([this](const auto& given) { lower(given); }, cost);
  if (hinges_.size() == 1) pieces_ = hinges_[0].pieces();
}

void Loss::lower(const Newsvendor& cost) {
  for (std::size_t j = 0; j < products_; ++j) {
    hinges_.push_back({cost.holding.checked("cost.holding", j, products_, require_non_negative),
                       cost.backorder.checked("cost.backorder", j, products_, require_non_negative),
                       0});
  }
}

void Loss::lower(const Profit& cost) {
  for (std::size_t j = 0; j < products_; ++j) {
    const double price = cost.price.checked("cost.price", j, products_, require_non_negative);
    const double unit = cost.unit_cost.checked("cost.unitCost", j, products_, require_non_negative);
    const double salvage = cost.salvage.checked("cost.salvage", j, products_, require_coefficient);
    if (salvage > price) reject("cost.salvage", "be at most the price", price, salvage);
    hinges_.push_back({price - salvage, 0, unit - price});
  }
}

void Loss::lower(const PiecewiseLinear& cost) {
  if (products_ != 1) {
    fail(ErrorCode::Unsupported, "cost",
         "A piecewise-linear cost is for one product. For several, use a custom cost.");
  }
  const Field field = "cost.pieces";
  if (cost.pieces.empty()) reject(field, "have a length of at least 1", 0);
  for (std::size_t k = 0; k < cost.pieces.size(); ++k) {
    const auto [x, xi, constant] = cost.pieces[k];
    require_coefficient(field[k] / "x", x);
    require_coefficient(field[k] / "xi", xi);
    require_location(field[k] / "constant", constant);
    pieces_.push_back({xi, x + xi, constant});
  }
}

void Loss::lower(const Portfolio& cost) {
  require_non_negative("cost.riskAversion", cost.risk_aversion);
  require_positive("cost.tail", cost.tail);
  if (cost.tail > 1) reject("cost.tail", "be a share of at most 1", cost.tail);
  portfolio_ = true;
  if (cost.risk_aversion > 0) risk_ = {cost.risk_aversion, cost.tail};
}

void Loss::add_risk(std::span<double> values) const {
  if (risk_.aversion == 0) return;
  std::vector<Tagged> sorted(values.size());
  const std::span<const double> losses = values;
  merge_sorted({&losses, 1}, sorted);
  const double in_tail = std::ceil(risk_.tail * static_cast<double>(values.size()));
  const double threshold = sorted[values.size() - static_cast<std::size_t>(in_tail)].value;
  for (double& value : values) value = risk_.cost(value, threshold);
}

void Loss::evaluate(std::span<const double> x, const Matrix& demands, std::span<double> values,
                    std::span<double> slopes) const {
  if (hinges_.size() == 1) {
    evaluate_hinge(hinges_[0], x[0], demands.data.data(), values, slopes);
  } else if (!hinges_.empty()) {
    evaluate_hinges(hinges_, x, demands, values, slopes);
  } else if (!pieces_.empty()) {
    evaluate_pieces(pieces_, x[0], demands.data, values, slopes);
  } else if (portfolio_) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = -simd::dot(x, demands.row(i));
    for (std::size_t k = 0; k < slopes.size(); ++k) slopes[k] = -demands.data[k];
  } else {
    custom_.evaluate(x, demands, values, slopes);
    require_bounded("cost.value", values);
    require_bounded("cost.gradient", slopes);
  }
}

}  // namespace drobas
