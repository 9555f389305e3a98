import { dayOf, daysInMonth, isoDay, partsOf } from "../cells/calendar.ts";
import { list, plural, type Report } from "../report.ts";
import type { Period, ReadOptions } from "../types.ts";

/** The periods of a result, in order. */
export interface Timeline {
  length: number;
  dates: string[] | null;
  period: Period | null;
  missingDates: string[];
  /** The places that were added for periods with no rows. */
  added: number[];
}

const MONTHS_IN = { month: 1, quarter: 3, year: 12 };

function monthIndex(day: number): number {
  const { year, month } = partsOf(day);
  return 12 * year + month - 1;
}

function gaps(values: number[]): number[] {
  return values.slice(1).map((value, index) => value - (values[index] as number));
}

/** Days a week or a month apart are weeks or months, however they are written. */
export function spacingOf(days: number[], written: Period): Period {
  const apart = gaps(days);
  if (written !== "day" || apart.length === 0) return written;
  const areFirsts = days.every((day) => partsOf(day).dayOfMonth === 1);
  if (!areFirsts && apart.length < 2) return "day";
  if (apart.includes(7) && apart.every((gap) => gap % 7 === 0)) return "week";
  const months = gaps(days.map(monthIndex));
  if (apart.some((gap) => gap < 25) || months.includes(0)) return "day";
  const fits = (period: keyof typeof MONTHS_IN) =>
    months.includes(MONTHS_IN[period]) && months.every((gap) => gap % MONTHS_IN[period] === 0);
  return (["year", "quarter", "month"] as const).find(fits) ?? (areFirsts ? "month" : "day");
}

function daysBetween(from: number, to: number, period: Period): number[] {
  const between: number[] = [];
  if (period === "day" || period === "week") {
    const step = period === "day" ? 1 : 7;
    for (let day = from + step; day < to; day += step) between.push(day);
    return between;
  }
  const start = partsOf(from);
  const isMonthEnd = start.dayOfMonth === daysInMonth(start.year, start.month);
  const step = MONTHS_IN[period];
  for (let index = monthIndex(from) + step; index < monthIndex(to); index += step) {
    const [year, month] = [Math.floor(index / 12), (index % 12) + 1];
    const last = daysInMonth(year, month);
    between.push(dayOf(year, month, isMonthEnd ? last : Math.min(start.dayOfMonth, last)));
  }
  return between;
}

/** A slip in a year, or the 1 January 1970 that stands for no date, lies far from the rest. */
function noteStrayDays(sorted: number[], report: Report): void {
  if (sorted.length < 3) return;
  const apart = gaps(sorted);
  const span = (sorted.at(-1) as number) - (sorted[0] as number);
  for (const end of [0, -1]) {
    const gap = apart.at(end) as number;
    if (gap < 300 || gap < span / 3) continue;
    const day = isoDay(sorted.at(end) as number);
    report.note(
      `${day} is ${plural(gap, "day")} from the nearest other date. Check it for a slip.`,
    );
  }
}

export function datedTimeline(
  present: Set<number>,
  written: Period,
  missing: ReadOptions["missing"],
  report: Report,
): { timeline: Timeline; placeOf: Map<number, number> } {
  const sorted = [...present].sort((a, b) => a - b);
  const period = spacingOf(sorted, written);
  if (period === "day") noteStrayDays(sorted, report);
  const absent = sorted.flatMap((day, index) => daysBetween(day, sorted[index + 1] ?? day, period));
  const days = missing === "zero" ? [...sorted, ...absent].sort((a, b) => a - b) : sorted;
  const missingDates = absent.map(isoDay);
  if (absent.length > 0) {
    const fate = missing === "zero" ? "filled with zeros" : "left out, as closed";
    const [has, was] = absent.length === 1 ? ["has", "was"] : ["have", "were"];
    report.note(
      `${plural(absent.length, period)} ${has} no rows and ${was} ${fate}: ${list(missingDates)}.`,
    );
  }
  const placeOf = new Map(days.map((day, place) => [day, place]));
  const added = missing === "zero" ? absent.map((day) => placeOf.get(day) as number) : [];
  return {
    timeline: { length: days.length, dates: days.map(isoDay), period, missingDates, added },
    placeOf,
  };
}

export function undatedTimeline(length: number): Timeline {
  return { length, dates: null, period: null, missingDates: [], added: [] };
}
