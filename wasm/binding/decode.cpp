#include "decode.hpp"

namespace drobas::binding {
namespace {

PerProduct read_per_product(Reader& in) {
  if (in.flag()) return in.numbers();
  return in.number();
}

Portfolio read_portfolio(Reader& in) {
  Portfolio cost;
  if (in.flag()) cost.risk_aversion = in.number();
  if (in.flag()) cost.tail = in.number();
  return cost;
}

}  // namespace

// The elements of a braced list are evaluated in order, which these functions rely on.
Distribution read_distribution(Reader& in) {
  switch (in.count()) {
    case 0:
      return Normal{in.number(), in.number()};
    case 1:
      return Exponential{in.number()};
    case 2:
      return Poisson{in.number()};
    case 3:
      return Discrete{in.matrix(), in.numbers()};
    case 4:
      return MultivariateNormal{in.numbers(), in.matrix()};
    case 5:
      return TruncatedNormal{{in.number(), in.number()}, {in.number(), in.number()}};
    case 6:
      return StudentT{in.number(), in.number(), in.number()};
    default: {
      Mixture mixture;
      for (std::size_t left = in.count(); left > 0; --left) {
        mixture.components.push_back(read_distribution(in));
      }
      mixture.weights = in.numbers();
      return mixture;
    }
  }
}

Belief read_belief(Reader& in) {
  const std::size_t family = in.count();
  const double data_sd = family == 1 ? in.number() : 0;
  const bool given = in.flag();
  switch (family) {
    case 0:
      return given ? NormalGamma{in.number(), in.number(), in.number(), in.number()}
                   : NormalGamma{};
    case 1:
      return given ? KnownSd{data_sd, in.number(), in.number()} : KnownSd{data_sd};
    case 2:
      return given ? ExponentialGamma{in.number(), in.number()} : ExponentialGamma{};
    case 3:
      return given ? PoissonGamma{in.number(), in.number()} : PoissonGamma{};
    default:
      return given ? NormalInverseWishart{in.numbers(), in.number(), in.number(), in.matrix()}
                   : NormalInverseWishart{};
  }
}

Posterior read_posterior(Reader& in) {
  Belief belief = read_belief(in);
  validate(belief, "posterior.params", "posterior.nominal.sd");
  return Posterior(std::move(belief));
}

Cost read_cost(Reader& in) {
  switch (in.count()) {
    case 0:
      return Newsvendor{read_per_product(in), read_per_product(in)};
    case 1:
      return Profit{read_per_product(in), read_per_product(in), read_per_product(in)};
    case 2: {
      PiecewiseLinear cost{std::vector<PiecewiseLinear::Affine>(in.count())};
      for (auto& piece : cost.pieces) piece = {in.number(), in.number(), in.number()};
      return cost;
    }
    case 3:
      return read_portfolio(in);
    default:
      return foreign_cost();
  }
}

Constraints read_constraints(Reader& in) {
  Constraints constraints{std::vector<Interval>(in.count())};
  for (Interval& bounds : constraints.bounds) bounds = {in.number(), in.number()};
  if (in.flag()) constraints.step = read_per_product(in);
  if (in.flag()) constraints.budget = Budget{read_per_product(in), in.number()};
  return constraints;
}

std::optional<SgdOptions> read_solver(Reader& in) {
  if (!in.flag()) return std::nullopt;
  return SgdOptions{in.count(), in.count(), in.number(), in.flag()};
}

}  // namespace drobas::binding
