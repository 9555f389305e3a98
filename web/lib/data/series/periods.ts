import { isValue, kindOf } from "../cells/kind.ts";
import { roughValue } from "../cells/numbers.ts";
import { unreadable } from "../errors.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import { plural, quote } from "../report.ts";
import type { Dating } from "./dating.ts";
import type { Products } from "./products.ts";
import { datedTimeline, type Timeline, undatedTimeline } from "./timeline.ts";

// The period of each row, when periods run down the table.

export interface Periods {
  timeline: Timeline;
  /** By row. */
  places: Int32Array;
}

/** Drops the rows with no date. A few are headings and slips; many mean a format not understood. */
export function dropUndated(body: Body, { days, fields }: Dating, others: Field[]): void {
  const [field] = fields as [Field];
  const before = body.rows.length;
  const unread: number[] = [];
  body.drop((row) => {
    if (!Number.isNaN(days[row])) return false;
    if (field.cells.code(row) === 0 || others.every(({ cells }) => cells.code(row) === 0)) {
      return "no date";
    }
    if (/\d/.test(field.cells.text(row))) unread.push(row);
    return "a date that cannot be read";
  });
  const [first] = unread;
  if (first === undefined) return;
  const example = `${quote(field.cells.text(first))} in row ${body.table.rowNumber(first)}`;
  if (unread.length > 2 && unread.length > before / 5) {
    throw unreadable(
      `${plural(unread.length, "date")} in ${quote(field.name)} cannot be read, such as ${example}. Write them all in one way, such as 2024-03-14.`,
    );
  }
  body.report.note(`${example} is not a date.`);
}

export function datedPeriods(body: Body, { days, period }: Dating): Periods {
  const { rows } = body;
  const present = body.distinct((row) => days[row] as number);
  const { timeline, placeOf } = datedTimeline(present, period, body.options.missing, body.report);
  const places = new Int32Array(body.table.length);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    places[row] = placeOf.get(days[row] as number) as number;
  }
  return { timeline, places };
}

/**
 * Periods named by labels such as `Week 3` or `Mon`. Numbers are sorted. Other labels come round
 * again, so where rows are in runs of one label, each run is a period.
 */
export function labelledPeriods(body: Body, labels: Field[]): Periods {
  const keyOf = (row: number) => labels.map(({ cells }) => cells.text(row)).join("\n");
  const keys = Array.from(body.rows, keyOf);
  const distinct = [...new Set(keys)];
  const places = new Int32Array(body.table.length);
  const numbersOf = (key: string) => key.split("\n").map(Number);
  const runs = keys.filter((key, index) => key !== keys[index - 1]).length;
  const areNumbers = labels.every(({ kind }) => kind === "number");
  if (!areNumbers && runs > distinct.length && runs < 0.75 * keys.length) {
    let place = -1;
    keys.forEach((key, index) => {
      places[body.rows[index] as number] = key === keys[index - 1] ? place : ++place;
    });
    return { timeline: undatedTimeline(runs), places };
  }
  if (areNumbers) {
    const yearFirst = labels.findIndex(({ meaning }) => meaning === "year");
    distinct.sort((a, b) => {
      const differences = numbersOf(a).map((value, index) => value - (numbersOf(b)[index] ?? 0));
      return differences[yearFirst] || (differences.find(Boolean) ?? 0);
    });
  }
  const placeOf = new Map(distinct.map((key, place) => [key, place]));
  keys.forEach((key, index) => {
    places[body.rows[index] as number] = placeOf.get(key) as number;
  });
  return { timeline: undatedTimeline(distinct.length), places };
}

/** With nothing to name a period, each row is the next one of its product. */
export function successivePeriods(body: Body, products: Products | undefined): Periods {
  const counts = new Int32Array(products?.names.length ?? 1);
  const places = new Int32Array(body.table.length);
  for (const row of body.rows) places[row] = (counts[products?.indexOf(row) ?? 0] as number)++;
  return { timeline: undatedTimeline(counts.reduce((a, b) => Math.max(a, b), 0)), places };
}

/** With no dates to mark the end of the data: drops closing remarks, and a sum with no label. */
export function dropFooter(body: Body, quantities: Field[]): void {
  const kindsAt = (row: number) => quantities.map(({ cells }) => kindOf(cells.at(row)));
  const isRemark = (row: number) => {
    const kinds = kindsAt(row);
    const lead = body.fields[0] as Field;
    const isAside = isValue(lead.kind) && kindOf(lead.cells.at(row)) === "text";
    return (
      !kinds.includes("number") && (kinds.includes("text") || kinds.includes("date") || isAside)
    );
  };
  const end = body.rows.findLast((row) => !isRemark(row)) ?? -1;
  body.drop((row) => row > end && "below the table");

  if (end < 0) return;
  const above = body.rows.subarray(0, -1);
  const isSum = ({ cells }: Field) => {
    const valueAt = cells.memo((cell) => roughValue(cell) || 0);
    const total = valueAt(end);
    let sum = 0;
    let terms = 0;
    for (const row of above) {
      sum += valueAt(row);
      if (valueAt(row) !== 0) terms++;
      if (valueAt(row) < 0 || sum > total * (1 + 1e-9)) return false;
    }
    return terms > 4 && sum >= total * (1 - 1e-9);
  };
  if (quantities.length > 0 && quantities.every(isSum)) {
    body.drop((row) => row === end && "the sum of the rows above");
  }
}
