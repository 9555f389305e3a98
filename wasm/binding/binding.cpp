#include <emscripten/bind.h>
#include <emscripten/emscripten.h>
#include <emscripten/val.h>

#include <cstdint>
#include <new>
#include <stdexcept>

#include "decode.hpp"
#include "module.hpp"
#include "tags.hpp"

namespace drobas::binding {
namespace {

/// A reply's first number.
enum class Ending { Done, Refused, Cancelled };

/// Thrown when the caller's cost has failed. JavaScript keeps the reason.
struct Cancelled {};

/// These outlive a call, so that JavaScript can write and read them in place.
struct Buffers {
  Vector request;
  Vector reply;
  emscripten::val price = emscripten::val::undefined();
};

Buffers& buffers() {
  static Buffers instance;
  return instance;
}

std::uintptr_t address(const double* data) { return reinterpret_cast<std::uintptr_t>(data); }

void refuse(Writer& out, const Error& error) {
  out.tape = {0, static_cast<double>(Ending::Refused)};
  out.count(static_cast<std::size_t>(error.code()));
  out.text(error.field());
  out.text(error.what());
}

void describe(Writer& out) {
  out.text("operation");
  out.count(operations().size());
  for (const Operation& operation : operations()) out.text(operation.name);
  write_list<ErrorCode>(out, "errorCode");
  write_tags(out);
}

/// Makes room for requests, and returns its address, or 0 if there is no memory for it.
std::uintptr_t reserve(std::size_t length) {
  buffers().reply = Vector();
  buffers().request = Vector();
  try {
    buffers().request.resize(length);
  } catch (const std::bad_alloc&) {
    return 0;
  }
  return address(buffers().request.data());
}

/// Runs the request, and returns the address of the reply: its length, its `Ending`, and the rest.
/// Operations count from 1, and 0 asks for the lists of tags.
/// An operation reads all of its request before it calls back, so a callback may call in again.
std::uintptr_t run(std::size_t operation, std::size_t length) {
  buffers().reply = Vector();
  Writer out;
  out.tape = {0, static_cast<double>(Ending::Done)};
  try {
    Reader in(std::span(buffers().request).first(length));
    if (operation == 0) {
      describe(out);
    } else {
      operations()[operation - 1].run(in, out);
    }
  } catch (const Error& error) {
    refuse(out, error);
  } catch (const Cancelled&) {
    out.tape = {0, static_cast<double>(Ending::Cancelled)};
  } catch (const std::exception&) {
    // All that the standard library throws here is for want of memory.
    refuse(out, Error(ErrorCode::LimitExceeded, "",
                      "There is not enough memory. Use fewer samples, nominals or products."));
  }
  out.tape[0] = static_cast<double>(out.tape.size());
  buffers().reply = std::move(out.tape);
  return address(buffers().reply.data());
}

void set_price(emscripten::val price) { buffers().price = std::move(price); }

}  // namespace

Custom foreign_cost() {
  return {[](std::span<const double> x, const Matrix& demands, std::span<double> values,
             std::span<double> slopes) {
    const bool priced =
        buffers()
            .price(address(x.data()), address(demands.data.data()), demands.rows, demands.columns,
                   address(values.data()), slopes.empty() ? 0 : address(slopes.data()))
            .as<bool>();
    if (!priced) throw Cancelled{};
  }};
}

}  // namespace drobas::binding

/// A plain export, since Embind's own wrapper would take a tenth of a small solve's time.
extern "C" EMSCRIPTEN_KEEPALIVE std::uintptr_t perform(std::size_t operation, std::size_t length) {
  return drobas::binding::run(operation, length);
}

EMSCRIPTEN_BINDINGS(drobas) {
  emscripten::function("reserve", &drobas::binding::reserve);
  emscripten::function("setPrice", &drobas::binding::set_price);
}
