import type { Dro } from "dro-bas";
import type { Period, Settings } from "../settings/settings.ts";
import { type Evidence, lookBackFrom } from "./evidence.ts";
import { type History, largest, type Product } from "./history.ts";
import { expectedProfit, type Order, profitProblem, type Rule, worstProfit } from "./order.ts";
import { type PlanLine, planProduct, tickToPlan } from "./plan.ts";

export interface HistoryPoint {
  row: number;
  date: string | null;
  sold: number | null;
  /** Whether the order was learnt from it. */
  used: boolean;
}

/** Probabilities for counts, else densities. */
export interface DemandPoint {
  demand: number;
  fitted: number;
  worst: number;
}

export interface ProfitPoint {
  quantity: number;
  expected: number;
  worst: number;
}

export interface Analysis {
  order: Order;
  demand: DemandPoint[];
  profit: ProfitPoint[];
}

export interface Detail {
  period: Period;
  line: PlanLine;
  evidence: Evidence;
  history: HistoryPoint[];
  /** Absent where the product has no order. */
  analysis?: Analysis;
}

/** The history shown: the look-back, and at least this many rows. */
const ROWS_SHOWN = 120;
const PROFIT_POINTS = 60;
const MOST_DEMAND_POINTS = 1000;

/** Tails are cut where both curves fall below this share of their peaks. */
const VISIBLE = 0.005;

function demandCurves(dro: Dro, { forecast, quantity }: Order, rule: Rule): DemandPoint[] {
  const { nominal } = forecast;
  const { worstCase } = dro.evaluate(profitProblem(forecast, rule), quantity);
  // Past sales repeat, and come in any order.
  const weights = new Map<number, number>();
  worstCase.values.forEach((demand, index) => {
    weights.set(demand, (weights.get(demand) ?? 0) + (worstCase.weights[index] ?? 0));
  });
  const values = [...weights.keys()].sort((a, b) => a - b);
  const fitted = dro.density(nominal, values);
  const points = values.map((demand, index) => {
    const [before = demand, after = demand] = [values[index - 1], values[index + 1]];
    const width = nominal.type === "normal" ? (after - before) / 2 : 1;
    return { demand, fitted: fitted[index] ?? 0, worst: (weights.get(demand) ?? 0) / width };
  });
  const peaks = { fitted: largest(fitted), worst: largest(points.map((point) => point.worst)) };
  const visible = points.filter(
    ({ demand, fitted, worst }) =>
      demand >= 0 && (fitted > VISIBLE * peaks.fitted || worst > VISIBLE * peaks.worst),
  );
  const stride = Math.ceil(visible.length / MOST_DEMAND_POINTS);
  return visible.filter((_, index) => index % stride === 0);
}

function profitCurves(dro: Dro, order: Order, rule: Rule, sales: number[]): ProfitPoint[] {
  // One huge day must not squeeze the curves' peaks into a corner.
  const reach = Math.min(1.25 * largest(sales), 3 * order.quantity || Infinity);
  const top = Math.max(reach, 1.5 * order.quantity, 3 * rule.packSize) || 1;
  const grid = Array.from({ length: PROFIT_POINTS + 1 }, (_, step) => (top * step) / PROFIT_POINTS);
  return [...grid, order.quantity]
    .sort((a, b) => a - b)
    .map((quantity) => ({
      quantity,
      expected: expectedProfit(dro, order.forecast, rule, quantity),
      worst: worstProfit(dro, order.forecast, rule, quantity),
    }));
}

/** Everything behind one line of the plan. */
export function explainProduct(
  dro: Dro,
  history: History,
  product: Product,
  day: string,
  settings: Settings,
): Detail {
  const lookBack = lookBackFrom(history, tickToPlan(history, day), settings);
  const { line, evidence, order } = planProduct(dro, history, product, lookBack, settings);

  const used = new Set(evidence.rows);
  const first = Math.max(0, Math.min(lookBack.end - ROWS_SHOWN, lookBack.rows[0] ?? Infinity));
  const points = product.sales.slice(first, lookBack.end).map((sold, index) => {
    const row = first + index;
    return { row, date: history.calendar.dates?.[row] ?? null, sold, used: used.has(row) };
  });
  const analysis = order && {
    order,
    demand: demandCurves(dro, order, line.rule),
    profit: profitCurves(dro, order, line.rule, evidence.sales),
  };
  return { period: history.calendar.period, line, evidence, history: points, analysis };
}
