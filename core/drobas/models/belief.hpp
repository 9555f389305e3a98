#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "drobas/models/exponential_gamma.hpp"
#include "drobas/models/gamma_gamma.hpp"
#include "drobas/models/known_sd.hpp"
#include "drobas/models/negative_binomial_beta.hpp"
#include "drobas/models/normal_gamma.hpp"
#include "drobas/models/normal_inverse_wishart.hpp"
#include "drobas/models/poisson_gamma.hpp"

namespace drobas {

/// A conjugate prior or posterior. A family's default value is its default prior. If the user
/// gives a parameter of the data's law, it comes first, and `kKnown` names it.
using Belief = std::variant<NormalGamma, KnownSd, ExponentialGamma, PoissonGamma,
                            NormalInverseWishart, GammaGamma, NegativeBinomialBeta>;

/// Throws unless the parameters are in range. `model` names the options that hold the prior.
void validate_prior(const Belief& prior, const Field& model);
void validate_posterior(const Belief& belief);

/// Throws unless the belief can take data of this many products, which `field` has.
void require_products(const Belief& belief, std::size_t products, const Field& field);

/// Throws unless every draw from `truth` is data that the family takes.
void require_support(const Belief& belief, const Distribution& truth);

/// A proper belief, and everything that the methods ask of it.
class Posterior {
 public:
  /// Throws unless `belief` is proper.
  explicit Posterior(Belief belief);

  [[nodiscard]] const Belief& belief() const { return belief_; }
  /// The centre of the Bayesian ambiguity set.
  [[nodiscard]] Distribution nominal() const;
  [[nodiscard]] Distribution predictive() const;
  /// The model at one draw of its parameters.
  [[nodiscard]] Distribution draw(Random& random) const;
  /// Below this the ambiguity set is empty.
  [[nodiscard]] double epsilon_min() const;
  /// The radius whose ball about the nominal holds the truth with this posterior probability.
  [[nodiscard]] double confidence_radius(double confidence) const;
  /// The smallest epsilon whose set holds `truth`. Throws if there is none.
  [[nodiscard]] double epsilon_star(const Distribution& truth) const;
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  Belief belief_;
};

/// The posterior after `data`: a row for each period, a column for each product.
[[nodiscard]] Posterior fit(const Belief& prior, const Matrix& data);

}  // namespace drobas
