#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "drobas/math/matrix.hpp"

// A call crosses as one array of doubles each way. Embind's value objects would cost a call for
// each field, which is more than a small solve takes. wasm/api/engine/tape.ts is the other end.
namespace drobas::binding {

class Reader {
 public:
  explicit Reader(std::span<const double> tape) : rest_(tape) {}

  double number() { return take(1)[0]; }
  std::size_t count() { return static_cast<std::size_t>(number()); }
  bool flag() { return number() != 0; }
  std::uint64_t seed() { return static_cast<std::uint64_t>(static_cast<std::int64_t>(number())); }
  Vector numbers() { return copy(count()); }
  Matrix matrix() {
    const std::size_t rows = count();
    const std::size_t columns = count();
    return {rows, columns, copy(rows * columns)};
  }
  [[nodiscard]] std::size_t left() const { return rest_.size(); }

 private:
  std::span<const double> take(std::size_t length) {
    const auto taken = rest_.first(length);
    rest_ = rest_.subspan(length);
    return taken;
  }
  Vector copy(std::size_t length) {
    const auto taken = take(length);
    return {taken.begin(), taken.end()};
  }

  std::span<const double> rest_;
};

class Writer {
 public:
  Writer() { tape.reserve(32); }

  void number(double value);
  void count(std::size_t value) { number(static_cast<double>(value)); }
  void numbers(std::span<const double> values);
  void matrix(const Matrix& values);
  /// ASCII, a character to a number.
  void text(std::string_view characters);

  Vector tape;
};

}  // namespace drobas::binding
