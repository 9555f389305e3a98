#pragma once

#include <functional>

#include "drobas/math/function_ref.hpp"
#include "drobas/math/interval.hpp"

namespace drobas {

using RealFunction = std::function<double(double)>;

/// The integral over a finite range by adaptive Gauss-Kronrod, to about 1e-10 relative or better.
/// No part of the range is halved more often than `halvings`.
double integrate(FunctionRef<double(double)> f, Interval range, unsigned halvings = 10);

/// Where an increasing f crosses zero, searched for outwards from `start` in strides that double
/// from `stride`. Infinite if it never does.
double find_root(FunctionRef<double(double)> f, double start, double stride);

/// A function's value and its derivative.
struct Sloped {
  double value;
  double slope;
};

/// The same by Newton's method, for an f whose values and arguments are of the order of 1.
double newton_root(FunctionRef<Sloped(double)> f, double start);

}  // namespace drobas
