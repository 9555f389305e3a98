import fc from "fast-check";
import { KNOWN, UNKNOWN } from "./languages.js";
import { figuresOf, makeShop } from "./shop.js";

// Writes a shop's sales in some layout, among columns that are there to distract.

const LANGUAGES = { ...KNOWN, ...UNKNOWN };

const OF_DAYS = ["weekday", "temperature", "rain", "holiday"];
const OF_ITEMS = ["sku", "category", "price", "amount"];
const OF_RECEIPTS = ["time", "receipt", "customer", "payment"];

/** The columns that each layout may have besides those that it needs. */
const EXTRAS = {
  days: [...OF_DAYS, ...OF_ITEMS, "promotion", "stock"],
  lines: [...OF_RECEIPTS, ...OF_ITEMS, "temperature"],
  items: [...OF_RECEIPTS, "sku", "category", "price"],
  columns: [...OF_DAYS, "total"],
  orders: [...OF_RECEIPTS, "total"],
  across: ["sku", "category", "price", "total"],
};

export const designs = fc.constantFrom(...Object.keys(EXTRAS)).chain((layout) =>
  fc.record({
    layout: fc.constant(layout),
    extras: fc.subarray(EXTRAS[layout]),
    language: fc.constantFrom(...Object.keys(LANGUAGES)),
    seed: fc.nat(1e6),
    days: fc.constantFrom(7, 14, 30, 60),
    products: fc.integer({ min: 2, max: 6 }),
    stores: fc.constantFrom(1, 1, 2, 3),
    hasVariants: fc.boolean(),
    hasIds: fc.boolean(),
    isShuffled: fc.boolean(),
    money: fc.constantFrom("2.50", "2,50", "250"),
  }),
);

/** A cell of a row, by the name of its column. */
export function cellWriter({ money = "2.50", hasIds, words }) {
  const spell = (cents) =>
    money === "250" ? cents : (cents / 100).toFixed(2).replace(".", money[1]);
  const made = {
    price: (row) => spell(row.cents),
    amount: (row) => spell(row.cents * row.quantity),
    payment: (row) => words.payments[row.paidBy],
    store: (row) => (hasIds ? row.storeId : row.store),
    customer: (row) => (hasIds ? row.customerId : row.customer),
    category: (row) => (hasIds ? row.categoryId : row.category),
  };
  return (row, column) => made[column]?.(row) ?? row[column];
}

function grouped(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), row]);
  return [...groups.values()];
}

const sumOf = (rows) => rows.reduce((sum, { quantity }) => sum + quantity, 0);

/** A row for each group of sales, and a column for each of its `parts`. */
function pivoted(groups, parts, partOf, none) {
  return groups.map((rows) => ({
    ...rows[0],
    ...Object.fromEntries(
      parts.map((part) => [part, sumOf(rows.filter((row) => partOf(row) === part)) || none]),
    ),
    total: sumOf(rows),
  }));
}

/** The rows, the columns that describe them, and the columns of figures, which stay together. */
function tableOf({ layout, hasVariants }, shop) {
  const names = hasVariants ? ["product", "variant"] : ["product"];
  const fullName = (row) => names.map((column) => row[column]).join(" ");
  const byProduct = (rows, keyOf, none) => {
    const parts = shop.items.map(fullName);
    return [pivoted(grouped(rows, keyOf), parts, fullName, none), ["date"], parts];
  };
  if (layout === "days") return [shop.rows, ["date", ...names, "quantity"], []];
  if (layout === "lines") return [shop.lines, ["date", ...names, "quantity"], []];
  if (layout === "columns") return byProduct(shop.rows, (row) => row.date + row.store, 0);
  if (layout === "orders") return byProduct(shop.lines, (row) => row.receipt, "");
  if (layout === "items") {
    const items = shop.lines.flatMap((line) => Array(line.quantity).fill({ ...line, quantity: 1 }));
    return [items, ["date", ...names], []];
  }
  const dates = shop.days.map(({ date }) => date);
  const rows = grouped(shop.rows, (row) => row.key);
  return [pivoted(rows, dates, (row) => row.date, 0), names, dates];
}

/** The file of a design, and the figures that it holds. */
export function writeFile(given) {
  const words = LANGUAGES[given.language];
  const design = { ...given, words };
  if (given.language in UNKNOWN) {
    // Only its name can tell a store's number in a log from a quantity, or a lone temperature from a weight.
    if (
      ["lines", "items", "orders"].includes(given.layout) &&
      (given.hasIds || given.layout === "orders")
    )
      design.stores = 1;
    if (given.extras.includes("temperature") && given.layout === "columns")
      design.extras = [...new Set([...given.extras, "rain"])];
  }
  const shop = makeShop(design);
  const [rows, needed, figures] = tableOf(design, shop);
  const [first, ...others] = [...needed, ...(design.stores > 1 ? ["store"] : []), ...design.extras];
  const describing = [first, ...others.filter((column) => column !== "total")];
  const columns = [
    ...(design.isShuffled ? shop.random.shuffled(describing) : describing),
    ...figures,
    ...others.filter((column) => column === "total"),
  ];
  const cellOf = cellWriter(design);
  const lines = [
    columns.map((column) => words.headers[column] ?? column),
    ...rows.map((row) => columns.map((column) => cellOf(row, column))),
  ];
  return { shop, file: lines.map((cells) => cells.join(";")), figures: figuresOf(shop) };
}
