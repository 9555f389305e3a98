import type { Writer } from "../engine/tape.ts";
import { limits } from "../limits.ts";
import { checkLimit, finite, invalid, isList, list, path } from "./shapes.ts";

/** Room on a request for everything but its long arrays. */
const HEADROOM = 1_000_000;

function copy(out: Writer, values: ArrayLike<unknown>, field: string, row?: number): void {
  const { length } = values;
  if (out.length + length > limits.samples) {
    checkLimit(field, length, limits.samples, "numbers");
    checkLimit(field, out.length + length, 2 * limits.samples + HEADROOM, "numbers in all");
  }
  const start = out.claim(length);
  const { buffer } = out;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    // The difference is NaN for a value that is not finite.
    if (typeof value !== "number" || value - value !== 0) finite(value, path(field, row), i);
    buffer[start + i] = value as number;
  }
}

/** Returns how many there were. */
export function writeNumbers(out: Writer, value: unknown, field: string, least = 1): number {
  const values = list(value, field, least);
  out.number(values.length);
  copy(out, values, field);
  return values.length;
}

export interface Shape {
  rows: number;
  columns: number;
}

/** Rows of one length or, unless `rowsOnly`, a plain list as one column. */
export function writeMatrix(
  out: Writer,
  value: unknown,
  field: string,
  rowsOnly: boolean,
  least = 1,
): Shape {
  const rows = list(value, field, least);
  const nested = rows.length > 0 && (rowsOnly || isList(rows[0]));
  if (nested && !isList(rows[0])) {
    invalid(path(field, 0), "a row: an array with a number for each product", rows[0]);
  }
  const columns = nested ? list(rows[0], path(field, 0)).length : 1;
  checkLimit(field, columns, limits.products, "products");
  checkLimit(field, rows.length * columns, limits.samples, "numbers");
  out.number(rows.length);
  out.number(columns);
  if (!nested) copy(out, rows, field);
  for (let i = 0; nested && i < rows.length; i++) {
    const row = rows[i];
    if (!isList(row) || row.length !== columns) {
      invalid(path(field, i), `an array of length ${columns}, like the first row`, row);
    }
    copy(out, row, field, i);
  }
  return { rows: rows.length, columns };
}

/** One number, as a list of one, or a list. */
export function writeOneOrMany(out: Writer, value: unknown, field: string): void {
  if (isList(value)) writeNumbers(out, value, field);
  else out.numbers([finite(value, field)]);
}

export function writePerProduct(out: Writer, value: unknown, parent: string, key?: string): void {
  if (typeof value === "object" && isList(value)) {
    out.flag(true);
    writeNumbers(out, value, path(parent, key));
  } else {
    out.flag(false);
    out.number(finite(value, parent, key));
  }
}
