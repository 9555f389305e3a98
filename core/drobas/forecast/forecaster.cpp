#include "drobas/forecast/forecaster.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "drobas/math/moments.hpp"
#include "drobas/math/simd.hpp"

namespace drobas::forecast {
namespace {

constexpr std::array kPaces = {0.04, 0.2, 1.0, 5.0, 25.0};

/// One dynamic generalised linear model (West, Harrison and Migon, 1985).
struct Copy {
  Vector m;
  Matrix c;
  Vector drift;
  double surprise = 0;
  double count = 0;
  double score = 0;

  [[nodiscard]] double spread() const { return (6 + surprise) / (6 + count); }
};

struct Product {
  std::vector<Copy> copies;
  bool whole = true;
  double known = 0;
  double total = 0;
  double weight = 0;

  [[nodiscard]] double dispersion(const Copy& copy) const {
    const double phi = copy.spread() * (0.0225 * total / weight + (whole ? 1 : 0));
    return whole ? std::max(phi, 1.001) : phi;
  }
  [[nodiscard]] Vector weights() const {
    Vector w;
    for (const Copy& copy : copies) w.push_back(copy.score);
    const double sum = simd::exponentiate(w, simd::largest(w));
    for (double& each : w) each /= sum;
    return w;
  }
};

Vector standardised(const Vector& driver) {
  Vector z;
  Moments seen;
  bool flag = true;
  for (const double x : driver) {
    if (!std::isnan(x)) {
      seen.add(x);
      flag = flag && (x == 0 || x == 1);
    }
    const double sd = seen.sample_sd();
    if (std::isnan(x) || (!flag && sd == 0)) {
      z.push_back(0);
    } else {
      z.push_back(flag ? x * std::sqrt(30.0) : std::clamp((x - seen.mean) / sd, -3.0, 3.0));
    }
  }
  return z;
}

Vector relative_log(const Vector& price) {
  Vector z;
  Moments seen;
  double last = kUnknown;
  for (const double x : price) {
    if (x > 0) last = std::log(x);
    if (!std::isnan(last)) seen.add(last);
    z.push_back(std::isnan(last) ? 0 : last - seen.mean);
  }
  return z;
}

}  // namespace

struct Forecaster::State {
  const History& history;
  std::size_t row = 0;
  std::vector<Product> products;
  std::vector<Vector> drivers;
  std::vector<Vector> prices;
  bool daily = history.period == Period::Day;
  bool quick = daily || history.period == Period::Undated;
  double rho = quick ? 0.7 : 0.5;
  double year =
      std::array{365.25, 365.25 / 7, 12.0, 4.0, 1.0, 1.0}[static_cast<int>(history.period)];
  std::size_t harmonics = std::array{2, 5, 5, 2, 0, 0}[static_cast<int>(history.period)];
  std::size_t season = daily ? 11 : 4;
  std::size_t first_driver = season + 2 * harmonics;
  std::size_t size = first_driver + history.drivers.size();

  [[nodiscard]] Vector regressors(std::size_t product, std::size_t at) const {
    Vector z(size);
    z[0] = 1;
    z[1] = std::pow(rho, at - row);
    z[2] = figure(history.products[product].promotion, at) > 0 ? 1 : 0;
    const Vector& price = prices[product];
    z[3] = price.empty() ? 0 : price[std::min(at, price.size() - 1)];
    for (std::size_t i = 4; i < season; ++i) z[i] = (at % 7 == i - 4 ? 1 : 0) - 1.0 / 7;
    for (std::size_t h = 0; h < harmonics; ++h) {
      const double angle = 2 * std::numbers::pi * static_cast<double>((h + 1) * at) / year;
      z[season + 2 * h] = std::sin(angle);
      z[season + 2 * h + 1] = std::cos(angle);
    }
    for (std::size_t i = 0; i < drivers.size(); ++i) {
      z[first_driver + i] = at < drivers[i].size() ? drivers[i][at] : 0;
    }
    return z;
  }

  [[nodiscard]] Copy start(double pace, double level) const {
    Copy copy{Vector(size), Matrix::zeros(size, size), Vector(size, 1e-6)};
    copy.m[0] = std::log(level);
    const auto set = [&](std::size_t i, double prior, double drift) {
      copy.c(i, i) = prior;
      copy.drift[i] = drift;
    };
    set(0, 1, pace * 7.5e-4 * (quick ? 1 : history.period == Period::Week ? 2 : 10));
    set(1, pace * 0.004, pace * 0.004 * (1 - rho * rho));
    set(2, 0.5, 5e-6);
    set(3, 2, 2e-5);
    for (std::size_t i = 4; i < season; ++i) set(i, 0.06, 1e-5);
    for (std::size_t i = season; i < first_driver; ++i) {
      const std::size_t h = (i - season) / 2 + 1;
      set(i, 0.01 / static_cast<double>(h * h), 1e-6);
    }
    for (std::size_t i = first_driver; i < size; ++i) set(i, 0.001, 1e-7);
    return copy;
  }

