import type { DateOrder, Period } from "../types.ts";
import {
  dayOf,
  dayOfSerial,
  fullYear,
  mondayOf,
  monthNumbers,
  weekdayNumbers,
} from "./calendar.ts";
import { fold, wordSet } from "./words.ts";

/** A date as far as its own text can tell. The rest of its column decides what is left open. */
export type WrittenDate =
  | { form: "fixed"; day: number; period: Period }
  /** 03/04/2024, with its day under each order: NaN where that order cannot have written it. */
  | { form: "numeric"; days: Record<DateOrder, number>; dotted: boolean; weekday: number }
  /** Jan-98 or 14-Mar: a month and a year, or a day with no year. */
  | { form: "short"; month: number; number: number }
  /** A time with only part of a day: it has no year, or the clock ran into the date. */
  | { form: "partial" };

const LONGEST = 80;
const ZONE = String.raw`(?:z|utc|gmt|[a-z]{1,3}[sd]t|[cew]et|me[s]?z)?(?: ?[+-]\d\d?(?::?\d\d)?)?(?: ?\([^)]*\)| [a-z]+/[a-z_]+)?`;
const HALF_DAY = String.raw`[ap]\.? ?m\.?`;
const SECONDS = String.raw`(?::\d\d(?:[.,:]\d+)?)?`;
const TIME = new RegExp(
  String.raw`(?<!\d)(?:\d\d?[:h]\d\d${SECONDS} ?(?:${HALF_DAY})? ?${ZONE}|(?<= )\d\d?(?:\.\d\d\.\d\d(?:\.\d+)?)? ?${HALF_DAY}|(?<=\d{4},? (?:klo |kl\. )?)\d\d?\.\d\d(?:\.\d\d)?$)(?![a-z\d])`,
);
const AFTER_HOUR = new RegExp(String.raw`:\d\d${SECONDS} ?(?:${HALF_DAY})? ?${ZONE}$`, "iy");
const FILLERS = wordSet(
  "t st nd rd th er o of the de del den at um a as las alle ore om uhr kl klo r г feira",
);
const PERIOD_MARKS: [Set<string>, (year: number, n: number) => WrittenDate | undefined][] = [
  [wordSet("w wk week kw"), (year, n) => fixed(mondayOf(year, n), "week")],
  [wordSet("m"), (year, n) => fixed(dayOf(year, n, 1), "month")],
  [wordSet("q qtr quarter"), (year, n) => fixed(dayOf(year, 3 * n - 2, 1), "quarter")],
];

function fixed(day: number, period: Period): WrittenDate | undefined {
  return Number.isNaN(day) ? undefined : { form: "fixed", day, period };
}

function yearOf(digits: string): number {
  if (digits.length === 2) return fullYear(Number(digits));
  return digits.length === 4 ? Number(digits) : Number.NaN;
}

function fromThreeNumbers(numbers: string[], text: string, weekday: number) {
  const [a = "", b = "", c = ""] = numbers;
  if (a.length === 4) return fixed(dayOf(+a, +b, +c), "day");
  if (a.length > 2 || b.length > 2 || !/\d ?([./-]) ?\d+ ?\1 ?\d|\d \d+ \d{4}/.test(text)) {
    return undefined;
  }
  const days = {
    dmy: dayOf(yearOf(c), +b, +a),
    mdy: dayOf(yearOf(c), +a, +b),
    ymd: dayOf(yearOf(a), +b, +c),
  };
  if (Object.values(days).every(Number.isNaN)) return undefined;
  return { form: "numeric" as const, days, dotted: /\d\. ?\d+\./.test(text), weekday };
}

function fromMonthName(month: number, numbers: string[]): WrittenDate | undefined {
  const [a = "", b = ""] = numbers;
  if (numbers.length === 2) {
    return fixed(a.length === 4 ? dayOf(+a, month, +b) : dayOf(yearOf(b), month, +a), "day");
  }
  if (numbers.length !== 1) return undefined;
  if (a.length === 4) return fixed(dayOf(+a, month, 1), "month");
  return a.length <= 2 ? { form: "short", month, number: +a } : undefined;
}

