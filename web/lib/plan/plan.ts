import { refuseStrayOptions } from "../../../wasm/api/requests/shapes.ts";
import { ORDER_WORK, Pace } from "./core/pace.ts";
import { readDecision, readLearnt } from "./core/replies.ts";
import { withSession } from "./core/session.ts";
import { readTask } from "./input/task.ts";
import { endOfLearning, makeLine } from "./line.ts";
import { dateWarnings, historyWarnings, shopNotes } from "./notes/shop-notes.ts";
import type { Line, Plan, PlanOptions, Sales } from "./types.ts";

/** Spending over the budget by this share of it is rounding. */
const ROUNDING = 1e-9;

/** The next order for each product, from its sales. */
export async function plan(sales: Sales, options: PlanOptions, ...stray: never[]): Promise<Plan> {
  refuseStrayOptions("plan", 2, stray);
  const task = readTask(sales, options);
  const { calendar, budget } = task;
  const count = task.products.length;
  const pace = new Pace(task, count * (task.start + 2 * ORDER_WORK));
  const lines: Line[] = [];
  let wanted = 0;

  const learnt = await withSession(task, async (session) => {
    await session.learn(task, pace);
    const learnt = readLearnt(session.call("learnt"));
    await pace.run(count, ORDER_WORK, (first, until) => session.call("decide", first, until));
    session.call("share");
    await pace.run(count, ORDER_WORK, (first, until) => {
      const reply = session.call("describe-lines", first, until);
      for (let index = first; index < until; index++) {
        const decision = readDecision(reply, task);
        const line = makeLine(task, learnt, index, decision);
        lines.push(line);
        wanted += Math.max(
          line.cost ?? 0,
          line.suggested ? 0 : decision.wanted * line.terms.unitCost,
        );
      }
    });
    return learnt;
  });
  pace.finish();

  const total = (key: "cost" | "expectedProfit" | "worstProfit") =>
    lines.reduce((sum, line) => sum + (line[key] ?? 0), 0);
  const spend = total("cost");
  const end = endOfLearning(task, learnt);
  const ticks = task.isLookBack ? learnt.evidence.ticks : task.open.filter((tick) => tick < end);
  const isOverBudget = budget !== null && spend > budget * (1 + ROUNDING);
  return {
    period: calendar.period,
    date: calendar.dateOf(task.dateTick),
    learnt: { periods: ticks.length, span: calendar.spanOf(ticks) },
    spend,
    expectedProfit: total("expectedProfit"),
    worstProfit: total("worstProfit"),
    lines,
    notes: shopNotes(
      [
        ...historyWarnings(task, learnt),
        ...dateWarnings(task, learnt),
        isOverBudget ? { code: "over-budget" } : wanted > spend && { code: "budget", wanted },
      ],
      task,
    ),
  };
}
