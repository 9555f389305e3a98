import type { Dro } from "dro-bas";
import type { Period, Settings } from "../settings/settings.ts";
import { addDays, type Span } from "./calendar.ts";
import {
  type Evidence,
  gatherEvidence,
  type LookBack,
  learningRows,
  lookBackFrom,
} from "./evidence.ts";
import type { ModelChoice } from "./forecast.ts";
import { type History, type Product, salesOn, total } from "./history.ts";
import { lackOfEvidence, type Obstacle, standingObstacle } from "./obstacles.ts";
import { decideOrder, expectedProfit, type Order, type Rule, ruleFor } from "./order.ts";
import { historyWarnings, orderWarnings, type Warning } from "./warnings.ts";

export interface Outcome {
  quantity: number;
  expectedProfit: number;
  worstProfit: number;
  model: ModelChoice;
}

export interface PlanLine {
  name: string;
  rule: Rule;
  /** How many past figures the order was learnt from. */
  figures: number;
  /** Exactly one of `outcome` and `obstacle` is set. */
  outcome?: Outcome;
  obstacle?: Obstacle;
  warnings: Warning[];
}

export interface Plan {
  period: Period;
  /** The first day of the period planned; `null` for a file without dates. */
  date: string | null;
  /** The periods that the plan could learn from. */
  learnt: { basis: Evidence["basis"]; periods: number; span: Span | null };
  /** The last date before the day asked for, if it is long before. */
  staleSince: string | null;
  /** If the shop seems closed on this weekday, the next day on which it does not. */
  nextOpenDay: string | null;
  /** The dates on which next to nothing was sold. */
  quietDates: string[];
  /** The share of the file's figures that are below zero. */
  negativeShare: number;
  /** Orders first, best sellers at the top; then what has no order; then orders of nothing. */
  lines: PlanLine[];
  expectedProfit: number;
  worstProfit: number;
}

/** How many periods a file may end before the day asked for, and still be called recent. */
const STALE_AFTER = { day: 14, week: 4, month: 3, quarter: 2, year: 2, row: Infinity };

/** A daily file is planned for `day`, and any other for the period after its last. */
export function tickToPlan({ calendar }: History, day: string): number {
  return calendar.period === "day" ? calendar.tickOf(day) : calendar.lastTick + 1;
}

export function planProduct(
  dro: Dro,
  history: History,
  product: Product,
  lookBack: LookBack,
  settings: Settings,
): { line: PlanLine; evidence: Evidence; order?: Order } {
  const evidence = gatherEvidence(product, lookBack, settings);
  const rule = ruleFor(product, lookBack.end, settings);
  const warnings = historyWarnings(history, product, lookBack, evidence);
  // Where the whole file is short of this weekday, the plan says so once.
  if (evidence.basis !== learningRows(lookBack, settings).basis && evidence.sales.length > 0) {
    warnings.push({ kind: "few-weekdays" });
  }
  const line: PlanLine = { name: product.name, rule, figures: evidence.sales.length, warnings };
  const obstacle = standingObstacle(product.name, settings) ?? lackOfEvidence(lookBack, evidence);
  if (obstacle) return { line: { ...line, obstacle }, evidence };
  try {
    const order = decideOrder(dro, evidence.sales, rule);
    const { quantity, worstProfit, forecast } = order;
    const expected = expectedProfit(dro, forecast, rule, quantity);
    const outcome = { quantity, expectedProfit: expected, worstProfit, model: forecast.model };
    warnings.push(...orderWarnings(product, evidence, order));
    return { line: { ...line, outcome }, evidence, order };
  } catch (error) {
    const message = (error as Error).message;
    return { line: { ...line, obstacle: { kind: "failed", message } }, evidence };
  }
}

function findNextOpenDay(history: History, day: string, settings: Settings): string | null {
  const week = [1, 2, 3, 4, 5, 6].map((days) => addDays(day, days));
  const isOpen = (date: string) =>
    !lookBackFrom(history, tickToPlan(history, date), settings).closedWeekday;
  return week.find(isOpen) ?? null;
}

/** A line that asks nothing of the reader: an order of nothing, or a product left out. */
export const isIdle = ({ outcome, obstacle }: PlanLine): boolean =>
  outcome?.quantity === 0 || obstacle?.kind === "left-out";

const rank = (line: PlanLine) => (isIdle(line) ? 2 : 0) + (line.obstacle ? 1 : 0);

export function makePlan(dro: Dro, history: History, day: string, settings: Settings): Plan {
  const { calendar } = history;
  const tick = tickToPlan(history, day);
  const lookBack = lookBackFrom(history, tick, settings);
  const lines = history.products
    .map((product) => ({
      line: planProduct(dro, history, product, lookBack, settings).line,
      volume: total(salesOn(product, lookBack.rows)),
    }))
    .sort((a, b) => rank(a.line) - rank(b.line) || b.volume - a.volume)
    .map(({ line }) => line);

  const { basis, rows } = learningRows(lookBack, settings);
  const negatives = total(history.products.map(({ negativePeriods }) => negativePeriods));
  const latest = lookBack.end - 1;
  const age = calendar.tickOf(day) - (calendar.ticks[latest] ?? Infinity);
  return {
    period: calendar.period,
    date: calendar.dateOf(tick),
    learnt: { basis, periods: rows.length, span: calendar.spanOf(rows) },
    staleSince: age > STALE_AFTER[calendar.period] ? (calendar.dates?.[latest] ?? null) : null,
    nextOpenDay: lookBack.closedWeekday ? findNextOpenDay(history, day, settings) : null,
    quietDates: history.quietRows.flatMap((row) => calendar.dates?.[row] ?? []),
    negativeShare: negatives / (history.products.length * calendar.ticks.length),
    lines,
    expectedProfit: total(lines.map(({ outcome }) => outcome?.expectedProfit ?? 0)),
    worstProfit: total(lines.map(({ outcome }) => outcome?.worstProfit ?? 0)),
  };
}
