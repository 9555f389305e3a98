import type { Settings } from "../settings/settings.ts";
import { missingDates } from "./calendar.ts";
import { datesWithFigures, type Mark, type Sales, type Shop, withDates } from "./shop.ts";

export type MarkKey = Omit<Mark, "value">;

/** Drivers that anyone can mark, unless their file has a column whose name is `like` it. */
const OWN_DRIVERS = [
  { name: "Special day", flag: true, like: /^special day$/i },
  { name: "Rain", flag: true, like: /\brain|precip|regen|pluie|lluvia/i },
  { name: "Temperature", flag: false, like: /temp/i },
];

/** What can be said of a period, beside closures. A `flag` is yes or no. */
export function markableDrivers({ sales, marks }: Shop): { name: string; flag: boolean }[] {
  const inFile = sales.drivers.map(({ name, values }) => ({
    name,
    flag: values.every((value) => value === null || value === 0 || value === 1),
  }));
  const own = OWN_DRIVERS.filter(({ name, like }) =>
    marks.some((mark) => mark.kind === "driver" && mark.name === name)
      ? !inFile.some((driver) => driver.name === name)
      : !inFile.some((driver) => like.test(driver.name)),
  );
  return [...own, ...inFile];
}

const matches = (mark: Mark, { date, kind, name }: MarkKey) =>
  mark.date === date && mark.kind === kind && mark.name === name;

function valueInFile({ dates, series, drivers }: Sales, { date, kind, name }: MarkKey) {
  const named = (item: { name: string }) => item.name === name;
  const values =
    kind === "driver"
      ? drivers.find(named)?.values
      : kind !== "closed" && series.find(named)?.[kind];
  const value = values ? (values[dates?.indexOf(date) ?? -1] ?? null) : null;
  return value === null ? null : Number(value);
}

/** What the person said or, failing that, their file. */
export const markedValue = ({ sales, marks }: Shop, key: MarkKey): number | null =>
  marks.find((mark) => matches(mark, key))?.value ?? valueInFile(sales, key);

/** The products that are on promotion, or sold out, in one period. */
export function markedProducts(shop: Shop, kind: "promotion" | "soldOut", date: string): string[] {
  const row = shop.sales.dates?.indexOf(date) ?? -1;
  const own = shop.marks.filter((mark) => mark.kind === kind && mark.date === date);
  const said = new Map(own.map(({ name, value }) => [name, value]));
  return shop.sales.series
    .filter((product) => said.get(product.name) ?? product[kind]?.[row])
    .map(({ name }) => name);
}

/** `null` takes a mark back. So does a "no" where the file does not say yes. */
export function withMark(shop: Shop, key: MarkKey, said: number | boolean | null): Shop {
  const others = shop.marks.filter((mark) => !matches(mark, key));
  const idle = said === null || (said === false && !valueInFile(shop.sales, key));
  return { ...shop, marks: idle ? others : [...others, { ...key, value: Number(said) }] };
}

/** Marks each period in which a product sold exactly `level`. `null` takes back all of its marks. */
export function withSellOuts(shop: Shop, name: string, level: number | null): Shop {
  const { dates, series } = shop.sales;
  const values = series.find((product) => product.name === name)?.values ?? [];
  const found = new Set(dates?.filter((_, row) => level !== null && values[row] === level));
  const others = shop.marks.filter(
    (mark) =>
      mark.kind !== "soldOut" || mark.name !== name || (level !== null && !found.has(mark.date)),
  );
  const added = [...found].map((date): Mark => ({ date, kind: "soldOut", name, value: 1 }));
  return { ...shop, marks: [...others, ...added] };
}

/** The sales with all that the person has said of them written in. */
export function markedSales(
  { sales, marks }: Pick<Shop, "sales" | "marks">,
  daysWithoutRows: Settings["daysWithoutRows"],
): Sales {
  if (!sales.dates) return sales;
  const open = datesWithFigures(sales);
  const gaps = daysWithoutRows === "zero" ? missingDates(sales.period, sales.dates) : [];
  const zeros = gaps.filter((date) => date < (open.at(-1) ?? ""));
  if (zeros.length + marks.length === 0) return sales;

  const marked = withDates(sales, [...zeros, ...marks.map(({ date }) => date)]);
  const { dates, series, drivers } = marked;
  const rowOf = new Map(dates.map((date, row) => [date, row]));
  const products = new Map(series.map((product) => [product.name, product]));
  const setSales = (date: string, sold: 0 | null) => {
    for (const { values } of series) values[rowOf.get(date) ?? 0] = sold;
  };
  for (const date of zeros) setSales(date, 0);

  for (const { date, kind, name, value } of marks) {
    const row = rowOf.get(date) ?? 0;
    const product = products.get(name);
    if (kind === "closed") setSales(date, null);
    else if (kind === "driver") {
      const usual = OWN_DRIVERS.find((driver) => driver.name === name)?.flag ? 0 : null;
      const driver = drivers.find((other) => other.name === name) ?? {
        name,
        values: dates.map(() => usual),
      };
      if (!drivers.includes(driver)) drivers.push(driver);
      driver.values[row] = value;
    } else if (product && kind === "promotion") {
      product.promotion ??= dates.map(() => 0);
      product.promotion[row] = value ? 1 : 0;
    } else if (product) {
      product.soldOut ??= dates.map(() => false);
      product.soldOut[row] = value === 1;
    }
  }
  return marked;
}
