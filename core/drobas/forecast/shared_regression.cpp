#include "drobas/forecast/shared_regression.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace drobas::forecast {

SharedRegression::SharedRegression(std::vector<Feature> features, double common)
    : features_(std::move(features)),
      common_(common),
      information_(Matrix::zeros(features_.size(), features_.size())),
      evidence_(features_.size()),
      feature_sum_(features_.size()) {
  for (const Feature& feature : features_) coefficients_.push_back(feature.prior.mean);
}

void SharedRegression::accumulate(std::span<const double> features, double response,
                                  double weight) {
  for (std::size_t i = 0; i < features.size(); ++i) {
    if (features[i] != 0)
      add_scaled(information_.row(i).first(i + 1), weight * features[i], features);
  }
  add_scaled(evidence_, weight * response, features);
}

void SharedRegression::add(std::span<const double> features, double response, double weight) {
  accumulate(features, response, weight);
  add_scaled(feature_sum_, weight, features);
  response_sum_ += weight * response;
  weight_sum_ += weight;
}

void SharedRegression::end_period() {
  if (weight_sum_ == 0) return;
  // Integrating the common error out takes this from the sums (Sherman and Morrison).
  accumulate(feature_sum_, response_sum_, -1 / (weight_sum_ + 1 / common_));
  std::fill(feature_sum_.begin(), feature_sum_.end(), 0);
  response_sum_ = weight_sum_ = 0;

  Matrix precision = information_;
  Vector solution = evidence_;
  for (std::size_t i = 0; i < features_.size(); ++i) {
    precision(i, i) += 1 / features_[i].prior.variance;
    solution[i] += features_[i].prior.mean / features_[i].prior.variance;
  }
  if (factorise(precision)) {
    solve_lower(precision, solution);
    solve_upper(precision, solution);
    coefficients_ = std::move(solution);
  }
  forget();
}

/// The information I becomes D I D, where D has the memories' roots. The evidence is I b plus a
/// pull against the prior, for the coefficients b, and that pull fades by D^2.
void SharedRegression::forget() {
  Vector roots(features_.size());
  for (std::size_t i = 0; i < roots.size(); ++i) {
    roots[i] = std::sqrt(features_[i].memory);
    evidence_[i] *= features_[i].memory;
    for (std::size_t j = 0; j <= i; ++j) {
      const double shift = information_(i, j) * (roots[j] - roots[i]);
      evidence_[i] += shift * roots[i] * coefficients_[j];
      evidence_[j] -= shift * roots[j] * coefficients_[i];
      information_(i, j) *= roots[i] * roots[j];
    }
  }
}

}  // namespace drobas::forecast
