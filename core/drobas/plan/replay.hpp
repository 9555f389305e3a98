#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "drobas/plan/decision.hpp"
#include "drobas/plan/rules.hpp"
#include "drobas/plan/scoreboard.hpp"
#include "drobas/plan/shelf.hpp"

namespace drobas::plan {

/// Profit over the periods scored, and the worst case that was stated for them.
struct Record {
  double earned = 0;
  double stated = 0;

  /// A profit equal to the stated one counts, despite rounding.
  [[nodiscard]] bool held() const { return earned >= stated - 1e-9 * std::abs(stated); }
};

/// Orders for each period of a history from earlier figures only, by the plan and by each simple
/// rule. Each of them starts with no stock, and carries its own from period to period.
class Replay {
 public:
  struct Product {
    std::optional<Outcome> latest;  ///< The plan's order in the last row stepped through.
    Record record;
    bool scored = false;
    bool stocked = false;  ///< The plan had stock in a period that was scored.
    bool failed = false;
  };

  /// `model` must be at row 0, and outlive this. The terms' stock and fixed orders play no part.
  Replay(Model& model, const std::vector<Terms>& terms, const Policy& policy,
         std::size_t first_scored);

  /// Orders and sells in the model's row, and moves it on. Returns whether the row was scored.
  bool step();

  [[nodiscard]] const std::vector<Product>& products() const { return products_; }
  [[nodiscard]] const std::vector<Rule>& rules() const { return rules_; }
  /// Its strategies are the plan, and then the rules.
  [[nodiscard]] const Scoreboard& scoreboard() const { return scoreboard_; }
  /// The plan's, for the whole shop and a period.
  [[nodiscard]] Record mean_record() const;

 private:
  /// One strategy's stock of one product.
  struct Holding {
    Shelf shelf;
    double waste = 0;  ///< What is thrown away on a closed day counts to the next open one.
    bool sold_out = false;
  };
  struct Delivery {
    std::size_t arrival;
    double stated;  ///< For each open period until the next.
    bool scored = false;
  };
  struct Book {
    Terms terms;
    std::vector<Holding> holdings;
    RecentSales recent;
    std::vector<Delivery> deliveries;
    std::size_t due = 0;  ///< The next row to order in.
  };

  void place_plan(std::size_t product);
  void place_rule(std::size_t rule);
  void trade(std::size_t product, std::size_t row, bool scoring);

  Model& model_;
  Policy policy_;
  std::size_t first_scored_;
  std::vector<Rule> rules_;
  Scoreboard scoreboard_;
  std::vector<Product> products_;
  std::vector<Book> books_;
  std::vector<Decision> decisions_;
};

}  // namespace drobas::plan
