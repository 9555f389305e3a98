#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "drobas/math/matrix.hpp"

namespace drobas::forecast {

enum class Period { Day, Week, Month, Quarter, Year, Undated };

inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

/// A product's memory and time grow with the square of the number of drivers.
inline constexpr std::size_t kMostDrivers = 20;

/// A column's figure in a row. A column may stop early, or be empty: the rest of it is unknown.
inline double figure(std::span<const double> column, std::size_t row) {
  return row < column.size() ? column[row] : kUnknown;
}

/// One product's columns. A figure is `kUnknown`, or from 0 to `kLargest`.
struct Series {
  Vector sales;
  Vector promotion;  ///< 1 during a promotion. Unknown counts as 0.
  Vector price;      ///< Unknown, or 0, is the last one known.
  Vector sold_out;   ///< 1 where `sales` is only a lower bound on demand.
};

/// A shop's past, and what is known of its future. Rows are consecutive periods, with no gaps.
struct History {
  Period period = Period::Undated;
  int first_day = 0;  ///< Row 0's date, in days since 1970-01-01.
  std::vector<Series> products;
  std::vector<Vector> drivers;  ///< What the whole shop shares, such as the weather.
  Vector closed;                ///< 1 in rows that are known beforehand to have no demand.
};

}  // namespace drobas::forecast
