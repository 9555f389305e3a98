import type { PlanOptions, ProductOptions } from "dro-bas/plan";
import type { ProductSettings, Settings } from "../settings/settings.ts";
import { addDays, addPeriods, daysBetween, weekdayOf } from "../shop/calendar.ts";
import { type Stock, stockOn } from "../shop/entries.ts";
import { type Entry, lastDate, type Product, type Sales, type Shop } from "../shop/shop.ts";

export type Resolved = Required<ProductSettings>;

/** A product, with all that the person has said of it. */
export interface Item {
  name: string;
  product: Product;
  /** What holds where the product has no setting of its own. */
  usual: Resolved;
  terms: Resolved;
  /** The shop's settings that its price and its cost come from. */
  restsOn: ("price" | "unitCost" | "costShare")[];
  stock: Stock;
}

/** Sales that ended longer ago than this many days are planned from where they end. */
export const RECENT_DAYS = 14;

/** Covers the longest lead time and cover together. */
const DAYS_AHEAD = 366;

function closedDays({ marks }: Shop, { closedWeekdays }: Settings, from: string): string[] {
  const marked = new Set(marks.filter(({ kind }) => kind === "closed").map(({ date }) => date));
  return Array.from({ length: DAYS_AHEAD }, (_, days) => addDays(from, days)).filter(
    (date) => marked.has(date) || closedWeekdays.includes(weekdayOf(date)),
  );
}

/** Tomorrow, or the next open day. For old sales, or those not daily, the period after the last. */
export function usualDate(shop: Shop, settings: Settings, today: string): string | null {
  const { period } = shop.sales;
  const last = lastDate(shop.sales);
  if (!last) return null;
  if (period !== "day") return addPeriods(period, last, 1);
  const recent = last < today && daysBetween(last, today) <= RECENT_DAYS;
  const first = addDays(recent ? today : last, 1);
  const closed = closedDays(shop, settings, first);
  const open = closed.findIndex((date, days) => date !== addDays(first, days));
  return addDays(first, (open < 0 ? closed.length : open) % DAYS_AHEAD);
}

/** An amount over a quantity can have more digits than any price has. */
const asPrice = (value: number) => Number(value < 1 ? value.toPrecision(3) : value.toFixed(2));

function priceInFile({ price }: Product, { dates }: Sales, date: string | null) {
  const latest = price?.findLast(
    (value, row) => (value ?? 0) > 0 && (dates?.[row] ?? "") <= (date ?? ""),
  );
  return latest ? asPrice(latest) : undefined;
}

export function itemsOf({ sales, entries }: Shop, settings: Settings, date: string | null): Item[] {
  const { price, unitCost, leftoverValue, packSize, shelfLife, leadTime, cover } = settings;
  const { serviceLevel, family } = settings;
  const shop: Resolved = {
    ...{ price, unitCost, leftoverValue, packSize, shelfLife, leadTime, cover, serviceLevel },
    ...{ family, supplier: "", leftOut: false },
  };
  const entered = new Map<string, Entry[]>();
  for (const entry of entries) entered.set(entry.name, [...(entered.get(entry.name) ?? []), entry]);

  return sales.series.map((product) => {
    const { name, suggested } = product;
    const own = settings.products.get(name);
    const filed = settings.pricesFromFile ? priceInFile(product, sales, date) : undefined;
    const fromFile = filed && {
      price: filed,
      unitCost: asPrice((own?.price ?? filed) * settings.costShare),
    };
    const usual = { ...shop, ...fromFile, ...suggested };
    const terms = { ...usual, ...own };
    const said = { ...suggested, ...own };
    const restsOn: Item["restsOn"] = [];
    if (said.price === undefined && !filed) restsOn.push("price");
    if (said.unitCost === undefined) restsOn.push(filed ? "costShare" : "unitCost");
    const life = terms.shelfLife === "keeps" ? Infinity : (terms.shelfLife ?? terms.cover);
    const stock = stockOn(date, entered.get(name) ?? [], product, sales, terms.leadTime + life);
    return { name, product, usual, terms, restsOn, stock };
  });
}

function optionsWith(
  items: readonly Item[],
  settings: Settings,
  more: (item: Item) => ProductOptions,
): PlanOptions {
  const { caution, guard, quietDays, model, learnFrom, lookBack } = settings;
  const looksBack = model === "look-back";
  const products = items.map((item): [string, ProductOptions] => {
    const { supplier: _supplier, shelfLife, family, ...terms } = item.terms;
    const life = shelfLife === "keeps" ? null : (shelfLife ?? terms.cover);
    return [item.name, { ...terms, shelfLife: life, ...(looksBack && { family }), ...more(item) }];
  });
  return {
    ...{ caution, guard, quietDays, model, ...(looksBack && { learnFrom, lookBack }) },
    // Of any product that is not among the items.
    leftOut: true,
    products: Object.fromEntries(products),
  };
}

/** The settings as `backtest` takes them. A budget, like the stock, is for one order. */
export const replayOptions = (items: readonly Item[], settings: Settings): PlanOptions =>
  optionsWith(items, settings, () => ({}));

/** The settings and the entries as `plan` takes them. */
export function planOptions(
  shop: Shop,
  items: readonly Item[],
  settings: Settings,
  date: string | null,
): PlanOptions {
  const closed = date && shop.sales.period === "day" ? closedDays(shop, settings, date) : [];
  return {
    ...optionsWith(items, settings, ({ stock: { countedFor: _date, ...entries } }) => entries),
    budget: settings.budget,
    ...(date && { date }),
    ...(closed.length > 0 && { closed }),
  };
}
