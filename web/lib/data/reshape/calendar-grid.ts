import {
  dayOf,
  isoDay,
  monthNumbers,
  partsOf,
  spellDay,
  weekdayNamed,
  weekdayOf,
} from "../cells/calendar.ts";
import { parseDate, startOfRange } from "../cells/dates.ts";
import { fold } from "../cells/words.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import { quote, Report } from "../report.ts";
import { resolveDates } from "../series/date-order.ts";
import { dayInWeek } from "../series/date-parts.ts";
import type { Cell } from "../table.ts";
import type { Reshaped } from "./reshaped.ts";

// A table like a wall calendar, in which a cell's date comes from its row and its column together.

/** What a label may give of a date: a number, or nothing if it is not of that kind. */
const PARTS = {
  year: (text: string) => (/^(19|20)\d\d$/.test(text) ? Number(text) : undefined),
  month: (text: string) => monthNumbers.get(fold(text).replace(".", "")),
  weekday: weekdayNamed,
  dayOfMonth: (text: string) => (/^(0?[1-9]|[12]\d|3[01])$/.test(text) ? Number(text) : undefined),
  /** Which day it is depends on the other dates. */
  date: (text: string) => parseDate(startOfRange(text)) && 1,
};

interface Pairing {
  coarse: "year" | "date";
  fine: "month" | "weekday" | "dayOfMonth";
  /** Whether the different values of each side can be those of such a calendar. */
  fits(coarse: number[], fine: number[]): boolean;
  dayAt(coarse: number, fine: number, firstFine: number, label: string): number;
}

const PAIRINGS: Pairing[] = [
  {
    coarse: "year",
    fine: "month",
    // After December, a financial year's label could mean either of two years.
    fits: (_, months) =>
      months.length > 2 && months.every((month, at) => month > (months[at - 1] ?? 0)),
    dayAt: (year, month) => dayOf(year, month, 1),
  },
  {
    coarse: "date",
    fine: "weekday",
    fits: (days, weekdays) => weekdays.length > 3 && new Set(days.map(weekdayOf)).size === 1,
    dayAt: dayInWeek,
  },
  {
    coarse: "date",
    fine: "dayOfMonth",
    fits: (days, numbers) =>
      numbers.length === 31 && days.every((day) => partsOf(day).dayOfMonth === 1),
    dayAt: (day, dayOfMonth) => dayOf(partsOf(day).year, partsOf(day).month, dayOfMonth),
  },
];

function unfold(
  body: Body,
  pairing: Pairing,
  key: Field,
  columns: Field[],
  keyIsCoarse: boolean,
): Reshaped | undefined {
  const keyRow = body.filledDown(key) ?? ((row: number) => row);
  const rows = Array.from(body.rows).filter((row) =>
    columns.some(({ cells }) => cells.code(row) !== 0),
  );
  const keyTexts = rows.map((row) => key.cells.text(keyRow(row)));
  const labels = columns.map(({ label }) => label);
  const [coarseTexts, fineTexts] = keyIsCoarse ? [keyTexts, labels] : [labels, keyTexts];
  if (!coarseTexts.every(PARTS[pairing.coarse]) || !fineTexts.every(PARTS[pairing.fine]))
    return undefined;

  const entries = coarseTexts.map(startOfRange).map((text) => ({ text, date: parseDate(text) }));
  const report = new Report();
  const resolved =
    pairing.coarse === "date" ? resolveDates(entries, body.options.dateOrder, report) : undefined;
  const coarse = resolved?.days ?? coarseTexts.map(Number);
  const fine = fineTexts.map(PARTS[pairing.fine]) as number[];
  if (coarse.some(Number.isNaN) || !pairing.fits(coarse, [...new Set(fine)])) return undefined;

  const dated = rows.flatMap((row, down) =>
    columns.map(({ cells }, across) => {
      const [outer, inner] = keyIsCoarse ? [down, across] : [across, down];
      const day = pairing.dayAt(
        coarse[outer] as number,
        fine[inner] as number,
        fine[0] as number,
        key.label,
      );
      return { row, day, cell: cells.at(row) };
    }),
  );
  const first = dated[0]?.day ?? Number.NaN;
  if (Number.isNaN(first)) return undefined;
  const filled = dated.filter(({ cell }) => cell !== "");
  // Sales on 30 February: the numbers are not days after all.
  if (filled.some(({ day, cell }) => Number.isNaN(day) && Number(cell) > 0)) return undefined;
  const open = new Set(filled.map(({ day }) => day).filter((day) => !Number.isNaN(day)));
  const names = body.fields.filter(
    (field) => field !== key && (field.kind === "text" || field.meaning === "product"),
  );
  const nameRows = names.map((field) => body.filledDown(field));
  return {
    header: ["Date", ...names.map(({ label }) => label), "Quantity"],
    note: [
      `The table is a calendar: ${quote(keyTexts[0] ?? "")} and ${quote(labels[0] ?? "")} together are ${spellDay(first)}.`,
      ...report.notes,
    ].join(" "),
    dateOrder: resolved?.order,
    rows: dated
      .filter(({ day }) => open.has(day))
      .map(({ row, day, cell }): [number, Cell[]] => [
        body.table.rowNumber(row),
        [isoDay(day), ...names.map(({ cells }, at) => cells.at(nameRows[at]?.(row) ?? row)), cell],
      ]),
  };
}

export function unfoldCalendar(body: Body): Reshaped | undefined {
  const figures = body.fields.filter(({ kind }) => kind === "number" || kind === "empty");
  for (const pairing of PAIRINGS) {
    for (const keyIsCoarse of [true, false]) {
      const [down, across] = keyIsCoarse
        ? [pairing.coarse, pairing.fine]
        : [pairing.fine, pairing.coarse];
      const columns = figures.filter(({ label }) => PARTS[across](label));
      if (columns.length < 2) continue;
      const key = body.fields.find(
        (field) =>
          !columns.includes(field) &&
          !["product", "code"].includes(field.meaning) &&
          field.sample.length > 0 &&
          field.sample.every((cell) => PARTS[down](String(cell))),
      );
      const strays = figures.filter(
        (field) => field.meaning === "unknown" && field !== key && !columns.includes(field),
      );
      const reshaped = key && strays.length < 2 && unfold(body, pairing, key, columns, keyIsCoarse);
      if (reshaped) return reshaped;
    }
  }
  return undefined;
}
