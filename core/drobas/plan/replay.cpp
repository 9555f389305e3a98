#include "drobas/plan/replay.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace drobas::plan {
namespace {

/// Demand that is unmet by less than this share of it is rounding in the stock's sums.
constexpr double kUnmetByRounding = 1e-9;

/// Cuts each order by the same share. What whole packs leave unspent goes to the next product.
void cut_evenly(Vector& orders, std::span<const Decision> decisions, double budget) {
  double wanted = 0;
  for (std::size_t k = 0; k < orders.size(); ++k) {
    if (orders[k] > 0) wanted += orders[k] * decisions[k].offer->terms().unit_cost;
  }
  if (wanted <= budget) return;
  double purse = 0;
  for (std::size_t k = 0; k < orders.size(); ++k) {
    if (orders[k] == 0) continue;
    const double cost = decisions[k].offer->terms().unit_cost;
    const double pack = decisions[k].offer->pack();
    if (cost == 0) continue;
    purse = std::max(0.0, purse + orders[k] * cost * budget / wanted);
    const double affordable = pack > 0 ? pack * std::floor(purse / cost / pack) : purse / cost;
    orders[k] = std::min(orders[k], affordable);
    purse -= orders[k] * cost;
  }
}

}  // namespace

Replay::Replay(Model& model, const std::vector<Terms>& terms, const Policy& policy,
               std::size_t first_scored)
    : model_(model),
      policy_(policy),
      first_scored_(first_scored),
      rules_(simple_rules(model.history().period)),
      scoreboard_(rules_.size() + 1),
      products_(terms.size()),
      decisions_(terms.size()) {
  for (const Terms& given : terms) {
    books_.push_back({given, std::vector<Holding>(rules_.size() + 1)});
    books_.back().terms.order.reset();
  }
}

bool Replay::step() {
  const std::size_t row = model_.row();
  for (std::size_t product = 0; product < books_.size(); ++product) {
    Book& book = books_[product];
    const std::size_t arrival = row + book.terms.lead_time;
    book.terms.stock = book.holdings.front().shelf.stock_for(arrival, book.terms.shelf_life);
    // Nothing is delivered on a closed day.
    const bool due = row >= book.due && !model_.is_closed(arrival);
    decisions_[product] = due ? decide(model_, product, book.terms, policy_) : Decision{};
  }
  share_budget(decisions_, policy_.budget);
  for (std::size_t product = 0; product < books_.size(); ++product) place_plan(product);
  for (std::size_t rule = 0; rule < rules_.size(); ++rule) place_rule(rule);

  model_.advance();
  const bool scoring = row >= first_scored_ && !model_.unfinished();
  for (std::size_t product = 0; product < books_.size(); ++product) {
    if (standing_obstacle(books_[product].terms) == Obstacle::None) trade(product, row, scoring);
  }
  return scoreboard_.end_period();
}

void Replay::place_plan(std::size_t product) {
  Decision& decision = decisions_[product];
  Product& result = products_[product];
  result.latest.reset();
  try {
    if (decision.offer) result.latest = decision.offer->outcome(decision.order);
  } catch (const Error&) {
    decision = {Obstacle::Failed};
  }
  result.failed = result.failed || decision.obstacle == Obstacle::Failed;
  if (!result.latest) return;

  Book& book = books_[product];
  const std::size_t cover = book.terms.cover;
  const std::size_t arrival = model_.row() + book.terms.lead_time;
  book.holdings.front().shelf.order(decision.order, arrival);
  const auto open = static_cast<double>(model_.open_periods(arrival, cover));
  book.deliveries.push_back({arrival, result.latest->worst_profit / open});
  // Orders fall in row 1 and every `cover` rows from it, so that products share their deliveries.
  book.due = (model_.row() + cover - 1) / cover * cover + 1;
}

void Replay::place_rule(std::size_t rule) {
  const auto shelf = [&](Book& book) -> Shelf& { return book.holdings[rule + 1].shelf; };
  const auto arrival = [&](const Book& book) { return model_.row() + book.terms.lead_time; };
  Vector orders(books_.size());
  for (std::size_t product = 0; product < books_.size(); ++product) {
    Book& book = books_[product];
    if (const auto& offer = decisions_[product].offer) {
      const double stock = shelf(book).stock_for(arrival(book), book.terms.shelf_life);
      orders[product] = book.recent.order(rules_[rule], stock, *offer, model_);
    }
  }
  cut_evenly(orders, decisions_, policy_.budget);
  for (std::size_t product = 0; product < books_.size(); ++product) {
    shelf(books_[product]).order(orders[product], arrival(books_[product]));
  }
}

void Replay::trade(std::size_t product, std::size_t row, bool scoring) {
  Book& book = books_[product];
  Product& result = products_[product];
  const Terms& terms = book.terms;
  const double figure = forecast::figure(model_.history().products[product].sales, row);
  const double demand = std::isnan(figure) ? 0 : figure;
  if (!std::isnan(figure)) book.recent.add(row, figure);

  auto& deliveries = book.deliveries;
  if (deliveries.size() > 1 && deliveries[1].arrival <= row) deliveries.erase(deliveries.begin());
  const bool supplied = !deliveries.empty() && deliveries.front().arrival <= row &&
                        row < deliveries.front().arrival + terms.cover;
  const bool scored = scoring && supplied && !std::isnan(figure);
  const bool after_delivery = scored && !std::exchange(deliveries.front().scored, true);
  if (scored) {
    scoreboard_.add_demand(demand, after_delivery);
    result.scored = true;
    result.stocked = result.stocked || book.holdings.front().shelf.stock(row) > 0;
    result.record.stated += deliveries.front().stated;
  }
  for (std::size_t strategy = 0; strategy < book.holdings.size(); ++strategy) {
    Holding& holding = book.holdings[strategy];
    const double sold = holding.shelf.sell(demand, row);
    holding.waste += holding.shelf.close(row, terms.shelf_life);
    if (model_.is_closed(row)) continue;
    const double waste = std::exchange(holding.waste, 0);
    if (!scored) continue;
    const double profit = terms.margin() * sold - terms.loss() * waste;
    const bool was_out = holding.sold_out && !after_delivery;
    holding.sold_out = was_out || demand - sold > kUnmetByRounding * demand;
    scoreboard_.add_trade(strategy, {profit, waste, demand - sold, holding.shelf.stock(row),
                                     holding.sold_out && !was_out});
    if (strategy == 0) result.record.earned += profit;
  }
}

Record Replay::mean_record() const {
  Record mean;
  for (const Product& product : products_) {
    if (!product.scored) continue;
    mean.earned += product.record.earned / scoreboard_.periods();
    mean.stated += product.record.stated / scoreboard_.periods();
  }
  return mean;
}

}  // namespace drobas::plan
