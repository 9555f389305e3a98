#include "requests.hpp"

#include <cmath>

namespace drobas::binding {
namespace {

std::optional<double> number_if_given(Reader& in) {
  const double value = in.number();
  if (std::isnan(value)) return {};
  return value;
}

}  // namespace

forecast::History read_history(Reader& in) {
  forecast::History history;
  history.period = static_cast<forecast::Period>(in.count());
  history.first_day = static_cast<int>(in.number());
  history.closed = in.numbers();
  history.drivers.resize(in.count());
  for (Vector& driver : history.drivers) driver = in.numbers();
  history.products.resize(in.count());
  for (forecast::Series& series : history.products) {
    series = {.sales = in.numbers(),
              .promotion = in.numbers(),
              .price = in.numbers(),
              .sold_out = in.numbers()};
  }
  return history;
}

plan::ModelOptions read_model_options(Reader& in) {
  plan::ModelOptions options{.forecasts = in.flag(),
                             .look_back = {.span = in.count(), .same_weekday = in.flag()},
                             .last_period = static_cast<plan::LastPeriod>(in.count())};
  options.look_back.recorded.resize(in.count());
  for (std::size_t& row : options.look_back.recorded) row = in.count();
  return options;
}

plan::Policy read_policy(Reader& in) {
  return {.caution = in.number(),
          .guard = static_cast<plan::Guard>(in.count()),
          .budget = number_if_given(in).value_or(kInfinity)};
}

std::vector<plan::Terms> read_terms(Reader& in) {
  std::vector<plan::Terms> all(in.count());
  for (plan::Terms& terms : all) {
    terms = {.price = in.number(),
             .unit_cost = in.number(),
             .leftover_value = in.number(),
             .pack_size = number_if_given(in),
             .stock = in.number(),
             .lead_time = in.count(),
             .cover = in.count(),
             .shelf_life = static_cast<std::size_t>(number_if_given(in).value_or(plan::kKeeps)),
             .service_level = number_if_given(in),
             .order = number_if_given(in),
             .left_out = in.flag(),
             .family = static_cast<plan::Family>(in.count())};
  }
  return all;
}

}  // namespace drobas::binding
