#include "drobas/plan/decision.hpp"
#include "drobas/plan/rules.hpp"
#include "module.hpp"
#include "tags.hpp"

// `write_list` finds each `name_of` in its enum's namespace. web/lib/plan/core/tags.ts has the
// same.
namespace drobas::forecast {

std::string_view name_of(Period tag) {
  switch (tag) {
    case Period::Day:
      return "day";
    case Period::Week:
      return "week";
    case Period::Month:
      return "month";
    case Period::Quarter:
      return "quarter";
    case Period::Year:
      return "year";
    case Period::Undated:
      return "row";
  }
  return {};
}

}  // namespace drobas::forecast

namespace drobas::plan {

std::string_view name_of(LastPeriod tag) {
  switch (tag) {
    case LastPeriod::Judge:
      return "auto";
    case LastPeriod::Finished:
      return "finished";
    case LastPeriod::Unfinished:
      return "unfinished";
  }
  return {};
}

std::string_view name_of(Guard tag) {
  switch (tag) {
    case Guard::Mismatch:
      return "mismatch";
    case Guard::Profit:
      return "profit";
  }
  return {};
}

std::string_view name_of(Family tag) {
  switch (tag) {
    case Family::Poisson:
      return "poisson";
    case Family::Normal:
      return "normal";
    case Family::Empirical:
      return "empirical";
    case Family::Auto:
      return "auto";
  }
  return {};
}

std::string_view name_of(Reason tag) {
  switch (tag) {
    case Reason::Forecast:
      return "forecast";
    case Reason::Chosen:
      return "chosen";
    case Reason::SmallCounts:
      return "small-counts";
    case Reason::LargeNumbers:
      return "large-numbers";
    case Reason::Fractions:
      return "fractions";
    case Reason::Uneven:
      return "uneven";
  }
  return {};
}

std::string_view name_of(Obstacle tag) {
  switch (tag) {
    case Obstacle::None:
      return "none";
    case Obstacle::LeftOut:
      return "left-out";
    case Obstacle::NoMargin:
      return "no-margin";
    case Obstacle::FreeLeftovers:
      return "free-leftovers";
    case Obstacle::NoHistory:
      return "no-history";
    case Obstacle::ClosedWeekday:
      return "closed-weekday";
    case Obstacle::Failed:
      return "failed";
  }
  return {};
}

std::string_view name_of(Rule::Kind tag) {
  switch (tag) {
    case Rule::Kind::Last:
      return "last";
    case Rule::Kind::Average:
      return "average";
    case Rule::Kind::Quantile:
      return "quantile";
    case Rule::Kind::Normal:
      return "normal";
  }
  return {};
}

}  // namespace drobas::plan

void drobas::binding::write_tags(Writer& out) {
  write_list<Belief>(out, "family");
  write_list<forecast::Period>(out, "period");
  write_list<plan::LastPeriod>(out, "lastPeriod");
  write_list<plan::Guard>(out, "guard");
  write_list<plan::Family>(out, "lookBackFamily");
  write_list<plan::Reason>(out, "reason");
  write_list<plan::Obstacle>(out, "obstacle");
  write_list<plan::Rule::Kind>(out, "rule");
}
