import { type Evidence, type LookBack, sellsRegularly } from "./evidence.ts";
import { SMALL_COUNT, tooWideForNormal, tooWideForPoisson } from "./forecast.ts";
import { type History, largest, type Product, salesOn } from "./history.ts";
import type { Order } from "./order.ts";

/** What could mislead about one product's order. */
export type Warning =
  | { kind: "not-a-product" }
  | { kind: "sold-out"; level: number; times: number; outOf: number }
  | { kind: "refunds"; rows: number; negativePeriods: number }
  | { kind: "little-history"; figures: number }
  | { kind: "few-weekdays" }
  | { kind: "new"; since: string | null }
  | { kind: "stopped"; since: string | null }
  | { kind: "far-above"; most: number }
  | { kind: "odd-period"; sold: number }
  | { kind: "poor-fit"; family: "poisson" | "normal" };

/** What tills print in the item column when nothing was sold. */
const TILL_ENTRY =
  /^(none|null|n\/a|unknown|adjustments?|discounts?|refunds?|void(ed)?|tips?|rounding|deposit|postage|delivery|shipping|service charge|gift (card|voucher)|custom amount)$/i;

const ENOUGH_FIGURES = 5;
const FAR_ABOVE = 1.5;
const RUN_WHEN_STOPPED = 7;

/** A period is odd if it sold this many times as much as any other. */
const ODD = 3;

/** Small counts share their maximum by chance, so a low ceiling must be reached more often. */
const CEILINGS = [
  { level: 5, times: 4, share: 0.25 },
  { level: 2, times: 7, share: 0.5 },
];

function findCeiling(sales: number[], leastShare = 0): Warning | null {
  const level = largest(sales);
  const timesAt = (amount: number) => sales.filter((sold) => sold === amount).length;
  const times = timesAt(level);
  const stuck = CEILINGS.some(
    (least) =>
      level >= least.level &&
      times >= Math.max(least.times, Math.max(least.share, leastShare) * sales.length),
  );
  // Mostly nothing, and now and then a box of five, is no sell-out.
  return stuck && times >= timesAt(0)
    ? { kind: "sold-out", level, times, outOf: sales.length }
    : null;
}

function findOddPeriod(sales: number[]): Warning | null {
  const [sold = 0, next = 0] = sales.toSorted((a, b) => b - a);
  const odd = sales.length >= ENOUGH_FIGURES && sold >= SMALL_COUNT && sold >= ODD * next;
  return odd ? { kind: "odd-period", sold } : null;
}

function findPoorFit({ forecast: { model, summary }, worstProfit }: Order): Warning | null {
  const { family } = model;
  if (family === "empirical") return null;
  const poor =
    family === "poisson"
      ? tooWideForPoisson(summary)
      : tooWideForNormal(summary) || worstProfit < 0;
  return poor ? { kind: "poor-fit", family } : null;
}

const present = (warnings: (Warning | null | false)[]): Warning[] =>
  warnings.filter((warning) => warning !== null && warning !== false);

/** The row of the last sale, if a regular seller has sold nothing since. */
function findStop(product: Product, rows: number[]): number | null {
  const last = rows.findLastIndex((row) => (product.sales[row] ?? 0) > 0);
  const idle = rows.length - 1 - last;
  const before = rows.slice(0, last + 1).filter((row) => row >= product.firstSale);
  const stopped = idle >= RUN_WHEN_STOPPED && sellsRegularly(salesOn(product, before));
  return stopped ? (rows[last] ?? null) : null;
}

/** What the history shows, whether or not an order can be made from it. */
export function historyWarnings(
  history: History,
  product: Product,
  lookBack: LookBack,
  evidence: Evidence,
): Warning[] {
  const dateOf = (row: number) => history.calendar.dates?.[row] ?? null;
  const { refunds, negativePeriods } = product;
  const stop = findStop(product, lookBack.rows);
  return present([
    TILL_ENTRY.test(product.name) && { kind: "not-a-product" },
    // A shop may sell out on any day, or only on its busiest weekday.
    findCeiling(salesOn(product, lookBack.rows)) ?? findCeiling(evidence.sales, 0.5),
    findOddPeriod(evidence.sales),
    stop !== null && { kind: "stopped", since: dateOf(stop) },
    evidence.launch !== null && { kind: "new", since: dateOf(evidence.launch) },
    refunds + negativePeriods > 0 && { kind: "refunds", rows: refunds, negativePeriods },
  ]);
}

export function orderWarnings(product: Product, evidence: Evidence, order: Order): Warning[] {
  const figures = evidence.sales.length;
  const most = largest(product.sales);
  return present([
    figures < ENOUGH_FIGURES && { kind: "little-history", figures },
    order.quantity > FAR_ABOVE * most && { kind: "far-above", most },
    findPoorFit(order),
  ]);
}
