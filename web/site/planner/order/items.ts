import type { PlanOptions, ProductOptions } from "dro-bas/plan";
import type { ProductSettings, Settings } from "../settings/settings.ts";
import { addDays, addPeriods, daysBetween, weekdayOf } from "../shop/calendar.ts";
import { type Stock, stockOn } from "../shop/entries.ts";
import { type Entry, lastDate, type Product, type Sales, type Shop } from "../shop/shop.ts";

type Resolved = Required<ProductSettings>;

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

function closures({ marks }: Shop, { closedWeekdays }: Settings): (date: string) => boolean {
  const marked = new Set(marks.filter(({ kind }) => kind === "closed").map(({ date }) => date));
  return (date) => marked.has(date) || closedWeekdays.includes(weekdayOf(date));
}

const yearFrom = (first: string) =>
  Array.from({ length: DAYS_AHEAD }, (_, days) => addDays(first, days));

/** The first day after `day` on which the shop is open. */
function nextOpenDay(shop: Shop, settings: Settings, day: string): string {
  const isClosed = closures(shop, settings);
  const next = addDays(day, 1);
  return yearFrom(next).find((date) => !isClosed(date)) ?? next;
}

/** Tomorrow, or the next open day. For old sales, or those not daily, the period after the last. */
export function usualDate(shop: Shop, settings: Settings, today: string): string | null {
  const { period } = shop.sales;
  const last = lastDate(shop.sales);
  if (!last) return null;
  if (period !== "day") return addPeriods(period, last, 1);
  const recent = last < today && daysBetween(last, today) <= RECENT_DAYS;
  return nextOpenDay(shop, settings, recent ? today : last);
}

/** The period whose sales are due: the one after the last, or today if it already has some. */
export function nextSalesDate(shop: Shop, settings: Settings, today: string): string | null {
  const { period } = shop.sales;
  const last = lastDate(shop.sales);
  if (!last) return null;
  if (period !== "day") return addPeriods(period, last, 1);
  const next = nextOpenDay(shop, settings, last);
  return last <= today && today < next ? today : next;
}

/** The periods for which a delivered unit can be sold. */
export const lifeOf = ({ shelfLife, cover }: Resolved): number =>
  shelfLife === "keeps" ? Infinity : (shelfLife ?? cover);

export const USUAL_COST_SHARE = 1 / 3;

/** An amount over a quantity can have more digits than any price has. */
const asPrice = (value: number) => Number(value < 1 ? value.toPrecision(3) : value.toFixed(2));

function priceInFile({ price }: Product, { dates }: Sales, date: string | null) {
  const latest = price?.findLast(
    (value, row) => (value ?? 0) > 0 && (dates?.[row] ?? "") <= (date ?? ""),
  );
  return latest ? asPrice(latest) : undefined;
}

/** What is taken for the cost of something whose price alone is known. */
export function guessedCost(price: number, { costShare }: Settings): number {
  const cost = price * (costShare ?? USUAL_COST_SHARE);
  return Number(cost < 1 ? cost.toPrecision(2) : cost.toFixed(2));
}

export function itemsOf({ sales, entries }: Shop, settings: Settings, date: string | null): Item[] {
  const { leftoverValue, packSize, shelfLife, leadTime, cover, serviceLevel, family } = settings;
  const shared = { leftoverValue, packSize, shelfLife, leadTime, cover, serviceLevel, family };
  const entered = new Map<string, Entry[]>();
  for (const entry of entries) entered.set(entry.name, [...(entered.get(entry.name) ?? []), entry]);

  return sales.series.map((product) => {
    const { name, suggested } = product;
    const own = settings.products.get(name);
    const filed = settings.pricesFromFile ? priceInFile(product, sales, date) : undefined;
    const said = { ...suggested, ...own };
    const price = filed ?? settings.price;
    const shopCost = filed ? null : settings.unitCost;
    const unitCost = shopCost ?? guessedCost(said.price ?? price, settings);
    const usual = { ...shared, price, unitCost, supplier: "", leftOut: false, ...suggested };
    const terms = { ...usual, ...own };
    const restsOn: Item["restsOn"] = [];
    if (said.price === undefined && !filed) restsOn.push("price");
    if (said.unitCost === undefined) {
      restsOn.push(shopCost === null && restsOn.length === 0 ? "costShare" : "unitCost");
    }
    const stock = stockOn(date, entered.get(name) ?? [], product, sales, lifeOf(terms));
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
  const days = date && shop.sales.period === "day" ? yearFrom(date) : [];
  const closed = days.filter(closures(shop, settings));
  return {
    ...optionsWith(items, settings, ({ stock: { countedFor: _date, ...entries } }) => entries),
    budget: settings.budget,
    ...(date && { date }),
    ...(closed.length > 0 && { closed }),
  };
}
