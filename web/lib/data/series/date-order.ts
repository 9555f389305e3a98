import { dayOf, fullYear, spellDay, weekdayOf } from "../cells/calendar.ts";
import type { WrittenDate } from "../cells/dates.ts";
import { ambiguous, invalid } from "../errors.ts";
import { list, quote, type Report } from "../report.ts";
import type { DateOrder, Period } from "../types.ts";
import { joinCenturies, unswap } from "./date-repairs.ts";
import type { DateEntry } from "./dating.ts";

export interface ResolvedDates {
  /** For each entry; NaN where it is no date. */
  days: number[];
  order: DateOrder | null;
  /** The period that the dates name themselves, as `Jan-98` names a month. */
  period: Period;
}

const LABELS: Record<DateOrder, string> = {
  dmy: "day first",
  mdy: "month first",
  ymd: "year first",
};

const PERIODS: Period[] = ["day", "week", "month", "quarter", "year"];

interface Numeric {
  text: string;
  days: Record<DateOrder, number>;
  dotted: boolean;
  weekday: number;
}

/** Of the dates that the order can read. */
function spanOf(dates: Numeric[], order: DateOrder): number {
  const days = dates.map((date) => date.days[order]).filter((day) => !Number.isNaN(day));
  days.sort((a, b) => a - b);
  return (days.at(-1) ?? Number.POSITIVE_INFINITY) - (days[0] ?? 0);
}

/** The orders that can read at least half of the dates. */
function plausibleOrders(dates: Numeric[]): DateOrder[] {
  const orders = (["dmy", "mdy", "ymd"] as const).filter(
    (order) => 2 * dates.filter(({ days }) => Number.isNaN(days[order])).length <= dates.length,
  );
  // Nearly any date with a short year can be read year first, but then the dates span decades.
  const isTighter = (other: DateOrder) =>
    other === "ymd" || 1.5 * spanOf(dates, "ymd") < spanOf(dates, other);
  return orders.filter((order) => order !== "ymd" || orders.every(isTighter));
}

function ask(dates: Numeric[], orders: DateOrder[], question: string, shown: Numeric[]): never {
  const readings = orders
    .toSorted((a, b) => spanOf(dates, a) - spanOf(dates, b) || 0)
    .map((order) => ({
      options: { dateOrder: order },
      label: LABELS[order].replace(/^./, (letter) => letter.toUpperCase()),
      examples: shown.map(({ text, days }) => ({
        text,
        meaning: Number.isNaN(days[order]) ? "not a date, so skipped" : spellDay(days[order]),
      })),
    }));
  throw ambiguous("dateOrder", question, readings);
}

/** Keeps the orders that pass, unless none does. */
function narrow(orders: DateOrder[], passes: (order: DateOrder) => boolean): DateOrder[] {
  return orders.some(passes) ? orders.filter(passes) : orders;
}

function chooseOrder(dates: Numeric[], chosen: DateOrder | undefined, report: Report): DateOrder {
  const misfit = (order: DateOrder) => dates.find(({ days }) => Number.isNaN(days[order]));
  const plausible = plausibleOrders(dates);
  let orders = plausible.filter((order) => !misfit(order));
  if (plausible.includes("ymd") && misfit("ymd")) orders = [];

  if (chosen) {
    const wrong = misfit(chosen);
    if (!wrong || orders.length === 0) return chosen;
    throw invalid(
      "dateOrder",
      `dateOrder is "${chosen}", but ${quote(wrong.text)} is not ${LABELS[chosen]}.`,
    );
  }
  if (orders.length === 0) {
    const offered = [...new Set<DateOrder>([...plausible, "dmy", "mdy"])];
    const shown = [...new Set(offered.flatMap((order) => misfit(order) ?? []))];
    const texts = shown.map(({ text }) => quote(text));
    const question = `The dates are not all written in one order: see ${list(texts)}. Which is right?`;
    ask(dates, offered, question, shown);
  }
  orders = narrow(orders, (order) =>
    dates.every(({ days, weekday }) => !weekday || weekdayOf(days[order]) === weekday),
  );
  // No country writes the month first with dots.
  if (dates.every(({ dotted }) => dotted)) orders = narrow(orders, (order) => order !== "mdy");
  const [order = "dmy"] = orders;
  const telling = dates.filter(({ days }) => orders.some((other) => days[other] !== days[order]));
  const [first] = telling;
  if (first) {
    const meanings = new Set(orders.map((other) => spellDay(first.days[other])));
    ask(
      dates,
      orders,
      `Is ${quote(first.text)} ${[...meanings].join(" or ")}?`,
      telling.slice(0, 3),
    );
  }
  const example = dates.find(({ days }) => days.dmy !== days.mdy) ?? (dates[0] as Numeric);
  report.note(
    `Dates were read ${LABELS[order]}: ${quote(example.text)} is ${spellDay(example.days[order])}.`,
  );
  return order;
}

/** `Mar-14` is March 2014, unless the number moves while the month stays: then it is a day. */
function shortDatesAreMonths(dates: { month: number; number: number }[]): boolean {
  if (dates.some(({ number }) => number === 0 || number > 31)) return true;
  const stays = dates.filter(({ month }, index) => month === dates[index - 1]?.month);
  // Days in no order would make a few months scattered over decades.
  const months = [...new Set(dates.map(({ month, number }) => 12 * number + month))];
  const areDense = 4 * months.length > Math.max(...months) - Math.min(...months);
  return areDense && (2 * stays.length < dates.length - 1 || dates.length === 1);
}

/** Decides what the dates leave open from all of them together. */
export function resolveDates(
  entries: DateEntry[],
  chosen: DateOrder | undefined,
  report: Report,
): ResolvedDates {
  const numeric = entries.flatMap(({ text, date, weekday = 0 }) =>
    date?.form === "numeric" ? [{ ...date, text, weekday: date.weekday || weekday }] : [],
  );
  const short = entries.flatMap(({ date }) => (date?.form === "short" ? [date] : []));
  const order = numeric.length > 0 ? chooseOrder(numeric, chosen, report) : null;

  // Among days, "March 2024" is a heading or a total, as "Q1 2024" is among months.
  const periodOf = (date: WrittenDate) =>
    date.form === "fixed" ? date.period : date.form === "short" ? "month" : "day";
  const counts = new Map<Period, number>();
  for (const { date } of entries) {
    if (date) counts.set(periodOf(date), (counts.get(periodOf(date)) ?? 0) + 1);
  }
  const [period = "day"] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  const areMonths = shortDatesAreMonths(short);
  const days = entries.map(({ date }) => {
    if (!date || PERIODS.indexOf(periodOf(date)) > PERIODS.indexOf(period)) return Number.NaN;
    if (date.form === "fixed") return date.day;
    if (date.form === "numeric") return date.days[order as DateOrder];
    const isMonth = date.form === "short" && areMonths;
    return isMonth ? dayOf(fullYear(date.number), date.month, 1) : Number.NaN;
  });
  const hasFullYears = entries.some(({ text, date }) => date && /\d{4}/.test(text));
  const repaired = hasFullYears ? unswap(entries, days, report) : joinCenturies(days);
  return { days: repaired, order, period };
}