  void learn(std::size_t index) {
    Product& product = products[index];
    const double y = figure(history.products[index].sales, row);
    if (std::isnan(y)) return;
    product.known += 1;
    product.whole = product.whole && y == std::floor(y);
    if (product.copies.empty()) {
      if (y == 0) return;
      for (const double pace : kPaces) {
        product.copies.push_back(start(pace, y / std::min(product.known, 4.0)));
      }
      product.total = y;
      product.weight = 1;
    }
    const Vector z = regressors(index, row);
    Vector cz(size);
    for (Copy& copy : product.copies) {
      multiply(copy.c, z, cz);
      const double f = simd::dot(z, copy.m);
      const double q = simd::dot(z, cz);
      const double mu = std::exp(f);
      const double phi = product.dispersion(copy);
      const double s = phi * mu + q * mu * mu;
      const double v = std::min(y, mu + 6 * std::sqrt(s) + (product.whole ? 2 : 0));
      const double a = 1 / q + v / phi;
      add_scaled(copy.m, (std::log(a / (1 / (q * mu) + 1 / phi)) - f) / q, cz);
      for (std::size_t i = 0; i < size; ++i) {
        add_scaled(copy.c.row(i), -cz[i] * (1 - 1 / (a * q)) / q, cz);
      }
      copy.surprise =
          0.994 * copy.surprise + copy.spread() * std::min((y - mu) * (y - mu) / s, 9.0);
      copy.count = 0.994 * copy.count + 1;
      const double deviance = 2 * ((v > 0 ? v * std::log(v / mu) : 0) - v + mu) * mu / s;
      copy.score = 0.95 * copy.score - 0.5 * std::log(s / mu) - 1.5 * std::log1p(deviance / 2);
    }
    product.total = 0.994 * product.total + y;
    product.weight = 0.994 * product.weight + 1;
  }
};

Forecaster::Forecaster(const History& history) : state_(new State{history}) {
  state_->products.resize(history.products.size());
  for (const Vector& driver : history.drivers) state_->drivers.push_back(standardised(driver));
  for (const Series& series : history.products) {
    state_->prices.push_back(relative_log(series.price));
  }
}
Forecaster::Forecaster(Forecaster&&) noexcept = default;
Forecaster::~Forecaster() = default;

std::size_t Forecaster::row() const { return state_->row; }

void Forecaster::learn() {
  for (std::size_t i = 0; i < state_->products.size(); ++i) state_->learn(i);
  skip();
}

void Forecaster::skip() {
  for (Product& product : state_->products) {
    for (Copy& copy : product.copies) {
      copy.m[1] *= state_->rho;
      for (std::size_t i = 0; i < state_->size; ++i) {
        copy.c(1, i) *= state_->rho;
        copy.c(i, 1) *= state_->rho;
        copy.c(i, i) += copy.drift[i];
      }
    }
  }
  ++state_->row;
}

std::optional<Demand> Forecaster::demand(std::size_t index, std::size_t first,
                                         std::size_t count) const {
  const State& state = *state_;
  const Product& product = state.products[index];
  if (product.copies.empty()) return {};
  const Vector weights = product.weights();
  Vector m(state.size);
  Vector drift(state.size);
  Demand total{0, 0, 0, product.whole};
  for (std::size_t k = 0; k < weights.size(); ++k) {
    add_scaled(m, weights[k], product.copies[k].m);
    add_scaled(drift, weights[k], product.copies[k].drift);
    total.dispersion += weights[k] * product.dispersion(product.copies[k]);
  }
  // Backwards: `slope` is the derivative of the later periods' total in this period's state.
  Vector slope(state.size);
  double variance = 0;
  for (std::size_t at = first + count; at-- > state.row;) {
    for (std::size_t i = 0; i < state.size; ++i) variance += drift[i] * slope[i] * slope[i];
    slope[1] *= state.rho;
    if (at < first || figure(state.history.closed, at) > 0) continue;
    Vector z = state.regressors(index, at);
    const double mean = std::exp(simd::dot(z, m));
    z[1] = 1;
    add_scaled(slope, mean, z);
    total.mean += mean;
  }
  for (std::size_t k = 0; k < weights.size(); ++k) {
    multiply(product.copies[k].c, slope, m);
    variance += weights[k] * simd::dot(slope, m);
  }
  if (total.mean > 0) total.uncertainty = variance / (total.mean * total.mean);
  return total;
}

std::optional<Effects> Forecaster::effects(std::size_t index, std::size_t row) const {
  const State& state = *state_;
  const Product& product = state.products[index];
  if (product.copies.empty()) return {};
  const Vector weights = product.weights();
  Vector m(state.size);
  for (std::size_t k = 0; k < weights.size(); ++k) add_scaled(m, weights[k], product.copies[k].m);
  const Vector z = state.regressors(index, row);
  const auto factor = [&](std::size_t from, std::size_t to) {
    double sum = 0;
    for (std::size_t i = from; i < to; ++i) sum += z[i] * m[i];
    return std::exp(sum);
  };
  Effects effects{factor(0, 1),
                  factor(1, 2),
                  factor(4, state.season),
                  factor(state.season, state.first_driver),
                  factor(2, 3),
                  factor(3, 4),
                  {}};
  for (std::size_t i = state.first_driver; i < state.size; ++i) {
    effects.drivers.push_back(factor(i, i + 1));
  }
  return effects;
}

}  // namespace drobas::forecast
