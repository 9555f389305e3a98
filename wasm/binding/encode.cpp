#include "encode.hpp"

#include "plain.hpp"

namespace drobas::binding {
namespace {

template <Plain T>
void write_fields(Writer& out, const T& value) {
  const auto fields = __builtin_bit_cast(FieldsOf<T>, value);
  for (std::size_t k = known_fields<T>(); k < fields.size(); ++k) out.number(fields[k]);
}

void write_fields(Writer& out, const NormalInverseWishart& belief) {
  out.numbers(belief.mu);
  out.number(belief.kappa);
  out.number(belief.nu);
  out.matrix(belief.psi);
}

void write_fields(Writer& out, const Discrete& point) { out.numbers(point.values.data); }

void write_fields(Writer& out, const MultivariateNormal& normal) {
  out.numbers(normal.mean);
  out.matrix(normal.covariance);
}

}  // namespace

void write(Writer& out, const Distribution& distribution) {
  out.count(distribution.law().index());
  std::visit(
      [&](const auto& law) {
        if constexpr (requires { write_fields(out, law); }) {
          write_fields(out, law);
        } else {
          fail(ErrorCode::Unsupported, "", "This distribution cannot be returned.");
        }
      },
      distribution.law());
}

void write(Writer& out, std::span<const std::string> texts) {
  out.count(texts.size());
  for (const std::string& text : texts) out.text(text);
}

void write(Writer& out, const Posterior& posterior) {
  std::visit([&](const auto& belief) { write_fields(out, belief); }, posterior.belief());
  write(out, posterior.nominal());
  out.number(posterior.epsilon_min());
  write(out, posterior.warnings());
}

void write(Writer& out, const Solution& solution) {
  out.numbers(solution.x);
  out.number(solution.value);
  out.numbers(solution.gamma);
  out.count(static_cast<std::size_t>(solution.status));
  out.number(solution.gap);
  out.count(solution.iterations);
  out.count(solution.draws);
  write(out, solution.warnings);
  out.count(solution.trace.size());
  for (const TracePoint& point : solution.trace) {
    out.count(point.iteration);
    out.numbers(point.x);
    out.numbers(point.gamma);
    out.number(point.value);
  }
}

}  // namespace drobas::binding
