import type { Period } from "../settings/settings.ts";

export interface Span {
  from: string;
  to: string;
}

const DAY_MS = 86_400_000;
const MONTHS_IN = { month: 1, quarter: 3, year: 12 };

/** Days since 1970. An ISO day parses as UTC, so no time zone moves it. */
export const dayNumber = (date: string): number => Date.parse(date) / DAY_MS;

export const isoDay = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

export const addDays = (date: string, days: number): string => isoDay(dayNumber(date) + days);

/** The day on the wall calendar at `now`. */
export function localDay(now: Date): string {
  return isoDay(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY_MS);
}

const monthNumber = (date: string) => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;

/** Places a file's rows on a line of ticks, one tick a period, with the first row at 0. */
export class Calendar {
  readonly period: Period;
  readonly dates: readonly string[] | null;
  /** One for each row, in order. */
  readonly ticks: readonly number[];
  readonly lastTick: number;
  readonly #origin: string;

  constructor(period: Period, dates: readonly string[] | null, rows: number) {
    this.period = period;
    this.dates = dates;
    this.#origin = dates?.[0] ?? "";
    this.ticks = dates?.map((date) => this.tickOf(date)) ?? [...Array(rows).keys()];
    this.lastTick = this.ticks.at(-1) ?? -1;
  }

  tickOf(date: string): number {
    if (this.period === "row") return this.lastTick + 1;
    const days = dayNumber(date) - dayNumber(this.#origin);
    if (this.period === "day") return days;
    if (this.period === "week") return Math.round(days / 7);
    return Math.round((monthNumber(date) - monthNumber(this.#origin)) / MONTHS_IN[this.period]);
  }

  /** The first day of the period at `tick`. */
  dateOf(tick: number): string | null {
    if (this.period === "row") return null;
    if (this.period === "day") return addDays(this.#origin, tick);
    if (this.period === "week") return addDays(this.#origin, 7 * tick);
    const date = new Date(this.#origin);
    date.setUTCMonth(date.getUTCMonth() + tick * MONTHS_IN[this.period], 1);
    return isoDay(date.getTime() / DAY_MS);
  }

  /** The dates of the first and the last of `rows`. */
  spanOf(rows: readonly number[]): Span | null {
    const [from, to] = [rows[0], rows.at(-1)].map((row) => this.dates?.[row ?? -1]);
    return from && to ? { from, to } : null;
  }

  /** How many rows come before `tick`. */
  rowsBefore(tick: number): number {
    let [low, high] = [0, this.ticks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.ticks[middle] ?? tick) < tick) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
