import { weekdayNamed } from "../cells/calendar.ts";
import {
  besideClock,
  type DateCode,
  parseDate,
  parseDateCode,
  startOfRange,
  withoutTime,
} from "../cells/dates.ts";
import { dayKeyFor } from "../cells/timestamps.ts";
import { wordsOf } from "../cells/words.ts";
import { invalid } from "../errors.ts";
import type { Body } from "../layout/body.ts";
import { best, type Field } from "../layout/fields.ts";
import { overriding } from "../layout/given.ts";
import { quote } from "../report.ts";
import { resolveDates } from "./date-order.ts";
import { readDateParts, weekdayField, withDays } from "./date-parts.ts";
import type { DateEntry, Dating } from "./dating.ts";

/** The one code, such as 202403, in which all of these are written. */
export function commonCode(texts: readonly (string | number)[]): DateCode | undefined {
  const codes = new Set(texts.map((text) => parseDateCode(String(text))?.code));
  return codes.size === 1 ? [...codes][0] : undefined;
}

const WEEK_NAME = /^(week|wk|kw|woche|kalenderwoche|semaine|semana|settimana|vecka|uge|uke)$/;

/** For dates that only their column's name reveals: the same date in a form that speaks for itself. */
function respelling({ label, meaning, sample }: Field): ((text: string) => string) | undefined {
  if (!["date", "day", "calendar"].includes(meaning) || sample.length === 0) return undefined;
  const all = (test: (text: string) => unknown) => sample.every((cell) => test(String(cell)));
  const week = /^((?:19|20)\d\d)[-/ ]?([0-5]\d)$/;
  if (wordsOf(label).some((word) => WEEK_NAME.test(word)) && all((text) => week.test(text))) {
    return (text) => text.replace(week, "$1-W$2");
  }
  if (all((text) => startOfRange(text) !== text)) return startOfRange;
  // 14032024 and 240314. As a number, 01032024 has lost its zero.
  const split = (text: string) =>
    text.replace(/^(\d\d?)(\d\d)(\d{4})$|^(\d\d)(\d\d)(\d\d)$/, "$1$4/$2$5/$3$6");
  const areRunTogether = all((text) => /^\d+$/.test(text) && parseDate(split(text)));
  return areRunTogether && !commonCode(sample) ? split : undefined;
}

/** Plain numbers are dates if their name says so, or if they lead the table and cannot be demand. */
function holdsDateCodes(field: Field, body: Body): boolean {
  const numbers = field.sample.filter((cell) => /^\d/.test(String(cell)));
  const code = field.kind === "number" ? commonCode(numbers) : undefined;
  if (!code) return false;
  if (["date", "day", "month", "calendar", "time"].includes(field.meaning)) return true;
  if (field.meaning === "year") return code === "year";
  if (field !== body.fields[0] || field.meaning !== "unknown" || body.fields.length < 2)
    return false;
  if (code === "compact") return true;
  const steps = body.rows
    .subarray(1, 100)
    .map(
      (row, at) => Number(field.cells.at(row)) - Number(field.cells.at(body.rows[at] as number)),
    );
  const isStep = (step: number) =>
    Math.abs(step) === 1 || step === 0 || (code === "serial" && step === 7);
  return steps.length > 1 && steps.every(isStep) && steps.some(Boolean) && code !== "unix";
}

function chooseDateField(body: Body): Field | undefined {
  const given = overriding(body.used("date"));
  if (given.length === 1) return given[0];
  const candidates = (given.length > 0 ? given : body.free).filter(
    (field) => field.kind === "date" || respelling(field) || holdsDateCodes(field, body),
  );
  // Beside the days of the sales may stand their week, or the one day of the export.
  const varietyOf = ({ sample }: Field) =>
    new Set(sample.map((cell) => withoutTime(String(cell)))).size;
  const most = candidates.reduce((most, field) => Math.max(most, varietyOf(field)), 0);
  const coarseness = (variety: number) => (2 * variety > most ? 0 : variety === 1 ? 3.5 : 1);
  const score = (field: Field) => {
    const { meaning, rank, fill, kind } = field;
    const byName = { date: rank, day: 1, time: 1, year: -4, month: -3, calendar: -2, other: rank };
    const named = byName[meaning as keyof typeof byName] ?? 0;
    return (
      named -
      coarseness(varietyOf(field)) +
      (2 * Math.round(fill * 4)) / 4 +
      (kind === "date" ? 0.1 : 0)
    );
  };
  return best(candidates, score);
}

/** A column's different dates, which grow as `entryOf` is asked for each row's place among them. */
function dateEntries(body: Body, field: Field) {
  const { cells, kind, sample } = field;
  const weekdays = weekdayField(body);
  const entries: DateEntry[] = [];
  // Real dates that lost their format in a spreadsheet are serial numbers among the others.
  const decode = (text: string) => {
    const coded = parseDateCode(text);
    const fits = kind !== "date" || coded?.code === "serial" || coded?.code === "compact";
    return fits ? coded?.date : undefined;
  };
  const respell = respelling(field);
  const byText = new Map<string, number>();
  const readEntry = (row: number) => {
    const written = cells.text(row);
    const text = (respell ?? withoutTime)(written);
    if (!byText.has(text)) {
      byText.set(text, entries.length);
      const weekday = weekdays && weekdayNamed(weekdays.cells.at(row));
      const date = parseDate(text) ?? decode(text);
      const hadClock = !respell && text !== written;
      entries.push({ text, date: hadClock ? besideClock(date) : date, weekday });
    }
    return byText.get(text) as number;
  };
  const dayKeyOf = respell ? undefined : dayKeyFor(sample.map(String));
  const byDay = new Map<string | number, number>();
  const entryOf = cells.memoAsWritten((raw, row) => {
    const key = dayKeyOf?.(String(raw));
    if (key === undefined) return readEntry(row);
    let entry = byDay.get(key);
    if (entry === undefined) {
      entry = readEntry(row);
      byDay.set(key, entry);
    }
    return entry;
  });
  return { entries, entryOf };
}

function readDateField(body: Body, field: Field): Dating | undefined {
  const { rows } = body;
  const { entries, entryOf } = dateEntries(body, field);
  const places = rows.map(entryOf);
  const resolved = resolveDates(entries, body.options.dateOrder, body.report);
  if (resolved.days.every(Number.isNaN)) return undefined;
  const days = new Float64Array(body.table.length).fill(Number.NaN);
  for (let index = 0; index < rows.length; index++) {
    days[rows[index] as number] = resolved.days[places[index] as number] as number;
  }
  return { fields: [field], days, order: resolved.order, period: resolved.period };
}

/** The rows' dates, or else the column that was expected to hold them. */
export function readDating(body: Body): { dating?: Dating; undated?: Field } {
  if (body.options.date === null && body.used("date").length === 0) return {};
  const field = chooseDateField(body);
  const isYear = !field || (field.meaning === "year" && field.kind === "number");
  if (isYear && body.options.date === undefined) {
    const dating = readDateParts(body);
    if (dating) return { dating };
    // With a week or a quarter beside it, the year alone would add the periods up.
    if (body.fields.some(({ meaning }) => ["calendar", "month", "day", "date"].includes(meaning)))
      return {};
  }
  const dating = field && readDateField(body, field);
  if (dating) return { dating: withDays(body, dating) };
  if (field?.meaning === "product" && field.given) {
    throw invalid("date", `${quote(field.name)} names the products, and holds no dates.`);
  }
  return { undated: field };
}
