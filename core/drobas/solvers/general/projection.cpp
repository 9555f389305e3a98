#include "drobas/solvers/general/projection.hpp"

#include <cmath>

#include "drobas/math/simd.hpp"

namespace drobas {
namespace {

/// A normal this close to the span of the active ones counts as within it.
constexpr double kDependent = 1e-12;

void rotate_rows(std::span<double> a, std::span<double> b, double cosine, double sine) {
  simd::for_pairs(a.size(), [&](auto at) {
    const simd::Pair first = at.load(a.data());
    const simd::Pair second = at.load(b.data());
    at.store(a.data(), cosine * first + sine * second);
    at.store(b.data(), cosine * second - sine * first);
  });
}

}  // namespace

Projection::Projection(std::size_t size)
    : normals{0, size, {}},
      rooms(2 * size),
      allowances(2 * size),
      basis_(Matrix::zeros(size, size)),
      factor_(basis_),
      coordinates_(size),
      shares_(size) {
  for (std::size_t j = 0; j < size; ++j) basis_(j, j) = 1;
}

double Projection::along(std::size_t constraint, std::span<const double> vector) const {
  const std::size_t bounds = 2 * vector.size();
  if (constraint >= bounds) return simd::dot(normals.row(constraint - bounds), vector);
  return constraint % 2 == 0 ? vector[constraint / 2] : -vector[constraint / 2];
}

void Projection::in_normals(std::span<double> coordinates) const {
  for (std::size_t k = active_.size(); k-- > 0;) {
    coordinates[k] /= factor_(k, k);
    add_scaled(coordinates.first(k), -coordinates[k], factor_.row(k));
  }
}

/// Meets the active constraints exactly at their new rooms, letting go of any that would pull.
void Projection::restart() {
  while (true) {
    std::size_t weakest = 0;
    for (std::size_t k = 0; k < active_.size(); ++k) {
      const double known = simd::dot(factor_.row(k).first(k), coordinates_);
      coordinates_[k] = (rooms[active_[k].constraint] - known) / factor_(k, k);
    }
    shares_ = coordinates_;
    in_normals(shares_);
    for (std::size_t k = 0; k < active_.size(); ++k) {
      active_[k].multiplier = -shares_[k];
      if (shares_[k] > shares_[weakest]) weakest = k;
    }
    if (active_.empty() || shares_[weakest] <= 0) break;
    release(weakest);
  }
  step_.assign(basis_.rows, 0);
  for (std::size_t k = 0; k < active_.size(); ++k)
    add_scaled(step_, coordinates_[k], basis_.row(k));
}

std::size_t Projection::most_broken() const {
  const double length = std::sqrt(simd::dot(step_, step_));
  std::size_t found = rooms.size();
  double most = 1e-14 * length;
  for (std::size_t constraint = 0; constraint < rooms.size(); ++constraint) {
    if (rooms[constraint] > length) continue;
    const double excess = along(constraint, step_) - rooms[constraint] - allowances[constraint];
    if (excess <= most) continue;
    most = excess;
    found = constraint;
  }
  return found;
}

bool Projection::enforce(std::size_t constraint) {
  const std::size_t size = basis_.rows;
  for (double multiplier = 0;;) {
    const std::size_t count = active_.size();
    remainder_.assign(size, 0);
    double squares = 0;
    for (std::size_t k = 0; k < size; ++k) {
      coordinates_[k] = along(constraint, basis_.row(k));
      if (k < count) continue;
      add_scaled(remainder_, coordinates_[k], basis_.row(k));
      squares += square(coordinates_[k]);
    }
    shares_ = coordinates_;
    in_normals(shares_);

    // The new multiplier grows until its constraint is met, or another multiplier reaches 0.
    const double excess = along(constraint, step_) - rooms[constraint];
    double growth = squares > square(kDependent) ? excess / squares : kInfinity;
    std::size_t freed = count;
    for (std::size_t k = 0; k < count; ++k) {
      if (!(shares_[k] > 0 && active_[k].multiplier < growth * shares_[k])) continue;
      growth = active_[k].multiplier / shares_[k];
      freed = k;
    }
    if (!(growth < kInfinity)) {
      proof_ = active_;
      for (std::size_t k = 0; k < count; ++k) proof_[k].multiplier = -shares_[k];
      proof_.push_back({constraint, 1});
      return false;
    }
    add_scaled(step_, -growth, remainder_);
    for (std::size_t k = 0; k < count; ++k) active_[k].multiplier -= growth * shares_[k];
    multiplier += growth;
    if (freed == count) {
      activate({constraint, multiplier}, std::sqrt(squares));
      return true;
    }
    release(freed);
  }
}

/// Householder's reflection turns the first spare row of the basis along the remainder.
void Projection::activate(Active added, double length) {
  const std::size_t count = active_.size();
  const double diagonal = -std::copysign(length, coordinates_[count]);
  add_scaled(remainder_, -diagonal, basis_.row(count));
  coordinates_[count] -= diagonal;
  const double factor = 1 / (diagonal * coordinates_[count]);
  for (std::size_t k = count; k < basis_.rows; ++k) {
    add_scaled(basis_.row(k), factor * coordinates_[k], remainder_);
  }
  coordinates_[count] = diagonal;
  std::copy(coordinates_.begin(), coordinates_.end(), factor_.row(count).begin());
  active_.push_back(added);
}

/// Givens's rotations make the factor a triangle again once a row has left it.
void Projection::release(std::size_t position) {
  const std::size_t count = active_.size() - 1;
  for (std::size_t k = position; k < count; ++k) {
    active_[k] = active_[k + 1];
    const auto row = factor_.row(k + 1);
    const double length = std::sqrt(square(row[k]) + square(row[k + 1]));
    const double cosine = row[k] / length;
    const double sine = row[k + 1] / length;
    for (std::size_t i = k + 1; i <= count; ++i) {
      double* const pair = &factor_(i, k);
      const double first = pair[0];
      pair[0] = cosine * first + sine * pair[1];
      pair[1] = cosine * pair[1] - sine * first;
    }
    rotate_rows(basis_.row(k), basis_.row(k + 1), cosine, sine);
    std::copy_n(row.begin(), k + 1, factor_.row(k).begin());
  }
  active_.pop_back();
}

bool Projection::solve() {
  restart();
  // Rounding can make the method cycle. Its last step is then still a fair one.
  for (std::size_t left = 10 * basis_.rows + 50; left > 0; --left) {
    const std::size_t broken = most_broken();
    if (broken == rooms.size()) break;
    if (!enforce(broken)) return false;
  }
  proof_ = active_;
  return true;
}

}  // namespace drobas
