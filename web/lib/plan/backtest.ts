import type { Reader } from "../../../wasm/api/engine/tape.ts";
import { refuseStrayOptions } from "../../../wasm/api/requests/shapes.ts";
import { ORDER_WORK, Pace } from "./core/pace.ts";
import { readFlag, readLearnt, readPerformance, readTag } from "./core/replies.ts";
import { withSession } from "./core/session.ts";
import { tags } from "./core/tags.ts";
import { readTask } from "./input/task.ts";
import { historyWarnings, shopNotes } from "./notes/shop-notes.ts";
import type { Backtest, Period, PlanOptions, ReplayedProduct, Rule, Sales } from "./types.ts";

function readRule(reply: Reader, period: Period): Rule {
  const kind = readTag(reply, tags.rule);
  const window = reply.number();
  const sameWeekday = readFlag(reply);
  const unit = period === "row" ? "period" : period;
  const figures = sameWeekday ? `same weekday × ${window}` : `last ${window} ${unit}s`;
  const name = {
    last: `same as last ${sameWeekday ? "week" : unit}`,
    average: `average, ${figures}`,
    quantile: `quantile, ${figures}`,
    normal: `mean + z·sd, ${figures}`,
  }[kind];
  return { name, kind, window, sameWeekday, ...readPerformance(reply) };
}

function readRules(reply: Reader, period: Period) {
  if (!readFlag(reply)) return { rules: [], rival: null, stated: 0, held: true };
  const own: Rule = {
    name: "plan",
    kind: "plan",
    window: 0,
    sameWeekday: false,
    ...readPerformance(reply),
  };
  const rules = [own, ...reply.list(() => readRule(reply, period))];
  const rule = { ...readTag(reply, rules) };
  const [lead, stated] = [reply.number(), reply.number()];
  return { rules, rival: { rule, lead, clear: readFlag(reply) }, stated, held: readFlag(reply) };
}

function readOrders(reply: Reader, products: ReplayedProduct[], row: number | undefined): void {
  for (const product of products) {
    const order = reply.number();
    if (Number.isNaN(order)) continue;
    const [expected, worst] = [reply.number(), reply.number()];
    if (row === undefined) continue;
    product.orders[row] = order;
    product.expectedProfit[row] = expected;
    product.worstProfit[row] = worst;
  }
}

/** Orders for each past period from earlier figures only, and sets that beside the simple rules. */
export async function backtest(
  sales: Sales,
  options: PlanOptions,
  ...stray: never[]
): Promise<Backtest> {
  refuseStrayOptions("backtest", 2, stray);
  const task = readTask(sales, options);
  const { calendar } = task;
  const end = Math.min(task.start, (task.recorded.at(-1) ?? -1) + 1);
  const rowOf = new Map(calendar.ticks.map((tick, row) => [tick, row]));
  const blank = () => new Array<number | null>(calendar.ticks.length).fill(null);
  const products: ReplayedProduct[] = task.products.map(({ name }) => ({
    name,
    orders: blank(),
    expectedProfit: blank(),
    worstProfit: blank(),
    heldWorstCase: null,
  }));
  const workOfPeriod = products.length * ORDER_WORK;
  const pace = new Pace(task, end * workOfPeriod);

  const result = await withSession(task, async (session) => {
    session.load(task);
    // Scoring starts once the look-back is full, or halfway through a short history.
    session.call("start-replay", Math.min(task.span, Math.ceil(end / 2)));
    const scored: number[] = [];
    await pace.run(end, workOfPeriod, (first, until) => {
      const reply = session.call("replay", until);
      for (let tick = first; tick < until; tick++) {
        if (readFlag(reply)) scored.push(tick);
        readOrders(reply, products, rowOf.get(tick));
      }
    });
    const notes = shopNotes(historyWarnings(task, readLearnt(session.call("learnt"))), task);

    const reply = session.call("score");
    const records = reply.list(() => ({
      isScored: readFlag(reply),
      isStocked: readFlag(reply),
      held: readFlag(reply),
      failed: readFlag(reply),
    }));
    products.forEach((product, index) => {
      if (records[index]?.isStocked) product.heldWorstCase = records[index].held;
    });
    const { rules, rival, stated, held } = readRules(reply, calendar.period);
    const stocked = records.filter(({ isStocked }) => isStocked);
    const tally = { held: stocked.filter((record) => record.held).length, outOf: stocked.length };
    return {
      period: calendar.period,
      products,
      scored: {
        periods: scored.length,
        products: records.filter(({ isScored }) => isScored).length,
        span: calendar.spanOf(scored),
      },
      rules,
      rival,
      worstCase: { products: tally, stated, held },
      failed: products.filter((_, index) => records[index]?.failed).map(({ name }) => name),
      notes,
    };
  });
  pace.finish();
  return result;
}
