import type { Period } from "../settings/settings.ts";

const DAY_MS = 86_400_000;
const MONTHS_IN: Partial<Record<Period, number>> = { month: 1, quarter: 3, year: 12 };

const YEAR = 365.25;
export const DAYS_IN = { day: 1, row: 1, week: 7, month: YEAR / 12, quarter: YEAR / 4, year: YEAR };

const isoDay = (time: number) => new Date(time).toISOString().slice(0, 10);

/** An ISO day parses as UTC, so no time zone moves it. */
export const addDays = (date: string, days: number): string =>
  isoDay(Date.parse(date) + days * DAY_MS);

export const daysBetween = (from: string, to: string): number =>
  (Date.parse(to) - Date.parse(from)) / DAY_MS;

/** Sunday is 0. */
export const weekdayOf = (date: string): number => new Date(date).getUTCDay();

export const isIsoDay = (value: unknown): boolean =>
  typeof value === "string" &&
  !Number.isNaN(Date.parse(value)) &&
  isoDay(Date.parse(value)) === value;

/** The day on the wall calendar at `now`. */
export const localDay = (now: Date): string =>
  isoDay(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()));

/** The first day of the period that is `count` periods after the one that starts on `date`. */
export function addPeriods(period: Period, date: string, count: number): string {
  const months = MONTHS_IN[period];
  if (!months) return addDays(date, period === "week" ? 7 * count : count);
  const moved = new Date(date);
  return isoDay(moved.setUTCMonth(moved.getUTCMonth() + count * months, 1));
}

/** To the nearest whole period, since numbered weeks start afresh each year. */
export function periodsBetween(period: Period, from: string, to: string): number {
  return Math.round(daysBetween(from, to) / DAYS_IN[period]);
}

/** The first day of the period that has `date`, where another period starts on `anchor`. */
export function periodStart(period: Period, anchor: string, date: string): string {
  const count = periodsBetween(period, anchor, date);
  const nearest = addPeriods(period, anchor, count);
  return nearest > date ? addPeriods(period, anchor, count - 1) : nearest;
}

/** The periods between the first of `dates` and the last that are not among them. */
export function missingDates(period: Period, dates: readonly string[]): string[] {
  return dates.slice(1).flatMap((date, index) => {
    const before = dates[index] ?? date;
    const length = Math.max(0, periodsBetween(period, before, date) - 1);
    return Array.from({ length }, (_, step) => addPeriods(period, before, step + 1));
  });
}
