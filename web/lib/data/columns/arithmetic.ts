import { partsOf, weekdayOf } from "../cells/calendar.ts";
import { roughValue } from "../cells/numbers.ts";
import type { Field } from "../layout/fields.ts";
import type { Evidence } from "./evidence.ts";
import { flagOf, isFlag } from "./traits.ts";

// Columns of numbers that follow from other columns.

/** Looking for a product of two columns takes cubic time. */
const MOST_FACTORS = 24;
const ROWS_TRIED = 200;

/** Whether `a` × `b` = `product` to a cent, in all but a few rows, such as those with a discount. */
function multiplies(a: number[], b: number[], product: number[]): boolean {
  let [hits, misses, telling] = [0, 0, 0];
  for (let at = 0; at < Math.min(ROWS_TRIED, a.length) && misses < 4 + hits; at++) {
    const made = Math.abs((a[at] as number) * (b[at] as number));
    const found = Math.abs(product[at] as number);
    if (!(made + found > 0)) continue;
    if (Math.abs(made - found) > Math.min(0.011, found / 100)) misses++;
    else [hits, telling] = [hits + 1, telling + Number(a[at] !== 1 && b[at] !== 1)];
  }
  return hits >= 3 && hits >= 2 * misses && telling >= (misses === 0 && hits > 4 ? 1 : 2);
}

/** Each way in which one column is the product of two others, with the factors in either order. */
export function findProducts(evidence: Evidence, fields: Field[]) {
  if (fields.length > MOST_FACTORS) return [];
  const columns = fields.map((field) => [field, evidence.numbers(field)] as const);
  return columns.flatMap(([amount, z]) =>
    columns.flatMap(([count, x]) =>
      columns
        .filter(([, y]) => x !== y && y !== z && x !== z && multiplies(x, y, z))
        .map(([price]) => ({ count, price, amount })),
    ),
  );
}

/**
 * The columns that are the sum of a run of their neighbours to the left, other such sums aside.
 * A hash that is linear in a column's values finds the run among the running totals at once.
 */
export function findSums(evidence: Evidence, fields: Field[], leastRows: (sum: Field) => number) {
  const sums = new Set<Field>();
  const parts: number[][] = [];
  const starts = new Map([[0, 0]]);
  let running = 0;
  for (const field of fields) {
    const values = evidence
      .numbers(field)
      .slice(0, ROWS_TRIED)
      .map((value) => Math.round(1e4 * value) || 0);
    const hash = values.reduce((hash, value) => (Math.imul(hash, 0x9e3779b1) + value) | 0, 0);
    const start = hash === 0 ? undefined : starts.get((running - hash) | 0);
    const run = parts.slice(start ?? parts.length);
    // A row with one term alone shows nothing, and neither does the same row again.
    const telling = values.filter((_, at) => run.filter((part) => part[at]).length > 1);
    // Among thousands of columns, hashes also meet by chance.
    const addsUp = (value: number, at: number) =>
      value === run.reduce((sum, part) => sum + (part[at] as number), 0);
    if (run.length > 1 && new Set(telling).size >= leastRows(field) && values.every(addsUp))
      sums.add(field);
    else {
      running = (running + hash) | 0;
      starts.set(running, parts.push(values));
    }
  }
  return sums;
}

/** The column that is the sum of all the others, wherever it stands, though with a slip here and there. */
export function findGrandTotal(evidence: Evidence, fields: Field[]): Field[] {
  const columns = fields.map((field) => evidence.numbers(field));
  const rows = evidence.rows
    .map((_, at) => columns.map((column) => column[at] || 0))
    .filter((row) => row.filter(Boolean).length > 2);
  const places = rows.map((row) => row.indexOf(row.reduce((sum, value) => sum + value) / 2));
  const isTotal = (place: number) =>
    places.filter((other) => other === place).length > Math.max(3, 0.8 * rows.length);
  return [...new Set(places)].filter(isTotal).flatMap((place) => fields[place] ?? []);
}

const CALENDAR: ((day: number) => number)[] = [
  (day) => Number(weekdayOf(day) > 5),
  (day) => Number(weekdayOf(day) < 6),
  weekdayOf,
  (day) => weekdayOf(day) - 1,
  (day) => weekdayOf(day) % 7,
  (day) => (weekdayOf(day) % 7) + 1,
  (day) => partsOf(day).dayOfMonth,
  (day) => partsOf(day).month,
  (day) => Math.ceil(partsOf(day).month / 3),
  (day) => partsOf(day).year,
];

/** Whether a column numbers the weekend, the weekday, the month or the like. */
export function numbersTheCalendar(evidence: Evidence, field: Field): boolean {
  const numberAt = field.cells.memo((cell) => flagOf(cell) ?? roughValue(cell));
  const matches = (part: (day: number) => number) =>
    evidence.rows.every((row, at) => part(evidence.periods[at] as number) === numberAt(row));
  return CALENDAR.some(matches) && (evidence.count(field) > 1 || !isFlag(field));
}

/** Each row's `top` ÷ `bottom`; NaN where there is none. */
export function ratiosOf(evidence: Evidence, top: Field, bottom: Field): number[] {
  const divisors = evidence.numbers(bottom);
  return evidence
    .numbers(top)
    .map((value, at) => Math.round((100 * value) / (divisors[at] || Number.NaN)) / 100);
}

/** Whether the weekday or the month foretells a column, or it counts days or weeks. */
export function followsCalendar(evidence: Evidence, field: Field): boolean {
  const { periods } = evidence;
  // A rare holiday may be on none of the sampled days.
  if (evidence.count(field) === 1) return field.fill === 1 && field.cells.variety <= 2;
  const foretells = (part: (day: number) => number, least: number) => {
    const parts = periods.map(part);
    const count = evidence.count(parts);
    return (
      count >= least && evidence.count(periods) >= 2 * count && !evidence.splits([parts], field)
    );
  };
  const numbers = evidence.numbers(field);
  const counts = (days: number) => {
    const lags = periods.map((day, at) => Math.round(day / days - (numbers[at] as number)));
    return (
      evidence.count(field) > 8 &&
      numbers.every(Number.isInteger) &&
      evidence.count(lags) <= evidence.count(field) / 4
    );
  };
  return (
    foretells(weekdayOf, 6) || foretells((day) => partsOf(day).month, 11) || counts(1) || counts(7)
  );
}

/** Whether a product's `stock` mostly falls by just what was `sold`, from one of its rows to the next. */
export function runsDown(evidence: Evidence, keys: Field[], stock: Field, sold: Field): boolean {
  const { periods } = evidence;
  const [levels, sales, groups] = [
    evidence.numbers(stock),
    evidence.numbers(sold),
    evidence.groups(...keys).ids,
  ];
  const inOrder = periods
    .map((_, at) => at)
    .sort((a, b) => (periods[a] as number) - (periods[b] as number));
  const before: number[] = [];
  let [falls, hits] = [0, 0];
  for (const at of inOrder) {
    const fall = (before[groups[at] as number] as number) - (levels[at] as number);
    before[groups[at] as number] = levels[at] as number;
    if (fall > 0) falls++;
    if (fall > 0 && Math.abs(fall - Math.abs(sales[at] as number)) < 1e-6) hits++;
  }
  return hits >= 4 && hits > 0.6 * falls;
}
