#pragma once

#include <cmath>

#include "drobas/distributions/distribution.hpp"
#include "drobas/math/moments.hpp"
#include "drobas/models/confidence.hpp"

namespace drobas {

/// Normal belief about the mean of normal data whose sd is known. By default it is flat.
struct KnownSd {
  static constexpr const char* kName = "normal-known-sd";
  static constexpr const char* kKnown = "sd";
  double data_sd = 1;
  double mu = 0;
  double sd = kInfinity;

  void validate_known(const Field& field) const { require_positive(field, data_sd); }
  void validate(const Field& field) const {
    require_location(field / "mu", mu);
    if (sd != kInfinity) require_positive(field / "sd", sd);
  }
  [[nodiscard]] bool is_proper() const { return sd < kInfinity; }

  [[nodiscard]] KnownSd update(const Matrix& data) const {
    if (data.rows == 0) return *this;
    const Moments moments = Moments::of(data.data);
    const double prior_count = square(data_sd / sd);
    const double count = prior_count + moments.count;
    return {data_sd, prior_count / count * mu + moments.count / count * moments.mean,
            data_sd / std::sqrt(count)};
  }

  [[nodiscard]] Distribution nominal() const { return Normal{mu, data_sd}; }
  [[nodiscard]] Distribution predictive() const {
    return Normal{mu, std::sqrt(square(data_sd) + square(sd))};
  }
  [[nodiscard]] Distribution draw(Random& random) const {
    return Normal{mu + sd * random.normal(), data_sd};
  }
  [[nodiscard]] double epsilon_min() const { return square(sd / data_sd) / 2; }

  [[nodiscard]] double confidence_radius(double confidence) const {
    return normal_mean_radius(epsilon_min(), confidence);
  }
};

}  // namespace drobas
