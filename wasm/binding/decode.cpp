#include "decode.hpp"

#include <utility>

#include "plain.hpp"
#include "tags.hpp"

// The elements of a braced list are evaluated in order, which these functions rely on.
namespace drobas::binding {
namespace {

template <class T>
using As = std::type_identity<T>;

PerProduct read_per_product(Reader& in) {
  if (in.flag()) return in.numbers();
  return in.number();
}

template <PlainLaw Law>
Law read(Reader& in, As<Law>) {
  FieldsOf<Law> fields;
  for (double& field : fields) field = in.number();
  return __builtin_bit_cast(Law, fields);
}

Discrete read(Reader& in, As<Discrete>) { return {in.matrix(), in.numbers()}; }

MultivariateNormal read(Reader& in, As<MultivariateNormal>) { return {in.numbers(), in.matrix()}; }

Mixture read(Reader& in, As<Mixture>) {
  Mixture mixture;
  for (std::size_t left = in.count(); left > 0; --left) {
    mixture.components.push_back(read_distribution(in));
  }
  mixture.weights = in.numbers();
  return mixture;
}

/// Any known parameter, and then the others unless they are the default prior's.
template <PlainBelief Family>
Family read(Reader& in, As<Family>) {
  auto fields = __builtin_bit_cast(FieldsOf<Family>, Family{});
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (k == known_fields<Family>() && !in.flag()) break;
    fields[k] = in.number();
  }
  return __builtin_bit_cast(Family, fields);
}

NormalInverseWishart read(Reader& in, As<NormalInverseWishart>) {
  if (!in.flag()) return {};
  return {in.numbers(), in.number(), in.number(), in.matrix()};
}

Newsvendor read(Reader& in, As<Newsvendor>) { return {read_per_product(in), read_per_product(in)}; }

Profit read(Reader& in, As<Profit>) {
  return {read_per_product(in), read_per_product(in), read_per_product(in)};
}

PiecewiseLinear read(Reader& in, As<PiecewiseLinear>) {
  PiecewiseLinear cost{std::vector<PiecewiseLinear::Affine>(in.count())};
  for (auto& piece : cost.pieces) piece = {in.number(), in.number(), in.number()};
  return cost;
}

Portfolio read(Reader& in, As<Portfolio>) {
  Portfolio cost;
  if (in.flag()) cost.risk_aversion = in.number();
  if (in.flag()) cost.tail = in.number();
  return cost;
}

Custom read(Reader& /*in*/, As<Custom>) { return foreign_cost(); }

/// Reads the alternative of `Variant` at the position `tag`. One that has a name and no `read` does
/// not compile.
template <class Result, class Variant, std::size_t kPosition = 0>
Result read_tagged(Reader& in, std::size_t tag) {
  if constexpr (kPosition < std::variant_size_v<Variant>) {
    using Alternative = std::variant_alternative_t<kPosition, Variant>;
    if constexpr (Named<Alternative>) {
      if (tag == kPosition) return read(in, As<Alternative>());
    }
    return read_tagged<Result, Variant, kPosition + 1>(in, tag);
  } else {
    fail(ErrorCode::Unsupported, "", "The WebAssembly is not of this version of the package.");
  }
}

}  // namespace

Distribution read_distribution(Reader& in) {
  return read_tagged<Distribution, Distribution::Law>(in, in.count());
}

Belief read_belief(Reader& in) { return read_tagged<Belief, Belief>(in, in.count()); }

Cost read_cost(Reader& in) { return read_tagged<Cost, Cost>(in, in.count()); }

Posterior read_posterior(Reader& in) {
  Belief belief = read_belief(in);
  validate_posterior(belief);
  return Posterior(std::move(belief));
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
