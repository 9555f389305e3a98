import type { Driver } from "dro-bas/data";
import { periodsBetween, weekdayOf } from "./calendar.ts";
import {
  datesWithFigures,
  EXTRAS,
  type Product,
  type Sales,
  type Shop,
  withDates,
} from "./shop.ts";

/** What adding some sales did to the history. */
export interface Addition {
  shop: Shop;
  newDates: string[];
  /** Periods that both had, and those among them in which a figure changed. */
  sharedDates: string[];
  changedDates: string[];
  /** Periods at either end of the later sales that look cut short. */
  partDates: string[];
  newProducts: string[];
}

/** Why two sets of sales cannot be one history. */
export type Mismatch = "undated" | "other-periods" | "other-products";

/** Each product of `later`, with the name that it has in `earlier` if it is there. */
function matchProducts(earlier: Sales, later: Sales): Map<Product, string | undefined> {
  const known = new Set(earlier.series.map(({ name }) => name));
  const present = new Set(later.series.map(({ name }) => name));
  const claims = later.series.flatMap(({ formerly = [] }) => formerly);
  // The sales of a product that was split cannot be shared out among its parts.
  const isRenamed = (product: Product, former: string) =>
    known.has(former) &&
    !present.has(former) &&
    !product.name.startsWith(`${former} · `) &&
    claims.indexOf(former) === claims.lastIndexOf(former);
  return new Map(
    later.series.map((product) => [
      product,
      known.has(product.name)
        ? product.name
        : product.formerly?.find((former) => isRenamed(product, former)),
    ]),
  );
}

export function findMismatch(earlier: Sales, later: Sales): Mismatch | undefined {
  const [own, added] = [earlier.dates, later.dates];
  if (!own || !added) return "undated";
  // One date does not show how long a period is.
  const period = own.length > 1 ? earlier.period : later.period;
  const dates = [...new Set([...own, ...added])].sort();
  const overlaps = dates.some(
    (date, row) => row > 0 && periodsBetween(period, dates[row - 1] ?? date, date) < 1,
  );
  const weekdays = new Set([own, added].map((each) => weekdayOf(each.at(-1) ?? "")));
  const shifted = period === "week" && weekdays.size > 1;
  if (overlaps || shifted || (added.length > 1 && later.period !== period)) return "other-periods";
  const matches = [...matchProducts(earlier, later).values()];
  return matches.some((name) => name !== undefined) ? undefined : "other-products";
}

const overlay = <T>(under: (T | null)[] | undefined, over: (T | null)[]) =>
  over.map((value, row) => value ?? under?.[row] ?? null);

function mergeDrivers(earlier: Driver[], later: Driver[]): Driver[] {
  const merged = new Map(earlier.map(({ name, values }) => [name, values]));
  for (const { name, values } of later) merged.set(name, overlay(merged.get(name), values));
  return [...merged].map(([name, values]) => ({ name, values }));
}

function mergeProduct(earlier: Product | undefined, later: Product): Product {
  const arrays = (["values", ...EXTRAS] as const).flatMap((key) => {
    const values = later[key];
    return values ? [[key, overlay<unknown>(earlier?.[key], values)]] : [];
  });
  return { ...earlier, ...later, ...Object.fromEntries(arrays) };
}

/**
 * Adds `later` to a history that it has no mismatch with. Where both have a figure for a product
 * and a period, the later one replaces the earlier: nothing is ever summed. But a log of single
 * sales may begin or end in the middle of a day, so on those days the larger figure is kept.
 */
export function addSales(shop: Shop, later: Sales, isLog = false): Addition {
  const earlier = shop.sales;
  const [under, over] = [
    withDates(earlier, later.dates ?? []),
    withDates(later, earlier.dates ?? []),
  ];
  const { dates } = under;
  const [had, got] = [new Set(datesWithFigures(earlier)), new Set(datesWithFigures(later))];
  const ends = new Set(isLog ? [[...got][0], [...got].at(-1)] : []);
  const partial = new Set<string>();
  const products = new Map(under.series.map((product) => [product.name, product]));
  const unmentioned = new Set(under.series);
  const changed = new Set<string>();
  const newProducts = [];
  const names = new Map<string, string>();

  for (const [product, name] of matchProducts(under, over)) {
    const old = name === undefined ? undefined : products.get(name);
    const merged = mergeProduct(old, product);
    dates.forEach((date, row) => {
      const before = old?.values[row] ?? null;
      if (before !== null && ends.has(date) && before > (merged.values[row] ?? 0)) {
        merged.values[row] = before;
        partial.add(date);
      }
      if (before !== null && before !== merged.values[row]) changed.add(date);
      if (!old && had.has(date)) merged.values[row] ??= earlier.absent;
    });
    if (old) unmentioned.delete(old);
    else newProducts.push(product.name);
    products.set(name ?? product.name, merged);
    names.set(name ?? product.name, product.name);
  }
  for (const { values } of unmentioned) {
    dates.forEach((date, row) => {
      if (got.has(date) && !had.has(date)) values[row] = later.absent;
    });
  }
  const sales = {
    ...under,
    period: (earlier.dates?.length ?? 0) > 1 ? earlier.period : later.period,
    series: [...products.values()],
    drivers: mergeDrivers(under.drivers, over.drivers),
    recipe: later.recipe,
  };
  const rename = <T extends { name: string }>(item: T) => ({
    ...item,
    name: names.get(item.name) ?? item.name,
  });
  return {
    shop: { sales, marks: shop.marks.map(rename), entries: shop.entries.map(rename) },
    newDates: [...got].filter((date) => !had.has(date)),
    sharedDates: [...got].filter((date) => had.has(date)),
    changedDates: [...changed].sort(),
    partDates: [...partial].sort(),
    newProducts,
  };
}

/**
 * Sets one period's figures by product name, and adds any product that is new. `null` is unknown.
 * Without a date they become a further row.
 */
export function setFigures(
  sales: Sales,
  date: string | null,
  figures: ReadonlyMap<string, number | null>,
): Sales {
  const grown = date === null ? sales : withDates(sales, [date]);
  const rows = grown.series[0]?.values.length ?? 0;
  const row = date === null ? rows : (grown.dates?.indexOf(date) ?? rows);
  const known = new Set(sales.series.map(({ name }) => name));
  const added = [...figures.keys()]
    .filter((name) => !known.has(name))
    .map((name): Product => ({ name, values: Array(rows).fill(null) }));
  const extend = <T>(values: T[]) => (date === null ? [...values, null] : values);
  return {
    ...grown,
    series: [...grown.series, ...added].map((product) => {
      const typed = { ...product, values: [...extend(product.values)] };
      for (const key of EXTRAS) {
        const values = product[key];
        if (values) Object.assign(typed, { [key]: extend<unknown>(values) });
      }
      if (figures.has(product.name)) typed.values[row] = figures.get(product.name) ?? null;
      return typed;
    }),
    drivers: grown.drivers.map(({ name, values }) => ({ name, values: extend(values) })),
  };
}
