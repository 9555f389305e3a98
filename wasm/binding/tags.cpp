#include "tags.hpp"

namespace drobas::binding {

std::string_view name_of(Method method) {
  switch (method) {
    case Method::Bas:
      return "bas";
    case Method::Bdro:
      return "bdro";
    case Method::BasBound:
      return "bas-bound";
    case Method::Bayes:
      return "bayes";
    case Method::Predictive:
      return "predictive";
  }
  return {};
}

std::string_view name_of(Status status) {
  switch (status) {
    case Status::Optimal:
      return "optimal";
    case Status::Approximate:
      return "approximate";
    case Status::IterationLimit:
      return "iteration-limit";
  }
  return {};
}

std::string_view name_of(ErrorCode code) {
  switch (code) {
    case ErrorCode::InvalidArgument:
      return "INVALID_ARGUMENT";
    case ErrorCode::EmptyAmbiguitySet:
      return "EMPTY_AMBIGUITY_SET";
    case ErrorCode::Unbounded:
      return "UNBOUNDED";
    case ErrorCode::Infeasible:
      return "INFEASIBLE";
    case ErrorCode::LimitExceeded:
      return "LIMIT_EXCEEDED";
    case ErrorCode::Unsupported:
      return "UNSUPPORTED";
  }
  return {};
}

std::string_view name_of(BallType ball) {
  switch (ball) {
    case BallType::Kl:
      return "kl";
    case BallType::ChiSquared:
      return "chi-squared";
    case BallType::TotalVariation:
      return "total-variation";
    case BallType::Cvar:
      return "cvar";
    case BallType::Wasserstein:
      return "wasserstein";
    case BallType::Moments:
      return "moments";
  }
  return {};
}

void write_list(Writer& out, std::string_view list, std::span<const std::string_view> names) {
  out.text(list);
  out.count(names.size());
  for (const std::string_view name : names) out.text(name);
}

}  // namespace drobas::binding
