import type { Settings } from "../settings/settings.ts";
import type { Calendar } from "./calendar.ts";
import { type History, type Product, salesOn } from "./history.ts";

/** The stretch of a file that the order for one period may learn from. */
export interface LookBack {
  /** Every row from this one on is the period itself or later, and is out of bounds. */
  end: number;
  /** The open rows of the stretch, oldest first. */
  rows: number[];
  /** Those on the period's own weekday; `null` unless the file is daily. */
  sameWeekday: number[] | null;
  /** The shop was open over two weeks or more of the stretch, but never on this weekday. */
  closedWeekday: boolean;
}

/** What one product's order is learnt from. */
export interface Evidence {
  rows: number[];
  sales: number[];
  /** `"few-weekdays"`: all days stand in, because this weekday has too few figures. */
  basis: "same-weekday" | "few-weekdays" | "all";
  /** The row of the first sale, if the product is new and the zeros before it are left out. */
  launch: number | null;
}

const FEWEST_WEEKDAYS = 3;

/** A product is new if it sold nothing for this many periods, and then on most of them. */
const RUN_BEFORE_LAUNCH = 14;
const RUN_AFTER_LAUNCH = 3;
const REGULAR_SHARE = 0.75;

export const sellsRegularly = (sales: readonly number[]): boolean =>
  sales.length >= RUN_AFTER_LAUNCH &&
  sales.filter((value) => value > 0).length >= REGULAR_SHARE * sales.length;

/** The length of the look-back, in ticks. */
export function lookBackSpan({ period }: Calendar, settings: Settings): number {
  return settings.lookBack[period] * (period === "day" ? 7 : 1);
}

/** The stretch that ends with the last row before `tick`, however long ago that was. */
export function lookBackFrom(history: History, tick: number, settings: Settings): LookBack {
  const { calendar, closedRows } = history;
  const end = calendar.rowsBefore(tick);
  const endTick = (calendar.ticks[end - 1] ?? 0) + 1;
  const start = calendar.rowsBefore(endTick - lookBackSpan(calendar, settings));
  const rows = [];
  for (let row = start; row < end; row++) {
    if (!closedRows.has(row)) rows.push(row);
  }
  if (calendar.period !== "day") return { end, rows, sameWeekday: null, closedWeekday: false };

  const ticks = rows.map((row) => calendar.ticks[row] ?? 0);
  const sameWeekday = rows.filter((_, index) => (tick - (ticks[index] ?? 0)) % 7 === 0);
  const daysCovered = (ticks.at(-1) ?? 0) - (ticks[0] ?? 0) + 1;
  const closedWeekday =
    settings.learnFrom === "same-weekday" && sameWeekday.length === 0 && daysCovered >= 14;
  return { end, rows, sameWeekday, closedWeekday };
}

function findLaunch(product: Product, { rows }: LookBack): number | null {
  const { firstSale } = product;
  if (firstSale < RUN_BEFORE_LAUNCH || firstSale <= (rows[0] ?? Infinity)) return null;
  const since = rows.filter((row) => row >= firstSale);
  return sellsRegularly(salesOn(product, since)) ? firstSale : null;
}

/** The rows of a look-back to learn from, among those that are `known`. */
export function learningRows(
  { rows, sameWeekday, closedWeekday }: LookBack,
  settings: Settings,
  known: (row: number) => boolean = () => true,
): Pick<Evidence, "basis" | "rows"> {
  if (!sameWeekday || settings.learnFrom === "all-days") {
    return { basis: "all", rows: rows.filter(known) };
  }
  const weekdays = sameWeekday.filter(known);
  return closedWeekday || weekdays.length >= Math.min(FEWEST_WEEKDAYS, settings.lookBack.day)
    ? { basis: "same-weekday", rows: weekdays }
    : { basis: "few-weekdays", rows: rows.filter(known) };
}

export function gatherEvidence(product: Product, lookBack: LookBack, settings: Settings): Evidence {
  const launch = findLaunch(product, lookBack);
  const known = (row: number) => row >= (launch ?? 0) && product.sales[row] !== null;
  const { basis, rows } = learningRows(lookBack, settings, known);
  return { basis, rows, sales: salesOn(product, rows), launch };
}
