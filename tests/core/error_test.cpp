#include <array>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "support.hpp"

namespace drobas::tests {

TEST_CASE("messages show a number to ten digits, at any size") {
  // Against the C library. The tenth digit of a near tie may round either way.
  Random random(1, Purpose::Testing);
  for (int i = 0; i < 2000; ++i) {
    const double value = random.normal() * std::pow(10, i < 1000 ? i % 20 - 7 : i % 620 - 313);
    std::array<char, 32> text{};
    REQUIRE(std::snprintf(text.data(), text.size(), "%.10g", value) > 0);
    const double shown = std::strtod(show(value).c_str(), nullptr);
    REQUIRE(std::abs(shown - std::strtod(text.data(), nullptr)) <= 1e-9 * std::abs(value));
  }
  CHECK(show(0) == "0");
  CHECK(show(1000) == "1000");
  CHECK(show(-0.00125) == "-0.00125");
  CHECK(show(0.99999999999) == "1");
  CHECK(show(9999999999) == "9999999999");
  CHECK(show(1e10) == "1e+10");
  CHECK(show(2.5e-60) == "2.5e-60");
  CHECK(show(std::numeric_limits<double>::denorm_min()) == "4.940656458e-324");
  CHECK(show(-std::numeric_limits<double>::infinity()) == "-Infinity");
}

}  // namespace drobas::tests
