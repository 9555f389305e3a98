import type { Span } from "dro-bas/plan";
import { fixed, significant } from "../../../kit/format.ts";
import type { Period } from "../settings/settings.ts";

/** `brief` can stand alone. `advice` may follow it. */
export interface Remark {
  brief: string;
  advice: string;
}

export const sentences = (...parts: (string | false | null | undefined)[]): string =>
  parts.filter(Boolean).join(" ");

const dateFormat = (options: Intl.DateTimeFormatOptions) => {
  const format = new Intl.DateTimeFormat("en-GB", { ...options, timeZone: "UTC" });
  return (date: string) => format.format(new Date(date));
};

export const weekday = dateFormat({ weekday: "long" });
const longDate = dateFormat({ day: "numeric", month: "long", year: "numeric" });
const shortDate = dateFormat({ day: "numeric", month: "short", year: "numeric" });
const dayAndMonth = dateFormat({ weekday: "short", day: "numeric", month: "short" });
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

/** A period among its neighbours, as in the week ahead. */
export const nearDate = (period: Period, date: string): string =>
  period === "day" ? dayAndMonth(date) : periodDate(period, date);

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

/** For a sentence, where an estimate should not pass for exact. */
export const roughMoney = (value: number): string => fixed(value, Math.abs(value) < 100 ? 2 : 0);

/** A figure from the file or a multiple of a pack, with all of its digits. */
export const exact = (value: number): string =>
  Number.isInteger(value) ? fixed(value) : significant(value, 10);

/** A name without the capitals, accents and spaces that people vary. */
export const fold = (text: string): string =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\s+/g, " ").trim().toLowerCase();

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The first sentence of a note, and the rest. */
export function remark(message: string): Remark {
  const [, brief = message, advice = ""] = /^(.*?[.?])\s+(\p{Lu}.*)$/su.exec(message) ?? [];
  return { brief, advice };
}
