import type { Reader } from "../../../wasm/api/engine/tape.ts";
import { readNominal } from "../../../wasm/api/replies.ts";
import { invalid, refuseStrayOptions } from "../../../wasm/api/requests/shapes.ts";
import type { ScalarDistribution } from "../../../wasm/api/types/distributions.ts";
import { Pace } from "./core/pace.ts";
import {
  numbersNamed,
  readDecision,
  readEffects,
  readFlag,
  readLearnt,
  readOptional,
  readOutcome,
  readRange,
} from "./core/replies.ts";
import { withSession } from "./core/session.ts";
import { readTask, type Task } from "./input/task.ts";
import { makeLine, ticksLearnt } from "./line.ts";
import type { Explanation, PlanOptions, Sales, Terms } from "./types.ts";

const ROWS_SHOWN = 120;
const PERIODS_AHEAD = 7;

type Workings = Pick<Explanation, "outcomes" | "demands" | "problem">;

function readWorkings(reply: Reader, { guard }: Task, terms: Terms): Workings {
  const nominal = (
    readFlag(reply) ? { type: "discrete", values: reply.numbers() } : readNominal(reply)
  ) as ScalarDistribution;
  const read = numbersNamed("radius", "holding", "backorder", "salvage");
  const { radius, holding, backorder, salvage } = read(reply);
  const { price, unitCost, packSize } = terms;
  const cost =
    guard === "profit"
      ? { type: "profit" as const, price, unitCost, salvage }
      : { type: "newsvendor" as const, holding, backorder };
  return {
    problem: { nominal, radius, cost, ...(packSize > 0 && { step: packSize }) },
    outcomes: reply.list(() => readOutcome(reply)),
    demands: reply.list(() => numbersNamed("demand", "fitted", "worst")(reply)),
  };
}

/** The rows of `dates` to show, which end with the last figure before the date. */
function rowsShown({ calendar: { ticks }, recorded, start, span }: Task): number[] {
  const last = recorded.findLast((tick) => tick < start) ?? -1;
  const rows = [...ticks.keys()].filter((row) => (ticks[row] as number) <= last);
  return rows.filter(
    (row) => row >= rows.length - ROWS_SHOWN || (ticks[row] as number) > last - span,
  );
}

/** Everything behind one product's line: its past forecasts, those to come, and its curves. */
export async function explain(
  sales: Sales,
  name: string,
  options: PlanOptions,
  ...stray: never[]
): Promise<Explanation> {
  refuseStrayOptions("explain", 3, stray);
  const task = readTask(sales, options);
  const { calendar, products, start } = task;
  const index = products.findIndex((product) => product.name === name);
  const product = products[index] ?? invalid("name", "the name of a series", name);
  const rows = rowsShown(task);
  const firstTick = calendar.ticks[rows[0] ?? -1] ?? start;
  const pace = new Pace(task, products.length * start);

  const explanation = await withSession(task, async (session) => {
    await session.learn(task, pace, firstTick);
    const learnt = readLearnt(session.call("learnt"));
    session.call("decide", index, index + 1);
    const decision = readDecision(session.call("describe-lines", index, index + 1), task);
    const line = makeLine(task, learnt, index, decision);
    const used = new Set(ticksLearnt(task, learnt, index, decision));

    const reply = session.call("forecasts", index, PERIODS_AHEAD);
    const forecasts = reply.list(() => readOptional(reply, readRange));
    const past = rows.map((row) => {
      const tick = calendar.ticks[row] as number;
      const sold = product.sales[tick] as number;
      return {
        row,
        date: calendar.dates?.[row] ?? null,
        sold: Number.isNaN(sold) ? null : sold,
        forecast: forecasts[tick - start + forecasts.length] ?? null,
        used: used.has(tick),
      };
    });
    const ahead = Array.from({ length: PERIODS_AHEAD }, (_, step) => ({
      date: calendar.dateOf(task.dateTick + step),
      forecast: readOptional(reply, readRange),
      effects: readEffects(reply, task),
    }));
    const workings: Workings =
      line.posterior && decision.obstacle === "none"
        ? readWorkings(session.call("workings", index), task, line.terms)
        : { outcomes: [], demands: [], problem: null };
    return { period: calendar.period, line, past, ahead, ...workings };
  });
  pace.finish();
  return explanation;
}
