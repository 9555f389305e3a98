import { parseNumber, roughValue } from "../cells/numbers.ts";
import { fold } from "../cells/words.ts";
import type { Dating } from "../series/dating.ts";
import type { Body } from "./body.ts";
import type { Field } from "./fields.ts";
import { isPeriodLabel } from "./names.ts";
import { NO, YES } from "./vocabulary.ts";

// What a column's values suggest, for when its name says nothing.

/** The rows looked at where a trait depends on their order. */
const RUN = 2000;

function most({ sample }: Field, test: (text: string) => boolean): boolean {
  return 2 * sample.filter((cell) => test(String(cell))).length > sample.length;
}

/** Weekdays, month names, or labels such as `Week 3`. */
export function holdsPeriods(field: Field): boolean {
  if (["date", "day", "month", "year", "calendar"].includes(field.meaning)) return true;
  const isPeriod = (text: string) => isPeriodLabel(text) || /^(19|20)\d\d$/.test(text);
  return field.kind === "text" && field.sample.map(String).every(isPeriod);
}

/** A currency sign, or the two decimals that prices have. */
export function holdsMoney(field: Field): boolean {
  if (["money", "price"].includes(field.meaning)) return true;
  if (most(field, (text) => !!parseNumber(text)?.money || /\d[.,]\d\d$/.test(text))) {
    return !field.sample.every((cell) => /^-?\d+[.,]00$/.test(String(cell)));
  }
  // A workbook keeps 2.50 as 2.5.
  return (
    field.sample.every((cell) => typeof cell === "number") &&
    most(field, (text) => /\.\d\d?$/.test(text))
  );
}

/** Fractions on both sides of zero, as an asset's returns are and sales are not. */
export function holdsReturns({ sample }: Field): boolean {
  const values = sample.map(roughValue).filter((value) => !Number.isInteger(value));
  return values.some((value) => value < 0) && values.some((value) => value > 0);
}

/** Text that could name products: not times, weekdays, yes and no, remarks or serial numbers. */
export function namesThings(field: Field): boolean {
  const { kind, fill, sample } = field;
  if (kind !== "text" || fill < 0.5 || holdsPeriods(field)) return false;
  if (most(field, (text) => /^\d\d?[:h]\d\d/.test(text))) return false;
  if (sample.every((cell) => YES.has(fold(`${cell}`)) || NO.has(fold(`${cell}`)))) return false;
  const isSerial = sample.length > 20 && new Set(sample).size > 0.9 * sample.length;
  return !(isSerial && most(field, (text) => /^\S*\d\S*$/.test(text)));
}

/** Row or receipt numbers, which run one way in small steps. `strictly` asks for 1, 2, 3. */
export function countsUp({ rows }: Body, { cells }: Field, strictly = false): boolean {
  const values = Array.from(rows.subarray(0, RUN), (row) => roughValue(cells.at(row)));
  const steps = values.slice(1).map((value, index) => value - (values[index] as number));
  if (strictly) return (values[0] === 0 || values[0] === 1) && steps.every((step) => step === 1);
  const share = (test: (step: number) => boolean) => steps.filter(test).length / steps.length;
  const isMonotone = share((step) => step >= 0) > 0.95 || share((step) => step <= 0) > 0.95;
  const moves = steps.filter(Boolean);
  const unit = moves.filter((step) => Math.abs(step) === 1);
  return isMonotone && unit.length >= 2 && 2 * unit.length > moves.length;
}

/** Whether every row of `total` is the sum of two or more of the other columns given. */
export function isSumOf({ rows }: Body, total: Field, fields: Field[]): boolean {
  const parts = fields.filter((field) => field !== total);
  if (parts.length < 2 || rows.length < 2) return false;
  const valueAt = ({ cells }: Field, row: number) => roughValue(cells.at(row)) || 0;
  const run = rows.subarray(0, 50);
  const agrees = (row: number) => {
    const sum = parts.reduce((sum, part) => sum + valueAt(part, row), 0);
    return Math.abs(sum - valueAt(total, row)) <= 1e-9 * Math.abs(sum);
  };
  return run.every(agrees) && run.some((row) => valueAt(total, row) !== 0);
}

/** Whether a product's rows nearly always repeat its last number, as they would its price. */
export function followsProduct({ rows }: Body, { cells }: Field, product: Field): boolean {
  const last = new Map<string, string>();
  let repeats = 0;
  const run = rows.subarray(0, RUN);
  for (const row of run) {
    const [name, value] = [product.cells.text(row), cells.text(row)];
    if (last.get(name) === value && roughValue(value) !== 0) repeats++;
    last.set(name, value);
  }
  return repeats > 2 && repeats > 0.7 * (run.length - last.size);
}

/** The mean number of rows that share a day and, if a column is given, its value. */
export function rowsPerKey({ rows }: Body, { days }: Dating, field?: Field): number {
  const run = rows.subarray(0, 25 * RUN).filter((row) => !Number.isNaN(days[row]));
  const keys = new Set(Array.from(run, (row) => `${days[row]} ${field?.cells.text(row)}`));
  return run.length / Math.max(1, keys.size);
}
