#pragma once

#include <cstddef>
#include <exception>
#include <span>
#include <string>
#include <utility>

namespace drobas {

enum class ErrorCode {
  InvalidArgument,
  EmptyAmbiguitySet,
  Unbounded,
  Infeasible,
  LimitExceeded,
  Unsupported,
};

/// Every failure of the library. The message says what to change.
class Error : public std::exception {
 public:
  Error(ErrorCode code, std::string field, std::string message)
      : code_(code), field_(std::move(field)), message_(std::move(message)) {}

  [[nodiscard]] ErrorCode code() const { return code_; }
  /// The input at fault, such as "cost.holding", or empty.
  [[nodiscard]] const std::string& field() const { return field_; }
  [[nodiscard]] const char* what() const noexcept override { return message_.c_str(); }

 private:
  ErrorCode code_;
  std::string field_;
  std::string message_;
};

/// The path to an input, spelt out only on failure. A child must not outlive its parent.
class Field {
 public:
  Field(const char* name) : name_(name) {}

  Field operator/(const char* name) const { return {this, name, 0}; }
  Field operator[](std::size_t index) const { return {this, nullptr, index}; }
  [[nodiscard]] std::string path() const;

 private:
  Field(const Field* parent, const char* name, std::size_t index)
      : parent_(parent), name_(name), index_(index) {}

  const Field* parent_ = nullptr;
  const char* name_;
  std::size_t index_ = 0;
};

/// Sizes stay within these, so that the variance of a price times a quantity is a normal double.
inline constexpr double kLargest = 1e50;
inline constexpr double kSmallest = 1e-50;

/// A number as messages show it, to ten digits.
std::string show(double value);

[[noreturn]] void fail(ErrorCode code, const Field& field, const char* message);
/// Throws "<field> must <rule>, but it is <value>."
[[noreturn]] void reject(const Field& field, const char* rule, double value);
/// Throws "<field> must <rule> (<limit>), but it is <value>."
[[noreturn]] void reject(const Field& field, const char* rule, double limit, double value);

/// Any sign, at most `kLargest` in size.
void require_location(const Field& field, double value);
void require_locations(const Field& field, std::span<const double> values);
/// Zero, or of a size between `kSmallest` and `kLargest`.
void require_coefficient(const Field& field, double value);
void require_non_negative(const Field& field, double value);
void require_positive(const Field& field, double value);
/// Zero, or the square of a size that `require_positive` takes, summed over data.
void require_sum_of_squares(const Field& field, double value);
void require_length(const Field& field, std::size_t length, std::size_t expected);

}  // namespace drobas
