#include "tape.hpp"

namespace drobas::binding {

__attribute__((flatten, noinline)) void Writer::number(double value) { tape.push_back(value); }

void Writer::numbers(std::span<const double> values) {
  count(values.size());
  if (values.size() == 1) return number(values[0]);
  tape.insert(tape.end(), values.begin(), values.end());
}

void Writer::matrix(const Matrix& values) {
  count(values.rows);
  count(values.columns);
  tape.insert(tape.end(), values.data.begin(), values.data.end());
}

void Writer::text(std::string_view characters) {
  count(characters.size());
  for (const char character : characters) number(character);
}

}  // namespace drobas::binding
