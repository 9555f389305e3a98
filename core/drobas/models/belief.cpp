#include "drobas/models/belief.hpp"

namespace drobas {
namespace {

bool is_proper(const Belief& belief) {
  return std::visit([](const auto& family) { return family.is_proper(); }, belief);
}

void validate_data(const Belief& prior, const Matrix& data) {
  const Field field = "data";
  if (data.rows == 0) return;
  require_products(prior, data.columns, field);
  // The data's range must suit the arithmetic, just as a discrete nominal's.
  Discrete::validate_values(field, data);
  std::visit(
      [&]<class Family>(const Family&) {
        if constexpr (requires { Family::kSupport; }) {
          for (std::size_t i = 0; i < data.rows; ++i) {
            if (!Family::supports(data.data[i])) reject(field[i], Family::kSupport, data.data[i]);
          }
        }
      },
      prior);
}

/// `law` names what holds the known parameter, where there is one.
void validate_belief(const Belief& belief, const Field& parameters, const Field& law) {
  std::visit(
      [&]<class Family>(const Family& family) {
        if constexpr (requires { Family::kKnown; }) family.validate_known(law / Family::kKnown);
        family.validate(parameters);
      },
      belief);
}

}  // namespace

void validate_prior(const Belief& prior, const Field& model) {
  validate_belief(prior, model / "prior", model);
}

void validate_posterior(const Belief& belief) {
  validate_belief(belief, "posterior.params", "posterior.nominal");
}

void require_products(const Belief& belief, std::size_t products, const Field& field) {
  const auto* joint = std::get_if<NormalInverseWishart>(&belief);
  const std::size_t expected = joint != nullptr ? joint->products() : 1;
  if (expected != 0 && products != expected) {
    reject(field, "have the model's number of products", static_cast<double>(expected),
           static_cast<double>(products));
  }
}

void require_support(const Belief& belief, const Distribution& truth) {
  require_products(belief, truth.products(), "truth");
  std::visit(
      [&]<class Family>(const Family&) {
        if constexpr (requires { Family::kSupport; }) {
          if (Family::supports(truth)) return;
          throw Error(ErrorCode::InvalidArgument, "truth",
                      std::string("Every draw from truth must ") + Family::kSupport +
                          ". Change the truth or the family.");
        }
      },
      belief);
}

Posterior fit(const Belief& prior, const Matrix& data) {
  validate_prior(prior, "");
  validate_data(prior, data);
  Belief belief =
      std::visit([&](const auto& family) -> Belief { return family.update(data); }, prior);
  if (!is_proper(belief)) {
    fail(ErrorCode::InvalidArgument, "data",
         "There is too little data for a proper posterior: add more, or give a prior. By default "
         "the normal families need two periods, and the exponential and gamma a value above 0.");
  }
  return Posterior(std::move(belief));
}

Posterior::Posterior(Belief belief) : belief_(std::move(belief)) {
  if (!is_proper(belief_)) {
    fail(ErrorCode::InvalidArgument, "posterior.params",
         "posterior.params is not a proper posterior. Pass what fit returned.");
  }
}

Distribution Posterior::nominal() const {
  return std::visit([](const auto& family) { return family.nominal(); }, belief_);
}

Distribution Posterior::predictive() const {
  return std::visit([](const auto& family) { return family.predictive(); }, belief_);
}

Distribution Posterior::draw(Random& random) const {
  Distribution drawn = std::visit([&](const auto& family) { return family.draw(random); }, belief_);
  if (!(drawn.extent().spread <= 1e60)) {
    fail(ErrorCode::InvalidArgument, "posterior",
         "The posterior is too vague to draw from. Add data, or give a firmer prior.");
  }
  return drawn;
}

double Posterior::epsilon_min() const {
  return std::visit([](const auto& family) { return family.epsilon_min(); }, belief_);
}

double Posterior::confidence_radius(double confidence) const {
  const Field field = "epsilon.confidence";
  if (!(confidence > 0 && confidence < 1)) reject(field, "be above 0 and below 1", confidence);
  if (confidence < 1e-6 || confidence > 1 - 1e-9) {
    reject(field, "be between 1e-6 and 1 - 1e-9", confidence);
  }
  const double radius =
      std::visit([&](const auto& family) { return family.confidence_radius(confidence); }, belief_);
  if (!(radius < kLargest)) {
    fail(ErrorCode::InvalidArgument, field,
         "The posterior is too vague for this confidence. Add data, or lower the confidence.");
  }
  return radius;
}

double Posterior::epsilon_star(const Distribution& truth) const {
  truth.validate("truth");
  require_support(belief_, truth);
  const auto divergence = DivergenceFrom(truth).to(simplified(nominal()));
  if (!divergence) {
    fail(ErrorCode::Unsupported, "truth",
         "There is no formula for this truth's divergence. Use a truth of the model's family.");
  }
  if (!(*divergence < kInfinity)) {
    fail(ErrorCode::InvalidArgument, "truth",
         "No epsilon holds this truth: its divergence from the model is infinite. A density needs "
         "a truth with a density and, if it is normal, a finite variance.");
  }
  return *divergence + epsilon_min();
}

std::vector<std::string> Posterior::warnings() const {
  const Distribution centre = nominal();
  std::vector<std::string> found;
  for (std::size_t j = 0; j < centre.products(); ++j) {
    if (centre.extent(j).spread > 0) continue;
    found.push_back(
        (centre.products() == 1 ? "The data" : "Column " + show(static_cast<double>(j))) +
        " never varies, so it is taken as certain. A prior with some spread would allow for "
        "doubt.");
  }
  return found;
}

}  // namespace drobas
