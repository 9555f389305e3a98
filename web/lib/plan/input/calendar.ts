import { DroError } from "../../../../wasm/api/error.ts";
import { invalid, list } from "../../../../wasm/api/requests/shapes.ts";
import { dayOf, isoDay, partsOf } from "../../data/cells/calendar.ts";
import { spacingOf } from "../../data/series/timeline.ts";
import type { Period, Span } from "../types.ts";

const DAY_MS = 86_400_000;
const MONTHS_IN = { row: 1, day: 1, week: 1, month: 1, quarter: 3, year: 12 };

/** Days since 1970. An ISO day parses as UTC, so no time zone moves it. */
export function dayNumber(date: unknown, field: string): number {
  const isIso = typeof date === "string" && /^\d{4}-\d\d-\d\d$/.test(date);
  const day = isIso ? Date.parse(date) / DAY_MS : Number.NaN;
  if (Number.isNaN(day) || isoDay(day) !== date) invalid(field, "a day such as 2024-03-14", date);
  return day;
}

function monthNumber(day: number): number {
  const { year, month } = partsOf(day);
  return 12 * year + month - 1;
}

/** Places rows on a line of ticks, one tick a period, with the first row at 0. */
export class Calendar {
  readonly period: Period = "row";
  readonly firstDay: number = 0;
  readonly dates: readonly string[] | null = null;
  /** One for each row, rising. */
  readonly ticks: readonly number[];
  readonly #firstMonth: number = 0;

  /** `written` is the period that a file's own dates name, such as a month in `2024-03`. */
  constructor(dates: unknown, rows: number, written: Exclude<Period, "row"> = "day") {
    if (dates === null) {
      this.ticks = [...Array(rows).keys()];
      return;
    }
    if (dates === undefined) invalid("dates", "an array of days, or null", dates);
    const given = Array.from(list(dates, "dates"));
    const days = given.map((date, row) => dayNumber(date, `dates[${row}]`));
    this.dates = given as string[];
    this.period = spacingOf(days, written);
    this.firstDay = days[0] as number;
    // A quarter or a year that is dated by a month's last day ends with that month.
    const areEnds = days.every((day) => partsOf(day + 1).dayOfMonth === 1);
    this.#firstMonth = monthNumber(this.firstDay) - (areEnds ? MONTHS_IN[this.period] - 1 : 0);
    this.ticks = days.map((day) => this.tickOf(day));
    const row = this.ticks.findIndex((tick, row) => tick <= (this.ticks[row - 1] ?? -1));
    if (row < 0) return;
    throw new DroError(
      "INVALID_ARGUMENT",
      `dates must be in order, each in a ${this.period} of its own, but ${given[row]} follows ${given[row - 1]}.`,
      `dates[${row}]`,
    );
  }

  /** The period that a day falls in. */
  tickOf(day: number): number {
    const { period, firstDay } = this;
    if (period === "day" || period === "row") return day - firstDay;
    if (period === "week") return Math.floor((day - firstDay) / 7);
    return Math.floor((monthNumber(day) - this.#firstMonth) / MONTHS_IN[period]);
  }

  /** The first day of the period at `tick`. */
  dateOf(tick: number): string | null {
    const { period, firstDay } = this;
    if (period === "row") return null;
    if (period === "day") return isoDay(firstDay + tick);
    if (period === "week") return isoDay(firstDay + 7 * tick);
    const month = this.#firstMonth + tick * MONTHS_IN[period];
    return isoDay(dayOf(Math.floor(month / 12), (month % 12) + 1, 1));
  }

  /** From the first of `ticks` to the last. */
  spanOf(ticks: readonly number[]): Span | null {
    if (ticks.length === 0) return null;
    const [from, to] = [ticks[0], ticks.at(-1)].map((tick) => this.dateOf(tick as number));
    return from && to ? { from, to } : null;
  }
}
