#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "drobas/ambiguity/kl/objective.hpp"
#include "drobas/solvers/region.hpp"

namespace drobas {

/// A sum of hinges against one fixed distribution Q of the ambiguity set. There the products part
/// ways, and their expected costs add up to no more than the worst case at any x.
class Marginals {
 public:
  /// The set must outlive this.
  explicit Marginals(AmbiguitySet& set) : set_(set), kl_(dynamic_cast<Objective*>(&set)) {}

  /// Moves Q by a share of the way to the worst case at x. On normals Q moves all the way, and
  /// holds only until the set is next assessed.
  void follow(std::span<const double> x, double share = 1);
  /// The same for KL balls, towards whatever they were last tilted to.
  void take_shares(double share = 1);
  /// Sets Q, by a weight for each point of each nominal in turn. They sum to 1.
  void reweigh(Vector weights);
  /// Whether Q is set, and `weights` holds all of it.
  [[nodiscard]] bool is_all_points() const { return !weights_.empty() && normals_.empty(); }
  [[nodiscard]] const Vector& weights() const { return weights_; }

  /// A product's expected cost under Q.
  [[nodiscard]] double cost(std::size_t product, double order);
  /// On points: the order at which that cost plus charge move + curvature move^2 / 2 is least,
  /// where the move is measured from the order `from`.
  [[nodiscard]] double best_order(std::size_t product, double charge, double curvature,
                                  double from);

  /// A value that no x in a finite region goes below, with the budget sold at `price`,
  [[nodiscard]] double floor(const Region& region, double price);
  /// and at the price that makes it highest.
  [[nodiscard]] double floor(const Region& region);

 private:
  /// One product's distinct demands in order, with the points' hinge cost at each and its slope
  /// from there to the next.
  struct Column {
    std::vector<std::uint32_t> places;  ///< Where each point's demand is among them.
    Vector demands;
    Vector costs;
    Vector slopes;
    std::size_t turn = 0;  ///< Where the last best order was.
    bool is_current = false;
  };
  struct Tangent {
    double cost;
    double slope;
  };

  void mix_in(Vector weights, double share);
  void sort_points(std::span<const Matrix* const> points);
  Column& column(std::size_t product);
  Tangent tangent(std::size_t product, double order);
  Vector best_orders(const Region& region, double price);

  AmbiguitySet& set_;
  Objective* kl_;
  std::vector<Column> columns_;
  Vector weights_;
  Vector masses_;
  double mass_ = 0;  ///< Of the points. Normals have the rest.
  std::vector<const IndependentBall*> normals_;
};

}  // namespace drobas
