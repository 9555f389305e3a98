#pragma once

#include <span>
#include <vector>

#include "drobas/costs/cost.hpp"
#include "drobas/costs/pieces.hpp"

namespace drobas {

/// drift x + max(over (x - demand), under (demand - x)).
struct Hinge {
  double over;
  double under;
  double drift;

  [[nodiscard]] std::vector<Piece> pieces() const { return {{-over, drift}, {under, drift}}; }
};

/// E L + aversion CVaR(L), where CVaR is the mean of the worst `tail` share of the loss L.
struct Risk {
  double aversion = 0;
  double tail = 1;

  /// Its mean is least where the threshold is the tail's edge, and is then the above (Rockafellar
  /// and Uryasev, 2000).
  [[nodiscard]] double cost(double loss, double threshold) const {
    return loss + aversion * threshold + aversion / tail * std::max(0.0, loss - threshold);
  }
};

/// A cost that has been checked against the number of products, in the forms that solvers use.
class Loss {
 public:
  Loss(const Cost& cost, std::size_t products);

  [[nodiscard]] std::size_t products() const { return products_; }
  [[nodiscard]] bool is_portfolio() const { return portfolio_; }
  [[nodiscard]] bool is_custom() const { return static_cast<bool>(custom_.evaluate); }
  /// Only a portfolio has an aversion. `evaluate` leaves it out, as no one row has a CVaR.
  [[nodiscard]] Risk risk() const { return risk_; }
  /// One for each product if the cost is a sum of hinges, else empty.
  [[nodiscard]] std::span<const Hinge> hinges() const { return hinges_; }
  /// Not empty if the cost is a maximum of pieces in one product.
  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }

  /// The cost at each row of `demands` and, unless `slopes` is empty, a subgradient for each row.
  void evaluate(std::span<const double> x, const Matrix& demands, std::span<double> values,
                std::span<double> slopes = {}) const;
  /// Turns what `evaluate` gave for equally likely periods into costs whose mean includes the risk.
  void add_risk(std::span<double> values) const;

 private:
  void lower(const Newsvendor& cost);
  void lower(const Profit& cost);
  void lower(const PiecewiseLinear& cost);
  void lower(const Portfolio& cost);
  void lower(const Custom& cost) { custom_ = cost; }

  std::size_t products_;
  std::vector<Hinge> hinges_;
  std::vector<Piece> pieces_;
  bool portfolio_ = false;
  Risk risk_;
  Custom custom_;
};

}  // namespace drobas
