import { partsOf, weekdayOf } from "../cells/calendar.ts";
import type { Field } from "../layout/fields.ts";
import type { Evidence } from "./evidence.ts";

// Columns of numbers that follow from other columns.

/** Looking for a product of two columns takes cubic time. */
const MOST_FACTORS = 24;
const ROWS_TRIED = 200;

/** Whether `a` × `b` = `product` to a cent, in all but a few rows, such as those with a discount. */
function multiplies(a: number[], b: number[], product: number[]): boolean {
  let [hits, misses, telling] = [0, 0, 0];
  for (let at = 0; at < Math.min(ROWS_TRIED, a.length) && misses < 4 + hits; at++) {
    const [x, y, z] = [a, b, product].map((numbers) => Math.abs(numbers[at] as number)) as [
      number,
      number,
      number,
    ];
    if (!(x * y + z > 0)) continue;
    if (Math.abs(x * y - z) > Math.min(0.011, z / 100)) misses++;
    else hits++;
    if (x !== 1 && y !== 1 && Math.abs(x * y - z) <= 0.011) telling++;
  }
  return hits >= 3 && hits >= 2 * misses && telling >= (misses === 0 && hits > 4 ? 1 : 2);
}

/** Each way in which one column is the product of two others, with the factors in either order. */
export function findProducts(evidence: Evidence, fields: Field[]) {
  if (fields.length > MOST_FACTORS) return [];
  return fields.flatMap((amount) =>
    fields.flatMap((count) =>
      fields
        .filter((price) => new Set([count, price, amount]).size === 3)
        .filter((price) =>
          multiplies(evidence.numbers(count), evidence.numbers(price), evidence.numbers(amount)),
        )
        .map((price) => ({ count, price, amount })),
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
    if (run.length > 1 && new Set(telling).size >= leastRows(field)) sums.add(field);
    else {
      running = (running + hash) | 0;
      starts.set(running, parts.push(values));
    }
  }
  return sums;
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

/** Whether the numbers are those of the weekend, the weekday, the month or the like. */
export function numbersTheCalendar({ periods }: Evidence, numbers: readonly number[]): boolean {
  const varies = numbers.some((number) => number !== numbers[0]);
  return varies && CALENDAR.some((part) => periods.every((day, at) => part(day) === numbers[at]));
}

/** Whether the weekday or the month foretells a column, or it counts days or weeks. */
export function followsCalendar(evidence: Evidence, field: Field): boolean {
  const { periods } = evidence;
  const foretells = (part: (day: number) => number, least: number) => {
    const parts = periods.map(part);
    const count = evidence.count(parts);
    return (
      count >= least && evidence.count("period") >= 2 * count && !evidence.splits([parts], field)
    );
  };
  const numbers = evidence.numbers(field);
  const counts = (days: number) => {
    const lags = periods.map((day, at) => Math.round(day / days - (numbers[at] as number)));
    return (
      evidence.count(field) > 8 &&
      !lags.includes(Number.NaN) &&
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
    evidence.groups(keys),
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
