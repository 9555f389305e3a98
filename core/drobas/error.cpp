#include "drobas/error.hpp"

#include <cmath>

namespace drobas {

std::string Field::path() const {
  if (parent_ == nullptr) return name_;
  if (name_ == nullptr) return parent_->path() + "[" + show(static_cast<double>(index_)) + "]";
  const std::string prefix = parent_->path();
  return prefix.empty() ? name_ : prefix + "." + name_;
}

// Not by snprintf, which alone is 2% of the download.
std::string show(double value) {
  if (std::isnan(value)) return "NaN";
  if (value < 0) return std::string("-").append(show(-value));
  if (std::isinf(value)) return "Infinity";
  if (value == 0) return "0";
  // In two factors, since one power of ten could overflow.
  const double shift = 9 - std::floor(std::log10(value));
  const double half = std::floor(shift / 2);
  std::string digits =
      std::to_string(std::llround(value * std::pow(10, half) * std::pow(10, shift - half)));
  const int exponent = static_cast<int>(digits.size()) - 1 - static_cast<int>(shift);
  const bool plain = exponent >= -4 && exponent < 10;
  if (plain && exponent < 0) digits.insert(0, static_cast<std::size_t>(-exponent), '0');
  digits.insert(plain && exponent > 0 ? static_cast<std::size_t>(exponent) + 1 : 1, 1, '.');
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return plain ? digits : digits + (exponent < 0 ? "e" : "e+") + std::to_string(exponent);
}

void fail(ErrorCode code, const Field& field, const char* message) {
  throw Error(code, field.path(), message);
}

void reject(const Field& field, const char* rule, double value) {
  std::string message = field.path();
  message.append(" must ").append(rule).append(", but it is ").append(show(value)).append(".");
  throw Error(ErrorCode::InvalidArgument, field.path(), message);
}

void reject(const Field& field, const char* rule, double limit, double value) {
  reject(field, std::string(rule).append(" (").append(show(limit)).append(")").c_str(), value);
}

void require_location(const Field& field, double value) {
  if (!(std::abs(value) <= kLargest)) {
    reject(field, "be at most 1e50 in size (use larger units)", value);
  }
}

void require_locations(const Field& field, std::span<const double> values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i]) <= kLargest)) require_location(field[i], values[i]);
  }
}

void require_coefficient(const Field& field, double value) {
  require_location(field, value);
  if (value != 0 && std::abs(value) < kSmallest) {
    reject(field, "be at least 1e-50 in size (use smaller units)", value);
  }
}

void require_non_negative(const Field& field, double value) {
  if (!(value >= 0)) reject(field, "be at least 0", value);
  require_coefficient(field, value);
}

void require_positive(const Field& field, double value) {
  if (!(value > 0)) reject(field, "be above 0", value);
  require_coefficient(field, value);
}

void require_sum_of_squares(const Field& field, double value) {
  if (!(value >= 0)) reject(field, "be at least 0", value);
  if (value > 1e110 || (value > 0 && value < 1e-110)) {
    reject(field, "be between 1e-110 and 1e110 (change the units)", value);
  }
}

void require_length(const Field& field, std::size_t length, std::size_t expected) {
  if (length == expected) return;
  throw Error(ErrorCode::InvalidArgument, field.path(),
              field.path() + " must have a length of " + show(static_cast<double>(expected)) +
                  ", but it has " + show(static_cast<double>(length)) + ".");
}

}  // namespace drobas
