import { kindOf } from "../cells/kind.ts";
import { roughValue } from "../cells/numbers.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import { titleAt } from "../layout/stacked.ts";
import type { Cell } from "../table.ts";
import type { Reshaped } from "./reshaped.ts";

/** The share of entries that must recur under a later heading. */
const RECURRING = 0.2;

/** `Date: 14/03/2024`. */
const withoutCaption = (cell: Cell) => String(cell).replace(/^\p{L}+: +/u, "");

/**
 * Reports and pivot tables put dates and products in one column: each day heads its products, or
 * each product its days. What a heading's own row holds is a subtotal.
 */
export function unfoldOutline(body: Body, repeats: number[]): Reshaped | undefined {
  const { table, heading } = body;
  const [lead, ...others] = body.fields;
  if (!lead || lead.kind === "number" || others.length === 0) return undefined;
  const numbers = others.filter(({ kind }) => kind === "number");
  const unnamed = numbers.filter(({ meaning }) => meaning === "unknown");
  if (
    unnamed.length > 1 ||
    others.some(({ kind, meaning }) => kind === "date" || meaning === "product")
  )
    return undefined;

  // The first heading is above the body if it looked like a title, or if each has its own header.
  const isAbove = heading.header === undefined || repeats.length > 0;
  const above = isAbove ? (heading.header ?? heading.start) - 1 : -1;
  const hasTitle = titleAt(body, above) !== undefined;
  const kindAt = lead.cells.memo((cell) => kindOf(withoutCaption(cell)));
  const outer = kindAt(hasTitle ? above : (body.rows[0] ?? 0));
  const texts = lead.sample.filter((cell) => kindOf(cell) === "text");
  const headsProducts = outer === "date" && 4 * texts.length > lead.sample.length;
  const headsDates = outer === "text" && others.every(({ kind }) => kind !== "text");
  if (!headsProducts && !headsDates) return undefined;
  const inner = outer === "date" ? "text" : "date";
  const hasFigures = (row: number) => numbers.some(({ cells }) => cells.code(row) !== 0);
  if (!body.rows.some((row) => kindAt(row) === inner && hasFigures(row))) return undefined;

  const rows = hasTitle ? [above, ...body.rows] : Array.from(body.rows);
  const entries: { row: number; head: number }[] = [];
  const firstHeads = new Map<string, number>();
  let head = 0;
  let recurring = 0;
  for (const row of rows) {
    if (kindAt(row) === outer) head = row;
    if (kindAt(row) !== inner || !hasFigures(row)) continue;
    entries.push({ row, head });
    const text = lead.cells.text(row);
    if (!firstHeads.has(text)) firstHeads.set(text, head);
    if (firstHeads.get(text) !== head) recurring++;
  }
  const { cells } = numbers[0] as Field;
  const valueAt = (row: number) => roughValue(cells.at(row)) || 0;
  const sums = new Map<number, number>();
  for (const { row, head } of entries) sums.set(head, (sums.get(head) ?? 0) + valueAt(row));
  const heads = [...sums].filter(
    ([row, sum]) => !valueAt(row) || Math.abs(valueAt(row) - sum) < 0.01,
  );
  const allHeads = rows.filter((row) => kindAt(row) === outer).length;
  if (recurring < RECURRING * entries.length || 2 * heads.length <= allHeads) return undefined;

  return {
    header: ["Date", "Product", ...others.map(({ label }) => label)],
    note: `${outer === "date" ? "Each date heads the products" : "Each product heads the dates"} under it.`,
    rows: entries.map(({ row, head }): [number, Cell[]] => {
      const [date, product] = outer === "date" ? [head, row] : [row, head];
      const labels = [withoutCaption(lead.cells.at(date)), lead.cells.at(product)];
      return [table.rowNumber(row), [...labels, ...others.map(({ cells }) => cells.at(row))]];
    }),
  };
}
