import { type Cell, toCsv } from "../../shell/csv.ts";
import { type ProductSettings, ranges, type Settings } from "../settings/settings.ts";
import { parseTyped, tidy } from "../settings/typed-number.ts";
import { fold } from "../words/phrases.ts";
import type { Item } from "./items.ts";

type Listed = Omit<ProductSettings, "family"> & { onHand?: number };
type Key = keyof Listed | "name";

/** In the order of a downloaded list, which is also that of a list with no headings. */
const COLUMNS: { key: Key; heading: string; like: RegExp }[] = [
  {
    key: "name",
    heading: "product",
    like: /^((product|item|article)s?( name)?|name|description)$/,
  },
  { key: "price", heading: "price", like: /^((selling|sales?|retail|unit) )?price( each)?$/ },
  {
    key: "unitCost",
    heading: "cost",
    like: /^((unit )?cost( each| per unit)?|(cost|purchase|buying) price)$/,
  },
  { key: "packSize", heading: "pack", like: /^(pack|case|box)( size)?$/ },
  { key: "shelfLife", heading: "shelf life", like: /^(shelf ?life|life)( in)?( days)?$/ },
  { key: "supplier", heading: "supplier", like: /^(supplier|vendor)( name)?$/ },
  { key: "onHand", heading: "stock", like: /^((in )?stock|(stock )?on hand)$/ },
  { key: "leftoverValue", heading: "leftover value", like: /^(leftover|salvage)( value)?$/ },
  { key: "leadTime", heading: "lead time", like: /^lead( time)?( days)?$/ },
  { key: "cover", heading: "cover", like: /^cover( days)?$/ },
  { key: "serviceLevel", heading: "service level", like: /^service( level)?$/ },
  { key: "leftOut", heading: "left out", like: /^left out$/ },
];

const OF_SALES = /\b(date|day|week|month|time|qty|quantity|sold|sales|count|units)\b/;

export interface PriceList {
  /** By the product's name in the sales. An empty cell is left out. */
  products: Map<string, Listed>;
  /** Names in the list that no product has. */
  unmatched: string[];
  /** Headings that mean nothing here. */
  unused: string[];
  /** Cells that could not be read, in words. */
  problems: string[];
}

function keyOf(heading: string): Key | undefined {
  const words = heading
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replace(/\(.*\)/, "")
    .match(/\p{L}+/gu);
  return COLUMNS.find(({ like }) => like.test(words?.join(" ") ?? ""))?.key;
}

/** Tells a price list from sales, for a file that came with no word of which it is. */
export function isPriceList([headings = []]: string[][]): boolean {
  const terms = headings.filter((heading) => (keyOf(heading) ?? "name") !== "name");
  const others = headings.filter((heading) => !keyOf(heading));
  return (
    terms.length > 0 &&
    others.length <= terms.length &&
    headings.some((heading) => keyOf(heading) === "name") &&
    !others.some((heading) => OF_SALES.test(heading.toLowerCase()))
  );
}

/** Finds a product by its very name, or else whatever the capitals, accents and spaces. */
function nameFinder(names: readonly string[]): (listed: string) => string | undefined {
  const exact = new Set(names);
  const loose = new Map<string, string | undefined>();
  for (const name of names) loose.set(fold(name), loose.has(fold(name)) ? undefined : name);
  return (listed) => (exact.has(listed) ? listed : loose.get(fold(unescaped(listed))));
}

/** A download puts an apostrophe before what a spreadsheet would take for a formula. */
const unescaped = (text: string) => text.replace(/^'(?=\s*[=+\-@])/, "");

function readCell(key: keyof Listed, text: string, mark: string) {
  if (key === "supplier") return { value: unescaped(text) };
  if (key === "leftOut") {
    return /^(yes|no)$/i.test(text) ? { value: /y/i.test(text) } : { problem: "Type yes or no." };
  }
  if (key === "shelfLife" && /^keeps?$/i.test(text)) return { value: "keeps" };
  // A spreadsheet keeps 95% as 0.95.
  const isShare = key === "serviceLevel" && /^0?[.,]\d+$/.test(text);
  const range = {
    ...ranges[key === "onHand" ? "amount" : key],
    ...(isShare && { percent: false }),
  };
  return parseTyped(text.replace(/\s*days?$/i, ""), range, mark);
}

export function readPriceList(rows: string[][], names: readonly string[]): PriceList {
  const find = nameFinder(names);
  const top = rows.findIndex((row) => row.some((cell) => (keyOf(cell) ?? "name") !== "name"));
  const headed =
    top >= 0 &&
    !rows
      .slice(0, top + 1)
      .flat()
      .some(find);
  const headings = (headed && rows[top]) || COLUMNS.map(({ heading }) => heading);
  const body = headed ? rows.slice(top + 1) : rows;
  // The first of two like headings counts.
  const keys = headings.map(keyOf).map((key, at, all) => (all.indexOf(key) < at ? undefined : key));
  const matches = headings.map((_, column) => body.filter((row) => find(row[column] ?? "")).length);
  const named = keys.includes("name")
    ? keys.indexOf("name")
    : matches.indexOf(Math.max(...matches));
  // 1,200 is settled only by other cells, such as 2,50.
  const mark = body.flat().some((cell) => /^\D?\d+,\d\d?\D*$/.test(cell)) ? "," : ".";

  const list: PriceList = {
    products: new Map(),
    unmatched: [],
    unused: headings.filter((heading, column) => heading && !keys[column] && column !== named),
    problems: [],
  };
  for (const row of body) {
    const listed = row[named] ?? "";
    const name = find(listed);
    if (name === undefined) {
      if (listed) list.unmatched.push(listed);
      continue;
    }
    if (list.products.has(name))
      list.problems.push(`${name} is listed twice. The later line counts.`);
    const terms: Listed = {};
    keys.forEach((key, column) => {
      const text = row[column]?.trim();
      if (!key || key === "name" || !text) return;
      const cell = readCell(key, text, mark);
      if ("value" in cell) Object.assign(terms, { [key]: cell.value });
      else list.problems.push(`${name}: “${text}” is no ${headings[column]}. ${cell.problem}`);
    });
    list.products.set(name, terms);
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
