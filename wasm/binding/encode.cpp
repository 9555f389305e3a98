#include "encode.hpp"

#include <initializer_list>

namespace drobas::binding {
namespace {

void write_all(Writer& out, std::initializer_list<double> values) {
  for (const double value : values) out.number(value);
}

void write_parameters(Writer& out, const NormalGamma& belief) {
  write_all(out, {belief.mu, belief.kappa, belief.alpha, belief.beta});
}
void write_parameters(Writer& out, const KnownSd& belief) {
  write_all(out, {belief.mu, belief.sd});
}
void write_parameters(Writer& out, const NormalInverseWishart& belief) {
  out.numbers(belief.mu);
  write_all(out, {belief.kappa, belief.nu});
  out.matrix(belief.psi);
}
template <class RateBelief>
void write_parameters(Writer& out, const RateBelief& belief) {
  write_all(out, {belief.alpha, belief.beta});
}

}  // namespace

void write(Writer& out, const Distribution& distribution) {
  if (const auto* normal = distribution.as<Normal>()) {
    write_all(out, {0, normal->mean, normal->sd});
  } else if (const auto* exponential = distribution.as<Exponential>()) {
    write_all(out, {1, exponential->rate});
  } else if (const auto* poisson = distribution.as<Poisson>()) {
    write_all(out, {2, poisson->rate});
  } else if (const auto* point = distribution.as<Discrete>()) {
    write_all(out, {3, point->values(0, 0)});
  } else if (const auto* joint = distribution.as<MultivariateNormal>()) {
    out.number(4);
    out.numbers(joint->mean);
    out.matrix(joint->covariance);
  }
}

void write(Writer& out, std::span<const std::string> texts) {
  out.count(texts.size());
  for (const std::string& text : texts) out.text(text);
}

void write(Writer& out, const Posterior& posterior) {
  std::visit([&](const auto& belief) { write_parameters(out, belief); }, posterior.belief());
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
