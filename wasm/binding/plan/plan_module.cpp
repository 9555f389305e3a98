#include <array>

#include "module.hpp"
#include "replies.hpp"
#include "requests.hpp"

namespace drobas::binding {
namespace {

/// A plan or a replay takes many calls, so that JavaScript can report progress and stop between
/// them.
struct Job {
  std::optional<plan::Model> model;
  /// For each row from the first that was asked for, each product's forecast from earlier rows.
  std::vector<std::vector<std::optional<forecast::Demand>>> past;
  plan::Policy policy;
  std::vector<plan::Terms> terms;
  std::vector<plan::Decision> decisions;
  std::optional<plan::Replay> replay;
};

Job& job() {
  static Job instance;
  return instance;
}

void run_load(Reader& in, Writer& /*out*/) {
  job().replay.reset();
  job().model.reset();
  job().past = {};
  forecast::History history = read_history(in);
  job().model.emplace(std::move(history), read_model_options(in));
}

void run_learn(Reader& in, Writer& /*out*/) {
  plan::Model& model = *job().model;
  const std::size_t until = in.count();
  const std::size_t remember_from = in.count();
  for (; model.row() < until; model.advance()) {
    if (model.row() < remember_from) continue;
    auto& forecasts = job().past.emplace_back(model.is_closed(model.row()) ? 0 : model.products());
    for (std::size_t product = 0; product < forecasts.size(); ++product) {
      forecasts[product] = model.demand(product, model.row(), 1);
    }
  }
}

void run_learnt(Reader& /*in*/, Writer& out) {
  const plan::Model& model = *job().model;
  write_optional(out, model.unfinished());
  write(out, model.evidence({}, model.row()));
}

void run_terms(Reader& in, Writer& /*out*/) {
  job().policy = read_policy(in);
  job().terms = read_terms(in);
  job().decisions.assign(job().terms.size(), {});
}

void run_decide(Reader& in, Writer& /*out*/) {
  const std::size_t first = in.count();
  const std::size_t until = in.count();
  for (std::size_t product = first; product < until; ++product) {
    job().decisions[product] =
        plan::decide(*job().model, product, job().terms[product], job().policy);
  }
}

void run_share(Reader& /*in*/, Writer& /*out*/) {
  plan::share_budget(job().decisions, job().policy.budget);
}

void run_describe(Reader& in, Writer& out) {
  const plan::Model& model = *job().model;
  const std::size_t first = in.count();
  const std::size_t until = in.count();
  for (std::size_t product = first; product < until; ++product) {
    const plan::Decision& decision = job().decisions[product];
    const auto line = plan::describe(model, product, decision);
    out.count(static_cast<std::size_t>(decision.offer && !line ? plan::Obstacle::Failed
                                                               : decision.obstacle));
    out.number(model.is_whole(product) ? 1 : 0);
    out.number(decision.wanted);
    write(out, model.evidence(product, model.row() + job().terms[product].lead_time));
    write_optional(out, line);
  }
}

void write_range(Writer& out, const std::optional<plan::Estimate>& estimate) {
  write_optional(out, estimate ? std::optional(estimate->range()) : std::nullopt);
}

void run_forecasts(Reader& in, Writer& out) {
  const plan::Model& model = *job().model;
  const std::size_t product = in.count();
  out.count(job().past.size());
  for (const auto& forecasts : job().past) {
    const auto demand = forecasts.empty() ? std::nullopt : forecasts[product];
    write_range(out, demand ? std::optional(plan::Estimate::of(*demand)) : std::nullopt);
  }
  const std::size_t until = model.row() + in.count();
  for (std::size_t row = model.row(); row < until; ++row) {
    const bool open = !model.is_closed(row);
    write_range(out,
                open ? model.estimate(product, row, 1, job().terms[product].family) : std::nullopt);
    write_optional(out, open ? model.effects(product, row) : std::nullopt);
  }
}

void run_workings(Reader& in, Writer& out) {
  const plan::Decision& decision = job().decisions[in.count()];
  write_workings(out, *decision.offer, decision.order);
}

void run_start_replay(Reader& in, Writer& /*out*/) {
  job().replay.emplace(*job().model, job().terms, job().policy, in.count());
}

/// For each row: whether it was scored, and then each product's order and profits, or NaN.
void run_replay(Reader& in, Writer& out) {
  plan::Replay& replay = *job().replay;
  const std::size_t until = in.count();
  while (job().model->row() < until) {
    out.number(replay.step() ? 1 : 0);
    for (const auto& product : replay.products()) {
      out.number(product.latest ? product.latest->order : forecast::kUnknown);
      if (!product.latest) continue;
      out.number(product.latest->expected_profit);
      out.number(product.latest->worst_profit);
    }
  }
}

void run_score(Reader& /*in*/, Writer& out) { write(out, *job().replay); }

}  // namespace

std::span<const Operation> operations() {
  static constexpr auto kOperations = std::to_array<Operation>({
      {"load", run_load},
      {"learn", run_learn},
      {"learnt", run_learnt},
      {"terms", run_terms},
      {"decide", run_decide},
      {"share", run_share},
      {"describe-lines", run_describe},
      {"forecasts", run_forecasts},
      {"workings", run_workings},
      {"start-replay", run_start_replay},
      {"replay", run_replay},
      {"score", run_score},
  });
  return kOperations;
}

}  // namespace drobas::binding
