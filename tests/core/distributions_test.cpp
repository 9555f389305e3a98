#include "drobas/distributions/divergence.hpp"
#include "drobas/math/moments.hpp"
#include "oracle.hpp"
#include "support.hpp"

namespace drobas::tests {

TEST_CASE("draws have their law's mean and variance") {
  struct Case {
    Distribution law;
    double mean;
    double variance;
  };
  const std::vector<Case> cases{
      {Normal{25, 10}, 25, 100},
      {Exponential{0.5}, 2, 4},
      {Poisson{0.3}, 0.3, 0.3},
      {Poisson{1e6}, 1e6, 1e6},
      {NegativeBinomial{6, 3}, 3, 4.5},
      {StudentT{1, 2, 12}, 1, 4.8},
      {Lomax{12, 22}, 2, 4.8},
      {TruncatedNormal{{0, 1}, {0, kInfinity}}, std::sqrt(2 / M_PI), 1 - 2 / M_PI},
      {points({0, 7, 10}, {3, 0, 1}), 2.5, 18.75},
      {Mixture{{Normal{0, 1}, Normal{10, 1}}, {4, 1}}, 2, 17},
  };
  constexpr double kCount = 100000;
  for (const auto& [law, mean, variance] : cases) {
    const Moments found = Moments::of(draws(law, 100000).values.data);
    // Five standard errors, with a kurtosis of at most 17.
    CHECK_THAT(found.mean, within(mean, 5 * std::sqrt(variance / kCount)));
    CHECK_THAT(found.sample_variance(), near(variance, 5 * std::sqrt(16 / kCount)));
  }
}

TEST_CASE("a segment's mass and mean are those of the tilted density") {
  const std::vector<std::pair<Distribution, double>> cases{
      {Normal{3, 2}, 0.4},     {Normal{3, 2}, -3},    {Exponential{0.7}, 0.3},
      {Exponential{0.7}, 0.7}, {Exponential{0.7}, 2}, {StudentT{3, 2, 4}, 0},
      {Lomax{5, 9}, -0.5}};
  const Interval range = GENERATE(Interval{0.5, 2}, Interval{1, 9}, Interval{14, 20});
  for (const auto& tried : cases) {
    const Distribution& law = tried.first;
    const double tilt = tried.second;
    const auto density = [&](double u) { return std::exp(law.log_density(u) + tilt * (u - 1)); };
    const double mass = integral(density, range);
    const double offset = integral([&](double u) { return (u - 1) * density(u); }, range) / mass;
    const Segment found = law.segment({range, tilt, 1});
    CHECK_THAT(found.log_mass, within(std::log(mass), 1e-9));
    CHECK_THAT(found.offset, within(offset, 1e-8));
  }
}

TEST_CASE("a segment of counts is the plain sum over them") {
  const auto law =
      GENERATE(as<Distribution>(), Poisson{0.01}, Poisson{40}, NegativeBinomial{6, 12});
  const double tilt = GENERATE(-1.0, 0.0, 0.3);
  double mass = 0;
  double first = 0;
  for (int k = 3; k <= 60; ++k) {
    const double term = std::exp(law.log_density(k) + tilt * k);
    mass += term;
    first += k * term;
  }
  const Segment found = law.segment({{2, 60.5}, tilt, 0});
  CHECK_THAT(found.log_mass, within(std::log(mass), 1e-11));
  CHECK_THAT(found.offset, near(first / mass, 1e-11));
}

TEST_CASE("divergences match quadrature") {
  const Distribution nominal = Normal{12, 7};
  const auto truth = GENERATE(as<Distribution>(), Normal{10, 3}, Exponential{0.2},
                              TruncatedNormal{{10, 10}, {0, kInfinity}},
                              Mixture{{Normal{5, 2}, Normal{30, 4}}, {4, 1}});
  const auto term = [&](double u) {
    return std::exp(truth.log_density(u)) * (truth.log_density(u) - nominal.log_density(u));
  };
  const double expected = integral(term, truth.support().intersect({-40, 200}));
  CHECK_THAT(DivergenceFrom(truth).to(nominal).value_or(-1), near(expected, 1e-8));
}

TEST_CASE("every point of a ball's outline is at its radius") {
  for (const Normal& point : outline({20, 5}, 0.3, 41)) {
    const double ratio = square(point.sd / 5);
    CHECK_THAT((ratio - 1 - std::log(ratio) + square((point.mean - 20) / 5)) / 2, near(0.3, 1e-9));
  }
}

}  // namespace drobas::tests
