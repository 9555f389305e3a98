import type { Demand, Series } from "dro-bas/data";
import type { Period, Settings } from "../settings/settings.ts";
import { Calendar } from "./calendar.ts";

export interface Product {
  name: string;
  /** One for each row of the calendar. Never negative; `null` where unknown or closed. */
  sales: (number | null)[];
  /** The first row with a sale, and the first with a fraction. `Infinity` where there is none. */
  firstSale: number;
  firstFraction: number;
  /** Rows of the file with a negative quantity. */
  refunds: number;
  /** Periods that summed to less than nothing, and count as 0. */
  negativePeriods: number;
}

/** A file as the planner uses it. */
export interface History {
  calendar: Calendar;
  products: Product[];
  /** Rows on which next to nothing was sold, whatever the settings make of them. */
  quietRows: number[];
  /** The rows among those that the settings take as closed. */
  closedRows: ReadonlySet<number>;
}

/** A day is quiet at this share of the median day, if that is busy enough to rule out chance. */
const QUIET_SHARE = 0.05;
const BUSY_DAY = 20;

function findQuietRows(series: readonly Series[], rows: number): number[] {
  const totals: (number | null)[] = Array(rows).fill(null);
  for (const { values } of series) {
    values.forEach((value, row) => {
      if (value !== null) totals[row] = (totals[row] ?? 0) + Math.max(0, value);
    });
  }
  const sorted = totals.filter((sold) => sold !== null).sort((a, b) => a - b);
  const median = sorted[sorted.length >> 1] ?? 0;
  if (median < BUSY_DAY) return [];
  return totals.flatMap((sold, row) => (sold !== null && sold <= QUIET_SHARE * median ? row : []));
}

function firstRow(sales: Product["sales"], test: (value: number) => boolean): number {
  const row = sales.findIndex((value) => value !== null && test(value));
  return row < 0 ? Infinity : row;
}

export const periodOf = ({ dates, source }: Demand): Period =>
  dates ? (source.period ?? "day") : "row";

/** A sheet is often dated months ahead, and filled in as the days go by. */
function withoutBlankRows(demand: Demand): Demand {
  const { dates, series } = demand;
  const filled = series[0]?.values.map((_, row) =>
    series.some(({ values }) => values[row] !== null),
  );
  if (!filled?.includes(false) || !filled.includes(true)) return demand;
  const keep = <T>(items: T[]) => items.filter((_, row) => filled[row]);
  return {
    ...demand,
    dates: dates && keep(dates),
    series: series.map(({ name, values }) => ({ name, values: keep(values) })),
  };
}

export function prepareHistory(demand: Demand, quietDays: Settings["quietDays"]): History {
  const { dates, series, source } = withoutBlankRows(demand);
  const period = periodOf(demand);
  const rows = series[0]?.values.length ?? 0;
  const quietRows = period === "day" ? findQuietRows(series, rows) : [];
  const closedRows = new Set(quietDays === "closed" ? quietRows : []);
  const refunds = new Map(source.refunds.map((refund) => [refund.name, refund.rows]));

  const products = series.map(({ name, values }) => {
    const sales = values.map((value, row) =>
      value === null || closedRows.has(row) ? null : Math.max(0, value),
    );
    return {
      name,
      sales,
      firstSale: firstRow(sales, (value) => value > 0),
      firstFraction: firstRow(sales, (value) => !Number.isInteger(value)),
      refunds: refunds.get(name) ?? 0,
      negativePeriods: values.filter((value) => value !== null && value < 0).length,
    };
  });
  return { calendar: new Calendar(period, dates, rows), products, quietRows, closedRows };
}

/** The known sales on `rows`. */
export function salesOn(product: Product, rows: readonly number[]): number[] {
  return rows.map((row) => product.sales[row] ?? null).filter((value) => value !== null);
}

export const total = (values: readonly (number | null)[]): number =>
  values.reduce<number>((sum, value) => sum + (value ?? 0), 0);

export const largest = (values: readonly (number | null)[]): number =>
  values.reduce<number>((most, value) => Math.max(most, value ?? 0), 0);