function fromWordsAndNumbers(folded: string): WrittenDate | undefined {
  const text = folded.replace(/[年月]/g, "-").replace("日", "");
  if (/[^a-zа-я\d ./,'’()_-]/.test(text)) return undefined;
  const numbers: string[] = text.match(/\d+/g) ?? [];
  const words = (text.match(/[a-zа-я]+/g) ?? []).filter((word) => !FILLERS.has(word));

  // "mar" is both March and Tuesday: the month is the last word that can be one.
  const monthAt = numbers.length < 3 ? words.findLastIndex((word) => monthNumbers.get(word)) : -1;
  const [word, ...extra] = words.filter((_, index) => index !== monthAt);
  if (extra.length > 0) return undefined;
  if (numbers.length === 2 && monthAt < 0) {
    const [year = "", n = ""] = numbers[0]?.length === 4 ? numbers : numbers.toReversed();
    if (year.length !== 4 || n.length > 2) return undefined;
    if (word) return PERIOD_MARKS.find(([marks]) => marks.has(word))?.[1](+year, +n);
    return /^\d+[/-]\d+$/.test(text) ? fixed(dayOf(+year, +n, 1), "month") : undefined;
  }
  const weekday = word ? weekdayNumbers.get(word) : 0;
  if (weekday === undefined) return undefined;
  if (numbers.length === 3) return fromThreeNumbers(numbers, text, weekday);
  const month = monthNumbers.get(words[monthAt] ?? "");
  return month ? fromMonthName(month, numbers) : undefined;
}

/** Only a day has a time: `19:48:15,14 Mar 2024` is not a moment of March 2024. */
export function besideClock(date: WrittenDate | undefined): WrittenDate | undefined {
  const isCoarse = date?.form === "short" || (date?.form === "fixed" && date.period !== "day");
  return isCoarse ? { form: "partial" } : date;
}

/** The day as written: a time of day and its offset are dropped, never applied. */
export function parseDate(cell: string): WrittenDate | undefined {
  if (cell.length > LONGEST || !/\p{Nd}/u.test(cell)) return undefined;
  // SAS joins the time to the year with a colon.
  const folded = fold(cell)
    .replace(/\s+/g, " ")
    .replace(/(?<=[a-z]\d{4}|^\d\d[a-z]{3}\d\d):/, " ");
  const compact = /^(\d{4})(\d\d)(\d\d)[t ]\d/.exec(folded);
  if (compact) return fromThreeNumbers(compact.slice(1), "", 0);
  const clock = TIME.exec(folded);
  if (!clock) return fromWordsAndNumbers(folded);
  const before = folded.slice(0, clock.index);
  const after = folded.slice(clock.index + clock[0].length);
  const date = besideClock(fromWordsAndNumbers(`${before} ${after}`));
  // Amid the numbers of a date, as in 19.48:14 Mar 2024, the clock's own ends are a guess.
  const isAmid = /\d/.test(before) && /\d/.test(after);
  const isJoined = /\d[.:]$/.test(before) || /^[.,]\d/.test(after);
  return date && isAmid && isJoined ? { form: "partial" } : date;
}

/** A timestamp up to its hour, which a till log repeats all day; any other text whole. */
export function withoutTime(cell: string): string {
  const colon = cell.indexOf(":");
  if (colon < 8 || cell.length > LONGEST) return cell;
  AFTER_HOUR.lastIndex = colon;
  if (!AFTER_HOUR.test(cell)) return cell;
  const isDigit = (at: number) => cell.charCodeAt(at) >= 0x30 && cell.charCodeAt(at) <= 0x39;
  const hour = isDigit(colon - 2) ? colon - 2 : colon - 1;
  return isDigit(colon - 1) && !isDigit(hour - 1) ? cell.slice(0, hour - 1) : cell;
}

/** A week written as `4/3/2024 - 10/3/2024` is dated by its first day. Any other text is kept. */
export function startOfRange(text: string): string {
  const [start = "", end = "", ...more] = text.slice(0, LONGEST).split(/ (?:-|to|bis|au) | ?– ?/);
  return more.length === 0 && parseDate(end) && parseDate(start) ? start : text;
}

/** The day in UTC of a count of seconds or milliseconds since 1970. */
export function dayOfUnixTime(text: string): number | undefined {
  if (!/^1\d{9}(\d{3}|\.\d+)?$/.test(text)) return undefined;
  return Math.floor(Number(text.slice(0, 10)) / 86_400);
}

export type DateCode = "year" | "compact" | "serial" | "unix";

/** A date written as a plain number, which only its column's name or place can reveal. */
export function parseDateCode(text: string): { code: DateCode; date: WrittenDate } | undefined {
  const coded = (code: DateCode, date?: WrittenDate) => date && { code, date };
  if (/^(19|20)\d\d$/.test(text)) return coded("year", fixed(dayOf(+text, 1, 1), "year"));
  if (/^[2-6]\d{4}([.,]\d+)?$/.test(text)) {
    return coded("serial", fixed(dayOfSerial(Number(text.replace(",", "."))), "day"));
  }
  const unixDay = dayOfUnixTime(text);
  if (unixDay !== undefined) return coded("unix", fixed(unixDay, "day"));
  const [, year, month = "", day] =
    /^(19\d\d|20\d\d)(\d\d)(?:(\d\d)(?:\d{4}|\d{6})?)?$/.exec(text) ??
    /^(?=\d\d\.(\d{4})$)(\d\d)/.exec(text) ??
    [];
  if (!year) return undefined;
  return coded("compact", fixed(dayOf(+year, +month, Number(day ?? 1)), day ? "day" : "month"));
}
