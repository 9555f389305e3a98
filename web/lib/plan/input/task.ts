import { DroError } from "../../../../wasm/api/error.ts";
import {
  checkLimit,
  choice,
  type Fields,
  invalid,
  options as knownOptions,
  list,
  object,
  onlyKnown,
} from "../../../../wasm/api/requests/shapes.ts";
import { tags } from "../core/tags.ts";
import { planLimits } from "../limits.ts";
import type { Period, PlanOptions } from "../types.ts";
import { type Calendar, dayNumber } from "./calendar.ts";
import { AMOUNT, within } from "./checks.ts";
import { findClosedWeekdays, findQuietDays, markClosed } from "./closures.ts";
import { readShop, type Shop } from "./shop.ts";
import { type ProductTerms, readTerms, requireLookBack, SHARED_OPTIONS } from "./terms.ts";

/** A call's sales and options, checked, with every default filled in. */
export interface Task
  extends Shop,
    Pick<PlanOptions, "onProgress" | "signal" | "wasm">,
    Required<Pick<PlanOptions, "caution" | "guard" | "budget" | "lastPeriod">> {
  terms: ProductTerms[];
  /** The tick of `date`. It is negative for a date before the first row. */
  dateTick: number;
  /** The same, but at least 0. Figures from it onwards are not used. */
  start: number;
  /** By tick. */
  closed: Float64Array;
  closedWeekdays: Set<number>;
  quietDays: number[];
  /** The recorded ticks that are learnt from. */
  open: number[];
  isLookBack: boolean;
  /** The look-back, in ticks. Under the forecaster, it is the stretch that notes are about. */
  span: number;
  sameWeekday: boolean;
}

const LOOK_BACK: Record<Period, number> = {
  day: 8,
  week: 12,
  month: 12,
  quarter: 8,
  year: 8,
  row: 20,
};

const OPTIONS = [
  ...SHARED_OPTIONS,
  ...["products", "date", "caution", "guard", "budget", "closed", "quietDays", "lastPeriod"],
  ...["model", "learnFrom", "lookBack", "onProgress", "signal", "wasm"],
];

/** The first of `names` is the default. */
function pick<Name extends string>(options: Fields, key: string, names: readonly Name[]): Name {
  return names[options[key] === undefined ? 0 : choice(options[key], names, key)] as Name;
}

function readSpan(given: unknown, period: Period): number {
  const bounds = { least: 2, most: 1000, whole: true };
  let periods = LOOK_BACK[period];
  if (typeof given === "object" && given !== null) {
    const each = object(given, "lookBack");
    onlyKnown(each, "lookBack", tags.period);
    for (const key of tags.period) {
      if (each[key] !== undefined) within(each[key], bounds, `lookBack.${key}`);
    }
    periods = (each[period] as number | undefined) ?? periods;
  } else if (given !== undefined) {
    periods = within(given, bounds, "lookBack");
  }
  return period === "day" ? 7 * periods : periods;
}

function refuseFor({ period }: Calendar, field: string, needs: string): never {
  const these = period === "row" ? "have no dates" : `are by ${period}`;
  const message = `${field} is for sales ${needs}, and these ${these}. Leave it out.`;
  throw new DroError("INVALID_ARGUMENT", message, field);
}

function readDate(date: unknown, { calendar, recorded }: Shop): number {
  if (date === undefined) return (recorded.at(-1) ?? -1) + 1;
  if (calendar.period === "row") refuseFor(calendar, "date", "with dates");
  const tick = calendar.tickOf(dayNumber(date, "date"));
  checkLimit("date", tick, planLimits.periods, "periods");
  return tick;
}

function readClosed(closed: unknown, calendar: Calendar): number[] {
  const days = closed === undefined ? [] : Array.from(list(closed, "closed", 0));
  if (days.length > 0 && calendar.period !== "day") refuseFor(calendar, "closed", "by day");
  return days.map((day, index) => calendar.tickOf(dayNumber(day, `closed[${index}]`)));
}

function readRunOptions({ onProgress, signal, wasm }: Fields) {
  if (onProgress !== undefined && typeof onProgress !== "function") {
    invalid("onProgress", "a function", onProgress);
  }
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.aborted !== "boolean") {
    invalid("signal", "an AbortSignal", signal);
  }
  return { onProgress, signal, wasm } as Pick<PlanOptions, "onProgress" | "signal" | "wasm">;
}

export function readTask(sales: unknown, given: unknown): Task {
  const shop = readShop(sales);
  const { calendar, products, recorded } = shop;
  const options = knownOptions(given, OPTIONS);
  const isLookBack = pick(options, "model", ["forecast", "look-back"]) === "look-back";
  for (const key of ["learnFrom", "lookBack"]) {
    if (options[key] !== undefined) requireLookBack(isLookBack, key);
  }
  const dateTick = readDate(options.date, shop);
  const start = Math.max(0, dateTick);
  const quietDays = findQuietDays(shop, start);
  const closedWeekdays = findClosedWeekdays(shop, quietDays, start);
  const skipsQuiet = pick(options, "quietDays", ["counted", "closed"]) === "closed";
  const skipped = new Set(skipsQuiet ? quietDays : []);
  for (const { sales } of products) for (const tick of skipped) sales[tick] = Number.NaN;
  // A quiet day is only a quiet day, and undated rows have no end to fall short of.
  const canBeUnfinished = calendar.period !== "day" && calendar.period !== "row";
  const lastPeriod = pick(options, "lastPeriod", tags.lastPeriod);
  const { caution = 0.5, budget = null } = options;
  const names = products.map(({ name }) => name);
  return {
    ...shop,
    ...readRunOptions(options),
    terms: readTerms(options, names, isLookBack),
    caution: within(caution, { least: 0, most: 0.999 }, "caution"),
    guard: pick(options, "guard", tags.guard),
    budget: budget === null ? null : within(budget, AMOUNT, "budget"),
    lastPeriod: lastPeriod === "auto" && !canBeUnfinished ? "finished" : lastPeriod,
    dateTick,
    start,
    closed: markClosed(shop, closedWeekdays, readClosed(options.closed, calendar), start),
    closedWeekdays,
    quietDays,
    open: recorded.filter((tick) => !skipped.has(tick)),
    isLookBack,
    span: readSpan(options.lookBack, calendar.period),
    sameWeekday: pick(options, "learnFrom", ["same-weekday", "all-days"]) === "same-weekday",
  };
}
