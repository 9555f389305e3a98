import { fixed, significant } from "../../../kit/format.ts";
import type { Span } from "../planning/calendar.ts";
import type { Period } from "../settings/settings.ts";

/** `brief` can stand alone, as under a product's name in the plan. `advice` may follow it. */
export interface Remark {
  brief: string;
  advice: string;
}

export const sentences = (...parts: (string | false)[]): string => parts.filter(Boolean).join(" ");

const dateFormat = (options: Intl.DateTimeFormatOptions) => {
  const format = new Intl.DateTimeFormat("en-GB", { ...options, timeZone: "UTC" });
  return (date: string) => format.format(new Date(date));
};

export const weekday = dateFormat({ weekday: "long" });
export const longDate = dateFormat({ day: "numeric", month: "long", year: "numeric" });
export const shortDate = dateFormat({ day: "numeric", month: "short", year: "numeric" });
const monthAndYear = dateFormat({ month: "long", year: "numeric" });

/** What one row of the file is called. */
export const noun = (period: Period): string => (period === "row" ? "period" : period);

export const counted = (count: number, singular: string): string =>
  `${fixed(count)} ${singular}${count === 1 ? "" : "s"}`;

/** A date, no more exact than the file's periods are. */
export function periodDate(period: Period, date: string): string {
  if (period === "year") return date.slice(0, 4);
  return period === "month" || period === "quarter" ? monthAndYear(date) : shortDate(date);
}

export const dateSpan = (period: Period, { from, to }: Span): string =>
  from === to ? periodDate(period, to) : `${periodDate(period, from)} to ${periodDate(period, to)}`;

/** Ends "Order for …". */
export function periodName(period: Period, date: string | null): string {
  if (date === null) return "the next period";
  if (period === "day") return `${weekday(date)} ${longDate(date)}`;
  if (period === "week") return `the week of ${longDate(date)}`;
  return (period === "quarter" ? "the quarter from " : "") + periodDate(period, date);
}

const conjunction = new Intl.ListFormat("en-GB");

/** The first few, and how many more. */
export function listed<T>(items: readonly T[], name: (item: T) => string = String): string {
  const shown = items.length > 4 ? 3 : 4;
  const more = items.length > shown ? [`${fixed(items.length - shown)} more`] : [];
  return conjunction.format([...items.slice(0, shown).map(name), ...more]);
}

/** Cents are dropped beside a large sum, `scale`, so that a table still fits a phone. */
export const money = (value: number, scale = value): string =>
  fixed(value, Math.abs(scale) < 10_000 ? 2 : 0);

/** An order in packs is exact. Any other is no more exact than the history behind it. */
export const orderText = (quantity: number, packSize: number): string =>
  packSize > 0 ? exact(quantity) : significant(quantity);

/** A figure from the file or a multiple of a pack, with all of its digits. */
export const exact = (value: number): string =>
  Number.isInteger(value) ? fixed(value) : significant(value, 10);
