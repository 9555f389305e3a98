#pragma once

#include <functional>
#include <span>
#include <variant>
#include <vector>

#include "drobas/error.hpp"
#include "drobas/math/matrix.hpp"

namespace drobas {

/// One number for every product, or one each.
class PerProduct {
 public:
  PerProduct(double all) : all_(all) {}
  PerProduct(Vector each) : each_(std::move(each)) {}

  /// The product's number, after `rule` has passed it under its own name.
  double checked(const Field& field, std::size_t product, std::size_t products,
                 void (*rule)(const Field&, double)) const;

 private:
  double all_ = 0;
  Vector each_;
};

/// holding max(0, x - demand) + backorder max(0, demand - x), summed over products.
struct Newsvendor {
  static constexpr const char* kName = "newsvendor";
  PerProduct holding;
  PerProduct backorder;
};

/// unit_cost x - price min(x, demand) - salvage max(0, x - demand), summed over products.
struct Profit {
  static constexpr const char* kName = "profit";
  PerProduct price;
  PerProduct unit_cost;
  PerProduct salvage = 0.0;
};

/// The largest of some affine functions of one product's order and demand.
struct PiecewiseLinear {
  static constexpr const char* kName = "piecewise-linear";
  struct Affine {
    double x;
    double xi;
    double constant;
  };
  std::vector<Affine> pieces;
};

/// The mean loss plus `risk_aversion` times the mean of its worst `tail` share. The loss is minus
/// the return, and the weights x sum to 1.
struct Portfolio {
  static constexpr const char* kName = "portfolio";
  double risk_aversion = 0;
  double tail = 0.05;
};

/// The caller's cost, convex in x.
struct Custom {
  static constexpr const char* kName = "custom";
  /// Writes the cost at each row of `demands` and, unless `slopes` is empty, a subgradient in x for
  /// each row.
  std::function<void(std::span<const double> x, const Matrix& demands, std::span<double> values,
                     std::span<double> slopes)>
      evaluate;
};

using Cost = std::variant<Newsvendor, Profit, PiecewiseLinear, Portfolio, Custom>;

}  // namespace drobas
