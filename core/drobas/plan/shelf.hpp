#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace drobas::plan {

/// One product's deliveries that are not yet sold or thrown away, oldest first.
class Shelf {
 public:
  void order(double amount, std::size_t arrival) {
    if (amount > 0) batches_.push_back({amount, arrival});
  }

  /// Sells the oldest first, and returns how much of the demand was met.
  double sell(double demand, std::size_t row) {
    double unmet = demand;
    for (Batch& batch : batches_) {
      if (batch.arrival > row) break;
      const double taken = std::min(unmet, batch.amount);
      batch.amount -= taken;
      unmet -= taken;
    }
    return demand - unmet;
  }

  /// Throws away what cannot be sold after `row`, and returns how much that is.
  double close(std::size_t row, std::size_t shelf_life) {
    double wasted = 0;
    auto kept = batches_.begin();
    for (; kept != batches_.end(); ++kept) {
      if (kept->amount > 0 && kept->arrival + shelf_life > row + 1) break;
      wasted += kept->amount;
    }
    batches_.erase(batches_.begin(), kept);
    return wasted;
  }

  /// The stock to plan a delivery in `row` with: all of it, unless none will last until then.
  [[nodiscard]] double stock_for(std::size_t row, std::size_t shelf_life) const {
    return !batches_.empty() && batches_.back().arrival + shelf_life > row ? stock(row) : 0;
  }

  /// What has arrived by `row`, or will have.
  [[nodiscard]] double stock(std::size_t row) const {
    double total = 0;
    for (const Batch& batch : batches_) total += batch.arrival <= row ? batch.amount : 0;
    return total;
  }

 private:
  struct Batch {
    double amount;
    std::size_t arrival;
  };

  std::vector<Batch> batches_;
};

}  // namespace drobas::plan
