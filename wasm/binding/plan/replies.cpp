#include "replies.hpp"

#include <initializer_list>

#include "drobas/plan/curves.hpp"

namespace drobas::binding {
namespace {

void write_each(Writer& out, std::initializer_list<double> values) {
  for (const double value : values) out.number(value);
}

void write_flags(Writer& out, std::initializer_list<bool> flags) {
  for (const bool flag : flags) out.number(flag ? 1 : 0);
}

void write_rows(Writer& out, const plan::Rows& rows) {
  out.count(rows.size());
  for (const std::size_t row : rows) out.count(row);
}

void write_performance(Writer& out, const plan::Performance& result) {
  write_each(out, {result.mean_profit, result.spread, result.waste, result.lost_sales, result.stock,
                   result.service, result.fill_rate});
}

}  // namespace

void write(Writer& out, const plan::Range& range) {
  write_each(out, {range.mean, range.low, range.high});
}

void write(Writer& out, const plan::Outcome& outcome) {
  write_each(out, {outcome.order, outcome.cost, outcome.expected_profit, outcome.worst_profit,
                   outcome.sell_out_chance});
}

void write(Writer& out, const plan::Evidence& evidence) {
  write_rows(out, evidence.recent);
  write_rows(out, evidence.rows);
  write_flags(out, {evidence.few_weekdays, evidence.launch.has_value()});
  if (evidence.launch) out.count(*evidence.launch);
}

void write(Writer& out, const plan::Unfinished& unfinished) {
  out.count(unfinished.row);
  write_each(out, {unfinished.sold, unfinished.expected});
}

void write(Writer& out, const forecast::Effects& effects) {
  write_each(out, {effects.weekday, effects.season, effects.promotion, effects.price});
  out.numbers(effects.drivers);
}

void write(Writer& out, const plan::Line& line) {
  write(out, line.outcome);
  write(out, line.range);
  write_each(out, {line.carried, line.runs_out, line.without_caution, line.without_packs});
  write_optional(out, line.suggested);
  write_optional(out, line.effects);
  const plan::Estimate& estimate = line.estimate;
  write_flags(out, {estimate.posterior.has_value()});
  if (!estimate.posterior) return;
  out.count(estimate.posterior->belief().index());
  out.count(static_cast<std::size_t>(estimate.reason));
  write_flags(out, {estimate.empirical, estimate.poor_fit});
  write(out, *estimate.posterior);
}

void write_workings(Writer& out, const plan::Offer& offer, double order) {
  const plan::Estimate& demand = offer.need().demand;
  if (demand.empirical) {
    write_flags(out, {true});
    out.numbers(demand.nominal.as<Discrete>()->values.data);
  } else {
    write_flags(out, {false});
    write(out, demand.nominal);
  }
  write_each(out, {offer.radius(), offer.holding(), offer.terms().margin(), offer.salvage()});
  const auto outcomes = plan::outcome_curve(offer, order);
  out.count(outcomes.size());
  for (const plan::Outcome& outcome : outcomes) write(out, outcome);
  const auto demands = plan::demand_curve(offer, order);
  out.count(demands.size());
  for (const auto& point : demands) write_each(out, {point.demand, point.fitted, point.worst});
}

void write(Writer& out, const plan::Replay& replay) {
  out.count(replay.products().size());
  for (const auto& product : replay.products()) {
    write_flags(out, {product.scored, product.stocked, product.record.held(), product.failed});
  }
  const plan::Scoreboard& board = replay.scoreboard();
  write_flags(out, {board.periods() > 0});
  if (board.periods() == 0) return;
  write_performance(out, board.performance(0));
  out.count(replay.rules().size());
  std::size_t strategy = 0;
  for (const plan::Rule& rule : replay.rules()) {
    out.count(static_cast<std::size_t>(rule.kind));
    out.count(rule.window);
    write_flags(out, {rule.same_weekday});
    write_performance(out, board.performance(++strategy));
  }
  const plan::Rival rival = board.rival();
  const plan::Record mean = replay.mean_record();
  out.count(rival.strategy);
  write_each(out, {rival.lead, mean.stated});
  write_flags(out, {rival.clear, mean.held()});
}

}  // namespace drobas::binding
