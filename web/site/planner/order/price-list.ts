import { type Cell, toCsv } from "../../shell/csv.ts";
import { type Period, type ProductSettings, ranges, type Settings } from "../settings/settings.ts";
import { parseTyped, type Typed, tidy } from "../settings/typed-number.ts";
import { DAYS_IN } from "../shop/calendar.ts";
import type { Product } from "../shop/shop.ts";
import { fold } from "../words/phrases.ts";
import type { Item } from "./items.ts";

type Listed = Omit<ProductSettings, "family"> & { onHand?: number };
type Key = keyof Listed | "name";

/** What a cell is read by: its heading, the list's decimal mark, and the period of the sales. */
interface Column {
  heading: string;
  mark: string;
  period: Period;
}

/** In the order of a downloaded list, which is also that of a list with no headings. */
const COLUMNS: { key: Key; heading: string; like: RegExp }[] = [
  {
    key: "name",
    heading: "product",
    like: /^((product|item|article)s?( name)?|name|description)$/,
  },
  { key: "price", heading: "price", like: /^(((sell(ing)?|sales?|retail|unit|menu) )?price|rrp)$/ },
  {
    key: "unitCost",
    heading: "cost",
    like: /^((unit |default unit )?cost|(cost|purchase|buy(ing)?|wholesale) price)$/,
  },
  {
    key: "packSize",
    heading: "pack",
    like: /^((units )?per )?(pack|case|box)( size| qty| quantity)?$/,
  },
  { key: "shelfLife", heading: "shelf life", like: /^(shelf ?life|life)$/ },
  { key: "supplier", heading: "supplier", like: /^(default )?(supplier|vendor)( name)?$/ },
  {
    key: "onHand",
    heading: "stock",
    like: /^((in |current )?stock( level| count)?|((stock|qty|quantity) )?on hand|inventory)$/,
  },
  { key: "leftoverValue", heading: "leftover value", like: /^(leftover|salvage)( value)?$/ },
  { key: "leadTime", heading: "lead time", like: /^lead( time)?$/ },
  { key: "cover", heading: "cover", like: /^(cover|order lasts)$/ },
  { key: "serviceLevel", heading: "service level", like: /^service( level)?$/ },
  { key: "leftOut", heading: "left out", like: /^left out$/ },
];

/** What a heading may end with and mean the same. */
const QUALIFIER = / ((in )?(day|week|month|year)s|each|per (unit|item)|eur|usd|gbp)$/;
const UNIT_OF_TIME = /\s*(day|week|month|year)s?\b/i;
const KEEPS = /^(keeps?|it keeps|none|unlimited|forever|∞)$/i;

const OF_SALES = /\b(date|day|week|month|time|qty|quantity|sold|sales|count|units)\b/;

export interface PriceList {
  /** By the product's name in the sales. An empty cell is left out. */
  products: Map<string, Listed>;
  /** Names in the list that no product has. */
  unmatched: Set<string>;
  /** Headings that mean nothing here. */
  unused: string[];
  /** What could not be read, or had to be assumed, in words. */
  problems: Set<string>;
}

function keyOf(heading: string): Key | undefined {
  const words = heading
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replace(/\(.*\)/, "")
    .match(/\p{L}+/gu);
  return COLUMNS.find(({ like }) => like.test(words?.join(" ").replace(QUALIFIER, "") ?? ""))?.key;
}

/** Tells a price list from sales, for a file that came with no word of which it is. */
export function isPriceList([headings = [], ...rows]: string[][]): boolean {
  const keys = headings.map(keyOf);
  const terms = keys.filter((key) => key && key !== "name");
  const others = headings.filter((_, column) => !keys[column]);
  const names = new Set(rows.map((row) => row[keys.indexOf("name")]));
  return (
    terms.length > 0 &&
    others.length <= terms.length + 1 &&
    keys.includes("name") &&
    2 * names.size >= rows.length &&
    !others.some((heading) => OF_SALES.test(heading.toLowerCase()))
  );
}

type Named = Pick<Product, "name" | "formerly">;

/**
 * Finds a product by its very name, or else whatever the capitals, accents and spaces. Failing
 * that, a name stands for all that had it: "Loaf" for "Loaf · Small" and "Loaf · Large".
 */
function productFinder(products: readonly Named[]) {
  type Index = Map<string, string[]>;
  const [exact, loose, former]: [Index, Index, Index] = [new Map(), new Map(), new Map()];
  const add = (index: Index, key: string, name: string) =>
    index.set(key, [...(index.get(key) ?? []), name]);
  for (const { name, formerly = [] } of products) {
    add(exact, name, name);
    add(loose, fold(name), name);
    for (const earlier of formerly) add(former, fold(earlier), name);
  }
  return (listed: string) => {
    const folded = fold(unescaped(listed));
    const own = exact.get(listed) ?? loose.get(folded);
    return { names: own ?? former.get(folded) ?? [], isOwn: Boolean(own) };
  };
}

