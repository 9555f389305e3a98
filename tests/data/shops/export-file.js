import { cellWriter } from "./files.js";
import { KNOWN } from "./languages.js";
import { figuresOf, makeShop } from "./shop.js";

/**
 * `columns` is a list such as `Qty=quantity; Currency="EUR"`, where each right side is a field of the
 * shop's rows or a constant. `more` adds fields to a row, or makes several rows of it.
 */
export function writeExport(grain, columns, { more = () => ({}), ...given } = {}) {
  const design = { seed: 1, days: 21, products: 4, stores: 1, words: KNOWN.English, ...given };
  const shop = makeShop(design);
  const single = (line) => Array(line.quantity).fill({ ...line, quantity: 1 });
  const source = { days: shop.rows, lines: shop.lines, items: shop.lines.flatMap(single) }[grain];
  const rows = source
    .flatMap((row, index) =>
      [more(row, index, shop.random)].flat().map((own) => ({ ...row, ...own })),
    )
    .map((row, index) => ({ ...row, row: index + 1, noise: 40 + shop.random.below(900) }));
  const pairs = columns.split(/;\s+/).map((column) => column.split("="));
  const cellOf = cellWriter(design);
  const write = (row, key) => (key.startsWith('"') ? key.slice(1, -1) : cellOf(row, key));
  const lines = [
    pairs.map(([name]) => name),
    ...rows.map((row) => pairs.map(([, key]) => write(row, key))),
  ];
  return { shop, file: lines.map((cells) => cells.join(";")), figures: figuresOf(shop) };
}
