import {
  checkLimit,
  type Fields,
  invalid,
  list,
  object,
  onlyKnown,
} from "../../../../wasm/api/requests/shapes.ts";
import type { Demand, Series, Source } from "../../data/types.ts";
import { planLimits } from "../limits.ts";
import { Calendar } from "./calendar.ts";
import { AMOUNT, about, isWithin, SIGNED, within } from "./checks.ts";

/** Each column has a figure for each tick, or NaN. One that was not given is empty. */
export interface Product {
  name: string;
  /** Never negative. */
  sales: Float64Array;
  promotion: Float64Array;
  price: Float64Array;
  soldOut: Float64Array;
  /** Rows of the file with a negative quantity. */
  refunds: number;
  /** Periods that summed to less than nothing, and count as 0. */
  negativePeriods: number;
}

/** Sales that have been checked, and laid out by period. */
export interface Shop {
  calendar: Calendar;
  products: Product[];
  drivers: { name: string; values: Float64Array }[];
  /** The ticks with a figure for some product, and the sum of the figures in each. */
  recorded: number[];
  totals: number[];
}

/** It does not compile if `readDemand` gains a field that would be refused here. */
const fieldsOf = <Read>(fields: Record<keyof Read, 1>) => Object.keys(fields);
const SALES = fieldsOf<Demand>({ dates: 1, series: 1, drivers: 1, notes: 1, source: 1 });
const SERIES = fieldsOf<Series>({
  name: 1,
  values: 1,
  promotion: 1,
  price: 1,
  soldOut: 1,
  formerly: 1,
});
const SIDE_COLUMNS = ["promotion", "price", "soldOut"] as const;

type Convert = (value: unknown, field: () => string) => number;

const numberIn =
  (bounds: typeof AMOUNT): Convert =>
  (value, field) =>
    isWithin(value, bounds) ? value : within(value, bounds, field());
const anyNumber = numberIn(SIGNED);
const amount = numberIn(AMOUNT);
const yesOrNo: Convert = (value, field) =>
  value === 0 || value === 1 || typeof value === "boolean"
    ? Number(value)
    : invalid(field(), "0 or 1, true or false, or null", value);

function readColumn(given: unknown, field: string, { ticks }: Calendar, convert: Convert) {
  const values = list(given, field, 0);
  if (values.length !== ticks.length) {
    invalid(field, `an array of length ${ticks.length}, with an entry for each period`, values);
  }
  const column = new Float64Array((ticks.at(-1) ?? -1) + 1).fill(Number.NaN);
  let row = 0;
  const place = () => `${field}[${row}]`;
  for (; row < ticks.length; row++) {
    if (values[row] !== null) column[ticks[row] as number] = convert(values[row], place);
  }
  return column;
}

/** Objects with names that differ. */
function readNamed(given: unknown, field: string, least: number, limit: number) {
  const items = list(given, field, least);
  checkLimit(field, items.length, limit, field === "series" ? "products" : field);
  const names = new Set<string>();
  return Array.from(items, (item, index) => {
    const place = `${field}[${index}]`;
    const fields = object(item, place);
    const { name } = fields;
    if (typeof name !== "string") invalid(`${place}.name`, "a text", name);
    if (names.has(name)) invalid(`${place}.name`, "unlike the other names", name);
    names.add(name);
    return { name, place, fields };
  });
}

function readProduct(fields: Fields, place: string, calendar: Calendar) {
  onlyKnown(fields, place, SERIES, "a series");
  const side = (key: string, convert: Convert) =>
    fields[key] === undefined
      ? new Float64Array(0)
      : readColumn(fields[key], `${place}.${key}`, calendar, convert);
  const sales = readColumn(fields.values, `${place}.values`, calendar, anyNumber);
  let negativePeriods = 0;
  for (let tick = 0; tick < sales.length; tick++) {
    if (!((sales[tick] as number) < 0)) continue;
    sales[tick] = 0;
    negativePeriods++;
  }
  const [promotion, soldOut] = [side("promotion", yesOrNo), side("soldOut", yesOrNo)];
  return { sales, promotion, price: side("price", amount), soldOut, negativePeriods };
}

function findRecorded(products: Product[], periods: number): Pick<Shop, "recorded" | "totals"> {
  const sums = new Float64Array(periods).fill(Number.NaN);
  for (const { sales } of products) {
    for (let tick = 0; tick < periods; tick++) {
      const sold = sales[tick] as number;
      if (sold >= 0) sums[tick] = (sums[tick] || 0) + sold;
    }
  }
  const recorded = [...sums.keys()].filter((tick) => !Number.isNaN(sums[tick]));
  return { recorded, totals: recorded.map((tick) => sums[tick] as number) };
}

export function readShop(given: unknown): Shop {
  const sales = object(given, "sales");
  onlyKnown(sales, "", SALES, "the sales");
  const source = sales.source as Partial<Source> | undefined;
  const series = readNamed(sales.series, "series", 1, planLimits.products);
  const drivers = readNamed(sales.drivers ?? [], "drivers", 0, planLimits.drivers);
  const rows = (series[0]?.fields.values as ArrayLike<unknown> | undefined)?.length ?? 0;
  checkLimit("series[0].values", rows, planLimits.periods, "periods");
  const calendar = new Calendar(sales.dates, rows, source?.period ?? undefined);

  const periods = (calendar.ticks.at(-1) ?? -1) + 1;
  const sides = series.flatMap(({ fields }) => SIDE_COLUMNS.filter((key) => fields[key]));
  checkLimit("dates", periods, planLimits.periods, "periods");
  const columns = series.length + sides.length + drivers.length;
  checkLimit("series", periods * columns, planLimits.figures, "figures (periods × columns)");

  const refunds = new Map(source?.refunds?.map((refund) => [refund.name, refund.rows]));
  const products = series.map(({ name, place, fields }) => ({
    name,
    refunds: refunds.get(name) ?? 0,
    ...about(name, () => readProduct(fields, place, calendar)),
  }));
  return {
    calendar,
    products,
    drivers: drivers.map(({ name, place, fields }) =>
      about(name, () => {
        onlyKnown(fields, place, ["name", "values"], "a driver");
        return { name, values: readColumn(fields.values, `${place}.values`, calendar, anyNumber) };
      }),
    ),
    ...findRecorded(products, periods),
  };
}
