import type { Column, Demand, Driver, ReadOptions, Series, Source } from "dro-bas/data";
import type { Period, ProductSettings } from "../settings/settings.ts";

export type FileOptions = Omit<ReadOptions, "onProgress">;

export interface Product extends Series {
  /** How many rows of its latest file had a negative quantity. */
  refunds?: number;
  /** What stands in for the shop's settings until the person gives the product its own. */
  suggested?: ProductSettings;
}

/** Every figure that the page holds, from however many files and typed days. */
export interface Sales {
  /** The file that it began with. */
  title: string;
  period: Period;
  dates: string[] | null;
  series: Product[];
  drivers: Driver[];
  /** What a product sold in a period that does not mention it: nothing in a till log, else unknown. */
  absent: 0 | null;
  /** How the latest file was read. The next one with the same columns is read the same way. */
  recipe: { columns: Pick<Column, "name" | "kind">[]; options: FileOptions };
}

/** Something that the person says of one period. It overrides their files. */
export interface Mark {
  date: string;
  kind: "closed" | "driver" | "promotion" | "soldOut";
  /** Of the driver or the product; empty for a closure. */
  name: string;
  /** Yes and no are 1 and 0. */
  value: number;
}

/** What the person typed on one line of the order for `date`. */
export interface Entry {
  date: string | null;
  /** `"order"` is their own, in place of the plan's. */
  kind: "onHand" | "onOrder" | "order";
  name: string;
  value: number;
}

/** What is remembered of a shop, apart from its settings. Each part is replaced, never edited. */
export interface Shop {
  sales: Sales;
  marks: Mark[];
  entries: Entry[];
}

export function salesOf(
  { dates, series, drivers = [], source }: Demand,
  title: string,
  options: FileOptions,
): Sales {
  const { columns, dateOrder, decimal } = source;
  const refunds = new Map(source.refunds.map(({ name, rows }) => [name, { refunds: rows }]));
  return {
    title,
    period: dates ? (source.period ?? "day") : "row",
    dates,
    // Field by field, since these are stored, and the reader may come to report more.
    series: series.map(({ name, values, promotion, price, soldOut, formerly }) => ({
      ...{ name, values, ...refunds.get(name) },
      ...(promotion && { promotion }),
      ...(price && { price }),
      ...(soldOut && { soldOut }),
      ...(formerly && { formerly }),
    })),
    drivers: drivers.map(({ name, values }) => ({ name, values })),
    absent: source.layout === "rows" ? 0 : null,
    recipe: {
      // Columns that are periods have other names in each file.
      columns:
        source.layout === "periods-across" ? [] : columns.map(({ name, kind }) => ({ name, kind })),
      options: { ...(dateOrder && { dateOrder }), ...(decimal && { decimal }), ...options },
    },
  };
}

const TIME_OF_DAY = /(?<![\d:])(?!0?0:00)\d\d?:\d\d/;

/** Whether a file has a row for each sale, and not a total for each product and period. */
export const isLog = ({ layout, columns }: Source): boolean =>
  layout === "rows" &&
  (columns.every(({ kind }) => kind !== "quantity") ||
    columns.some(({ examples }) => examples.some((cell) => TIME_OF_DAY.test(cell))));

export const newShop = (sales: Sales): Shop => ({ sales, marks: [], entries: [] });

const hasFigure = ({ series }: Sales, row: number): boolean =>
  series.some(({ values }) => (values[row] ?? null) !== null);

/** The rows with any figure. A sheet may be dated ahead, and filled in as the days go by. */
export const rowsWithFigures = (sales: Sales): number[] =>
  [...(sales.series[0]?.values.keys() ?? [])].filter((row) => hasFigure(sales, row));

export const datesWithFigures = (sales: Sales): string[] =>
  rowsWithFigures(sales).flatMap((row) => sales.dates?.[row] ?? []);

export const lastDate = (sales: Sales): string | undefined =>
  sales.dates?.findLast((_, row) => hasFigure(sales, row));

/** A series' arrays that may be there beside its `values`. */
export const EXTRAS = ["promotion", "price", "soldOut"] as const;

/** A copy of `sales` with a row for each of `more` dates too. All that is new is unknown. */
export function withDates(sales: Sales, more: readonly string[]): Sales & { dates: string[] } {
  const rowOf = new Map(sales.dates?.map((date, row) => [date, row]));
  const dates = [...new Set([...rowOf.keys(), ...more])].sort();
  const rows = dates.map((date) => rowOf.get(date) ?? -1);
  const spread = <T>(values: T[]) => rows.map((row) => (row < 0 ? null : (values[row] ?? null)));
  return {
    ...sales,
    dates,
    series: sales.series.map((product) => {
      const extras = EXTRAS.flatMap((key) => {
        const values = product[key];
        return values ? [[key, spread<unknown>(values)]] : [];
      });
      return { ...product, values: spread(product.values), ...Object.fromEntries(extras) };
    }),
    drivers: sales.drivers.map(({ name, values }) => ({ name, values: spread(values) })),
  };
}

/** The sales in the shape that `readDemand` gives, as far as `plan` looks at it. */
export function forPlan({ period, dates, series, drivers }: Sales) {
  const refunds = series.flatMap(({ name, refunds: rows }) => (rows ? { name, rows } : []));
  return {
    dates,
    series: series.map(({ refunds: _refunds, suggested: _suggested, ...product }) => product),
    drivers,
    source: { period: period === "row" ? null : period, refunds },
  };
}
