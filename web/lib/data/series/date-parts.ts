import {
  dayOf,
  fullYear,
  monthNumbers,
  partsOf,
  weekdayNamed,
  weekdayOf,
} from "../cells/calendar.ts";
import { wordsOf } from "../cells/words.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import type { Dating } from "./dating.ts";

// Dates that are spread over several columns.

const ENDS = /\b(end(s|ing|ed)?|w\/e|ende|bis|fin)\b/i;
const STARTS = /\b(start(s|ing)?|commencing|beginning|w\/c|beginn|ab|d[eé]but)\b/i;

/**
 * The day that falls on `weekday` in the week that `day` names. Unless the column's `label` says
 * that the week starts or ends on `day`, it starts on the weekday that the table lists `first`.
 */
export function dayInWeek(day: number, weekday: number, first: number, label: string): number {
  const own = weekdayOf(day);
  const start = ENDS.test(label) ? own + 1 : STARTS.test(label) ? own : first;
  const place = (other: number) => (other - start + 14) % 7;
  return day - place(own) + place(weekday);
}

/** Reads the columns `Year`, `Month` and `Day`, or the first two. */
export function readDateParts(body: Body): Dating | undefined {
  const open = body.fields.filter(({ use }) => !use || use === "date");
  const find = (meaning: string) => open.find((field) => field.meaning === meaning);
  const [year, month] = [find("year"), find("month")];
  if (year?.kind !== "number" || !month || month.kind === "date") return undefined;
  const day = open.find(({ meaning, kind }) => meaning === "day" && kind === "number");
  const yearOf = year.cells.memo((cell) => (/^\d\d$/.test(`${cell}`) ? fullYear(+cell) : +cell));
  const monthOf = month.cells.memo(
    (cell) => monthNumbers.get(wordsOf(`${cell}`)[0] ?? "") ?? +cell,
  );
  const yearRow = body.filledDown(year) ?? ((row: number) => row);
  const days = new Float64Array(body.table.length).fill(Number.NaN);
  for (const row of body.rows) {
    days[row] = dayOf(yearOf(yearRow(row)), monthOf(row), day ? Number(day.cells.at(row)) : 1);
  }
  if (days.every(Number.isNaN)) return undefined;
  const fields = day ? [year, month, day] : [year, month];
  return { fields, days, order: null, period: day ? "day" : "month" };
}

export function weekdayField({ fields }: Body): Field | undefined {
  return fields.find(
    ({ kind, sample, use }) =>
      (use ?? "date") === "date" && kind === "text" && sample.every(weekdayNamed),
  );
}

/** Turns months into days if a column numbers the days, and weeks if a column names them. */
export function withDays(body: Body, dating: Dating): Dating {
  const { days, fields } = dating;
  const [field] = fields as [Field];
  const numbers = body.fields.find(
    (other) =>
      other !== field &&
      (other.use ?? "date") === "date" &&
      other.meaning === "day" &&
      other.kind === "number",
  );
  const names = weekdayField(body);
  if (!numbers && !names) return dating;
  const distinct = [...new Set(days)].filter((day) => !Number.isNaN(day));
  const varies = (part: Field) => new Set(part.sample).size > 1;
  const refined = (part: Field, dayAt: (day: number, cell: string) => number): Dating => {
    const dateRow = body.filledDown(field) ?? ((row: number) => row);
    const exact = days.map((_, row) => dayAt(days[dateRow(row)] as number, part.cells.text(row)));
    return { ...dating, fields: [field, part], days: exact, period: "day" };
  };

  if (numbers && varies(numbers) && distinct.every((day) => partsOf(day).dayOfMonth === 1)) {
    // Beside a month's first day, 1 to 7 may be its weekday.
    if (dating.period !== "month" && numbers.sample.every((cell) => Number(cell) <= 7))
      return dating;
    return refined(numbers, (day, cell) =>
      dayOf(partsOf(day).year, partsOf(day).month, Number(cell)),
    );
  }
  const namesDays = names && (names.label === "" || ["day", "calendar"].includes(names.meaning));
  if (
    namesDays &&
    varies(names) &&
    dating.period !== "month" &&
    new Set(distinct.map(weekdayOf)).size === 1
  ) {
    const own = weekdayOf(distinct[0] as number);
    return refined(names, (day, cell) =>
      dayInWeek(day, weekdayNamed(cell) ?? Number.NaN, own, field.label),
    );
  }
  return dating;
}
