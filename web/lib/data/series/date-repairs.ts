import { dayOf, partsOf, spellDay } from "../cells/calendar.ts";
import type { Report } from "../report.ts";
import type { DateEntry } from "./dating.ts";

// Faults that show only in a whole column of dates.

const CENTURY = 36_525;

/** Two-digit years that run from 49 on to 50 are one history, which began after its longest gap. */
export function joinCenturies(days: number[]): number[] {
  const sorted = days.filter((day) => !Number.isNaN(day)).sort((a, b) => a - b);
  const gaps = sorted.map((day, index) => day - (sorted[index - 1] ?? day));
  const wrapping = CENTURY - ((sorted.at(-1) ?? 0) - (sorted[0] ?? 0));
  const longest = gaps.reduce((a, b) => Math.max(a, b), 0);
  if (wrapping > 366 || longest <= wrapping + 3) return days;
  const start = sorted[gaps.indexOf(longest)] as number;
  return days.map((day) => {
    if (!(day >= start)) return day;
    const { year, month, dayOfMonth } = partsOf(day);
    return dayOf(year - 100, month, dayOfMonth);
  });
}

function spanOf(days: number[]): number {
  const sorted = days.filter((day) => !Number.isNaN(day)).sort((a, b) => a - b);
  return (sorted.at(-1) ?? 0) - (sorted[0] ?? 0);
}

/**
 * A spreadsheet that expects the other order turns 11/03 into a date, the wrong way round, and
 * leaves 13/03 as text. So every real date has a day up to 12, and every text one above.
 */
export function unswap(entries: DateEntry[], days: number[], report: Report): number[] {
  const withForm = (form: string) =>
    days.filter((day, index) => entries[index]?.date?.form === form && !Number.isNaN(day));
  const [real, texts] = [withForm("fixed"), withForm("numeric")];
  const isEarly = (day: number) => partsOf(day).dayOfMonth <= 12;
  if (real.length < 2 || texts.length === 0 || texts.some(isEarly) || !real.every(isEarly))
    return days;
  const swap = (day: number) =>
    dayOf(partsOf(day).year, partsOf(day).dayOfMonth, partsOf(day).month);
  const swapped = days.map((day, index) =>
    entries[index]?.date?.form === "fixed" ? swap(day) : day,
  );
  // With whole months, one reading spans as much as the other, but chance is ruled out.
  const isLikelier = spanOf(swapped) < spanOf(days) || (real.length > 24 && texts.length > 24);
  const example = real.find((day) => swap(day) !== day);
  if (!isLikelier || example === undefined) return days;
  report.note(
    `A spreadsheet had swapped day and month in some dates. They were put back: ${spellDay(example)} is ${spellDay(swap(example))}.`,
  );
  return swapped;
}
