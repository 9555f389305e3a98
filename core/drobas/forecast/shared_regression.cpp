#include "drobas/forecast/shared_regression.hpp"

#include <algorithm>
#include <utility>

namespace drobas::forecast {

SharedRegression::SharedRegression(std::vector<Prior> priors, double memory, double common)
    : priors_(std::move(priors)),
      memory_(memory),
      common_(common),
      information_(Matrix::zeros(priors_.size(), priors_.size())),
      evidence_(priors_.size()),
      feature_sum_(priors_.size()) {
  for (const Prior& prior : priors_) coefficients_.push_back(prior.mean);
}

void SharedRegression::accumulate(std::span<const double> features, double response,
                                  double weight) {
  for (std::size_t i = 0; i < features.size(); ++i) {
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
  for (std::size_t i = 0; i < priors_.size(); ++i) {
    precision(i, i) += 1 / priors_[i].variance;
    solution[i] += priors_[i].mean / priors_[i].variance;
  }
  if (factorise(precision)) {
    solve_lower(precision, solution);
    solve_upper(precision, solution);
    coefficients_ = std::move(solution);
  }
  for (double& entry : information_.data) entry *= memory_;
  for (double& entry : evidence_) entry *= memory_;
}

}  // namespace drobas::forecast
