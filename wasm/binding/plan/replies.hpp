#pragma once

#include <optional>

#include "drobas/plan/line.hpp"
#include "drobas/plan/replay.hpp"
#include "encode.hpp"

// web/lib/plan/core/replies.ts reads what these write.
namespace drobas::binding {

void write(Writer& out, const plan::Range& range);
void write(Writer& out, const plan::Outcome& outcome);
void write(Writer& out, const plan::Evidence& evidence);
void write(Writer& out, const plan::Unfinished& unfinished);
void write(Writer& out, const forecast::Effects& effects);
void write(Writer& out, const plan::Line& line);
void write(Writer& out, const plan::Replay& replay);
/// The problem that the offer solves, and its curves about `order`.
void write_workings(Writer& out, const plan::Offer& offer, double order);

template <class Value>
void write_optional(Writer& out, const std::optional<Value>& value) {
  out.number(value ? 1 : 0);
  if (value) write(out, *value);
}

}  // namespace drobas::binding
