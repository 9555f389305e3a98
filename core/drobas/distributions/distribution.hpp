#pragma once

#include <optional>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "drobas/distributions/compound.hpp"
#include "drobas/distributions/counts.hpp"
#include "drobas/distributions/discrete.hpp"
#include "drobas/distributions/exponential.hpp"
#include "drobas/distributions/gamma.hpp"
#include "drobas/distributions/lomax.hpp"
#include "drobas/distributions/multivariate.hpp"
#include "drobas/distributions/normal.hpp"
#include "drobas/distributions/student_t.hpp"
#include "drobas/distributions/truncated_normal.hpp"

namespace drobas {

class Distribution;

template <class T>
concept DemandLaw =
    !std::is_same_v<T, Distribution> && std::is_member_function_pointer_v<decltype(&T::draw)>;

struct Mixture {
  static constexpr const char* kName = "mixture";
  std::vector<Distribution> components;
  Vector weights;

  void validate(const Field& field) const;
  void draw(Random& random, std::span<double> out) const;
  [[nodiscard]] std::size_t products() const;
  [[nodiscard]] Vector probabilities() const;
  [[nodiscard]] Interval support(std::size_t product = 0) const;
  [[nodiscard]] Tails tails() const;
  [[nodiscard]] Extent extent(std::size_t product = 0) const;
  [[nodiscard]] double log_density(double demand) const;
};

/// Any distribution of demand. A law needs `validate`, `draw` and `extent`. Its other members are
/// optional, and the comments below say what stands in for them. One with a `kName` is a `type` of
/// the JavaScript API.
class Distribution {
 public:
  using Law = std::variant<Normal, Exponential, Poisson, Discrete, MultivariateNormal,
                           TruncatedNormal, StudentT, Mixture, Gamma, NegativeBinomial, Lomax,
                           BetaPrime, BetaNegativeBinomial, MultivariateT>;

  template <DemandLaw T>
  Distribution(T law) : law_(std::move(law)) {}
  // Out of line, so that the variant's dispatch is compiled once.
  Distribution(const Distribution& other);
  Distribution(Distribution&& other) noexcept;
  Distribution& operator=(const Distribution& other);
  Distribution& operator=(Distribution&& other) noexcept;
  ~Distribution();

  [[nodiscard]] const Law& law() const { return law_; }
  template <class T>
  [[nodiscard]] const T* as() const {
    return std::get_if<T>(&law_);
  }

  void validate(const Field& field) const;
  /// 1 by default.
  [[nodiscard]] std::size_t products() const;
  /// Fills `out` with whole rows.
  void draw(Random& random, std::span<double> out) const;
  /// A row for each draw. Throws if a tail so heavy was given that a draw is out of range.
  [[nodiscard]] Matrix sample(Random& random, std::size_t count) const;
  /// The whole line by default.
  [[nodiscard]] Interval support(std::size_t product = 0) const;
  /// Light by default.
  [[nodiscard]] Tails tails() const;
  [[nodiscard]] Extent extent(std::size_t product = 0) const;
  /// Whether the law is one of those on 0, 1, 2, ... that say so with `kCounts`.
  [[nodiscard]] bool has_counts() const;
  /// The log of the density, or of the probability for counts and discrete values. One product.
  [[nodiscard]] double log_density(double demand) const;
  /// Empty without a closed form.
  [[nodiscard]] std::optional<double> entropy() const;
  /// Whether `segment` exists, which makes expectations of piecewise-linear costs exact.
  [[nodiscard]] bool has_segments() const;
  [[nodiscard]] Segment segment(const Window& window) const;
  /// Empty where the reweighted law has no closed form.
  [[nodiscard]] std::optional<Tilted<Distribution>> tilted(double tilt, double origin) const;

 private:
  Law law_;
};

/// A one-product multivariate normal as the normal, or the single point, that it is.
[[nodiscard]] Distribution simplified(Distribution distribution);

/// All the mass at one demand.
[[nodiscard]] Distribution point_mass(double demand);

}  // namespace drobas