/** A download puts an apostrophe before what a spreadsheet would take for a formula. */
const unescaped = (text: string) => text.replace(/^'(?=\s*[=+\-@])/, "");

/** "2 weeks", or 14 under the heading "Shelf life (days)", in the periods of the sales. */
function readTime(key: "shelfLife" | "leadTime" | "cover", text: string, column: Column): Typed {
  const { heading, mark, period } = column;
  const unit = (UNIT_OF_TIME.exec(text) ?? UNIT_OF_TIME.exec(heading))?.[1]?.toLowerCase();
  if (!unit) return parseTyped(text, ranges[key], mark);
  const typed = parseTyped(text.replace(UNIT_OF_TIME, ""), ranges.amount, mark);
  if ("problem" in typed) return typed;
  const periods = tidy(((typed.value ?? 0) * DAYS_IN[unit as Period]) / DAYS_IN[period]);
  // Goods must last all of a period to count for it, and a delivery is there only once it has come.
  const whole = key === "shelfLife" ? Math.max(1, Math.floor(periods)) : Math.ceil(periods);
  return parseTyped(String(whole), ranges[key], mark);
}

function readCell(key: keyof Listed, text: string, column: Column) {
  if (key === "supplier") return { value: unescaped(text) };
  if (key === "leftOut") {
    return /^(yes|no)$/i.test(text) ? { value: /y/i.test(text) } : { problem: "Type yes or no." };
  }
  if (key === "shelfLife" && KEEPS.test(text)) return { value: "keeps" };
  if (key === "shelfLife" || key === "leadTime" || key === "cover") {
    return readTime(key, text, column);
  }
  // A spreadsheet keeps 95% as 0.95.
  const isShare = key === "serviceLevel" && /^0?[.,]\d+$/.test(text);
  const range = ranges[key === "onHand" ? "amount" : key];
  return parseTyped(text, isShare ? { ...range, percent: false } : range, column.mark);
}

export function readPriceList(
  rows: string[][],
  series: readonly Named[],
  period: Period,
): PriceList {
  const find = productFinder(series);
  const isProduct = (cell = "") => find(cell).names.length > 0;
  const top = rows.findIndex((row) => row.some((cell) => (keyOf(cell) ?? "name") !== "name"));
  const headed = top >= 0 && !rows.slice(0, top + 1).some((row) => row.some(isProduct));
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const headings = (headed && rows[top]) || COLUMNS.slice(0, width).map(({ heading }) => heading);
  const body = headed ? rows.slice(top + 1) : rows;
  // The first of two like headings counts.
  const keys = headings.map(keyOf).map((key, at, all) => (all.indexOf(key) < at ? undefined : key));
  const matches = headings.map((_, column) => body.filter((row) => isProduct(row[column])).length);
  const most = Math.max(...matches);
  const named = headed && most > 0 ? matches.indexOf(most) : Math.max(0, keys.indexOf("name"));
  // 1,200 is settled only by other cells, such as 2,50.
  const mark = body.flat().some((cell) => /^\D?\d+,\d\d?\D*$/.test(cell)) ? "," : ".";

  const list: PriceList = {
    products: new Map(),
    unmatched: new Set(),
    unused: headings.filter((heading, column) => heading && !keys[column] && column !== named),
    problems: new Set(
      headed ? [] : [`With no known headings, the columns were taken as ${headings.join(", ")}.`],
    ),
  };
  const seen = new Set<string>();
  for (const row of body) {
    const listed = row[named] ?? "";
    const { names, isOwn } = find(listed);
    if (names.length === 0) {
      if (listed) list.unmatched.add(listed);
      continue;
    }
    if (seen.has(listed)) list.problems.add(`${listed} is listed twice. The later line counts.`);
    seen.add(listed);
    const terms: Listed = {};
    keys.forEach((key, column) => {
      const [text, heading = ""] = [row[column]?.trim(), headings[column]];
      if (!key || key === "name" || !text) return;
      const cell = readCell(key, text, { heading, mark, period });
      if ("value" in cell) Object.assign(terms, { [key]: cell.value });
      else list.problems.add(`${listed}, ${heading}: “${text}” was not used. ${cell.problem}`);
    });
    for (const name of names) {
      const earlier = list.products.get(name);
      list.products.set(name, isOwn ? { ...earlier, ...terms } : { ...terms, ...earlier });
    }
  }
  return list;
}

/** A line for every product. A cell is empty where the figure for all products holds. */
export function priceListCsv(items: readonly Item[], settings: Settings): string {
  const rows = items.map(({ name, product, terms, restsOn, stock }) => {
    const own = { ...product.suggested, ...settings.products.get(name) };
    const cells: Partial<Record<Key, Cell>> = {
      ...own,
      name,
      price: restsOn.includes("price") ? null : terms.price,
      onHand: stock.onHand,
      serviceLevel: own.serviceLevel ? `${tidy(100 * own.serviceLevel)}%` : null,
      leftOut: own.leftOut === undefined ? null : own.leftOut ? "yes" : "no",
    };
    return COLUMNS.map(({ key }) => cells[key] ?? null);
  });
  return toCsv(
    COLUMNS.map(({ heading }) => heading),
    rows,
  );
}
