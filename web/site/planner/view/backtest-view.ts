import type { Rule } from "dro-bas/plan";
import { type Child, html } from "../../../kit/dom.ts";
import { fixed, percent } from "../../../kit/format.ts";
import type { Session } from "../session.ts";
import type { Sales } from "../shop/shop.ts";
import { counted, dateSpan, listed, money, noun } from "../words/phrases.ts";
import { ruleName, ruleWindow, verdict, worstCaseRecord } from "../words/verdict.ts";
import type { PlannerWorker } from "../worker/client.ts";
import type { Replay } from "../worker/protocol.ts";
import {
  byId,
  endWork,
  failure,
  headline,
  hint,
  notice,
  numberTable,
  redraw,
  scrolling,
  startWork,
} from "./controls.ts";

/** The plan, and each kind of simple rule with the window that served it best. */
function bestOfEachKind(rules: readonly Rule[]): Rule[] {
  const best = new Map<Rule["kind"], Rule>();
  for (const rule of rules) {
    if (rule.meanProfit > (best.get(rule.kind)?.meanProfit ?? -Infinity)) best.set(rule.kind, rule);
  }
  return [...best.values()];
}

function resultsTable({ rules, period, scored }: Replay) {
  const shown = bestOfEachKind(rules);
  const best = Math.max(...shown.map(({ meanProfit }) => meanProfit));
  const missed = Math.max(...shown.map(({ waste, lostSales }) => waste + lostSales));
  const units = (value: number) => fixed(value, [10, 1000].filter((size) => missed < size).length);
  const stocked = shown.some(({ stock }) => stock > 0);
  const rows = shown.map((rule) => [
    html("span", {}, ruleName(rule, period), html("small", {}, ruleWindow(rule, period))),
    html(rule.meanProfit === best ? "strong" : "span", {}, money(rule.meanProfit, best)),
    `±${money(rule.spread, best)}`,
    units(rule.waste),
    units(rule.lostSales),
    ...(stocked ? [units(rule.stock), percent(rule.service)] : []),
  ]);
  const heads = ["Ordering by", "Average profit", "Swing", "Waste", "Lost sales"];
  const table = numberTable([...heads, ...(stocked ? ["Stock held", "Service"] : [])], rows);
  const when = scored.span ? `, ${dateSpan(period, scored.span)}` : "";
  const scope = `${counted(scored.products, "product")} over ${counted(scored.periods, noun(period))}`;
  table.prepend(html("caption", {}, `Per ${noun(period)}, for ${scope}${when}`));
  table.classList.add("backtest");
  return table;
}

/** The backtest in words, and its table. */
export function backtestReport(replay: Replay, label: string): { words: Child[]; table: Child } {
  const { failed, worstCase, rules, rival } = replay;
  const [plan] = rules;
  if (!plan || !rival) {
    return {
      words: [hint("There is nothing to replay: too little history, or no order.")],
      table: null,
    };
  }
  const words = [
    headline(verdict(replay, plan, rival)),
    worstCase.products.outOf > 0
      ? headline(worstCaseRecord(replay, plan))
      : html("p", {}, "The plan would never have ordered anything."),
    failed.length > 0 && notice(`Could not be replayed: ${listed(failed)}.`),
  ];
  const { fellShort } = replay;
  const shortfalls =
    fellShort.length > 1 &&
    hint(`The stated worst case did not hold for: ${fellShort.join(", ")}.`);
  return { words, table: html("div", {}, scrolling(label, resultsTable(replay)), shortfalls) };
}

/** Replays the history, but only when something that bears on the replay has changed. */
export class BacktestView {
  readonly #session: Session;
  readonly #worker: PlannerWorker;
  #latest: { sales: Sales; key: string } | undefined;

  constructor(session: Session, worker: PlannerWorker) {
    this.#session = session;
    this.#worker = worker;
  }

  clear(): void {
    this.#latest = undefined;
    redraw(byId("backtest-report"));
    redraw(byId("backtest-table"));
  }

  /** `after` holds it back, so that the order comes first. */
  async update(after: Promise<unknown>): Promise<void> {
    const { shop, items } = this.#session;
    if (!shop) return;
    const { sales } = shop;
    const job = this.#session.job(shop, items);
    const run = { sales, key: JSON.stringify(job) };
    if (this.#latest?.sales === sales && this.#latest.key === run.key) return;
    this.#latest = run;
    const onProgress = startWork("backtest");
    await after;
    if (run !== this.#latest) return;
    const { words, table } = await this.#worker.run("backtest", job, { sales, onProgress }).then(
      (replay) => backtestReport(replay, "Backtest"),
      (error) => ({ words: [failure(error)], table: null }),
    );
    if (run !== this.#latest) return;
    redraw(byId("backtest-report"), ...words);
    redraw(byId("backtest-table"), table);
    endWork("backtest");
  }
}
