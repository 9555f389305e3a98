import { dayOfUnixTime } from "../cells/dates.ts";
import { wordsOf } from "../cells/words.ts";
import type { Body } from "../layout/body.ts";
import { means } from "../layout/fields.ts";
import { quote } from "../report.ts";
import type { Hint } from "../types.ts";
import type { Dating } from "./dating.ts";

// A shop's day need not be the calendar's, nor that of the clock in its till.

const DAY = 1440;
const ROWS_TRIED = 2000;
/** Trade runs past midnight if it goes on after `late`, and again up to a lull that begins by `early`. */
const HOURS = { late: 20, early: 7, lull: 2, usualStart: 4 };
/** An hour with a smaller share of the rows counts as shut. */
const STRAY = 0.002;

/** In minutes. `offset` is that of its zone from UTC, if it has one. */
interface Clock {
  time: number;
  offset?: number;
}

const CLOCK =
  /(?<!\d|[a-z]{3})(\d\d?)[:h](\d\d)(?::\d\d(?:[.,]\d+)?)?\s?(?:([ap])\.? ?m\b\.?)? ?(z\b|utc|gmt)? ?(?:([+-])(\d\d?):?(\d\d)?(?![\d/.-]))?/i;

function clockOf(text: string): Clock | undefined {
  if (dayOfUnixTime(text) !== undefined) {
    return { time: Math.floor((Number(text.slice(0, 10)) % 86_400) / 60), offset: 0 };
  }
  const fraction = /^[2-6]\d{4}[.,](\d+)$/.exec(text)?.[1];
  if (fraction) return { time: Math.floor(Number(`.${fraction}`) * DAY + 0.5 / 60) % DAY };
  const [, hour, minute, half, utc, sign, hours = 0, minutes = 0] =
    CLOCK.exec(text) ??
    /(?:^\d{8}[T ]?|\d{4},? (?:klo |kl\. )?)(\d\d)\.?(\d\d)(?:\.?\d\d)?$/.exec(text) ??
    [];
  if (hour === undefined) return undefined;
  const isAfternoon = half ? half.toLowerCase() === "p" : /午後|下午|오후/.test(text);
  const time =
    60 * (half || isAfternoon ? (+hour % 12) + 12 * Number(isAfternoon) : +hour) + Number(minute);
  const size = 60 * Number(hours) + Number(minutes);
  return { time, offset: sign ? (sign === "-" ? 0 - size : size) : utc ? 0 : undefined };
}

/** Each row's time, from its date or from a column of times. Nothing if the table has no times. */
function clockReader(body: Body, { fields }: Dating, tried: number[]) {
  const times = body.fields.filter(means("time")).slice(0, 20);
  for (const { cells, label, meaning, sample } of [...fields.slice(0, 1), ...times]) {
    const isHour = meaning === "time" && sample.every((cell) => /^[012]?\d$/.test(`${cell}`));
    const isUtc = wordsOf(label).some((word) => word === "utc" || word === "gmt");
    const clockAt = (row: number): Clock | undefined => {
      const clock = clockOf(isHour ? `${cells.text(row)}:00` : cells.text(row));
      return clock && isUtc ? { ...clock, offset: clock.offset ?? 0 } : clock;
    };
    const clocks = tried.flatMap((row) => clockAt(row) ?? []);
    // Dates are often written as their midnight.
    if (2 * clocks.length > tried.length && clocks.some(({ time }) => time > 0)) return clockAt;
  }
  return undefined;
}

/** A zone's offset from UTC at a moment, both in minutes. */
function offsetsIn(timeZone: string): (moment: number) => number {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  // The zone is written last, as in GMT−07:00.
  const zoneAt = (moment: number) => format.format(moment * 60_000).replace(/^.* /, "");
  const exactly = (moment: number) =>
    clockOf(`0:00 ${zoneAt(moment).replace("−", "-")}`)?.offset ?? 0;
  const known = new Map<number, number>();
  const atStartOf = (day: number) =>
    known.get(day) ?? (known.set(day, exactly(day * DAY)).get(day) as number);
  return (moment) => {
    const day = Math.floor(moment / DAY);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : exactly(moment);
  };
}

/** The hour by which a night's trade is over, if it runs past midnight. */
function closingHour(times: number[]): number | undefined {
  const counts = new Int32Array(24);
  for (const time of times) if (time > 0) (counts[Math.floor(time / 60) % 24] as number)++;
  const isOpen = Array.from(counts, (count) => count > STRAY * times.length);
  const first = isOpen.indexOf(true);
  const lull = isOpen.findIndex(
    (_, hour) => hour > first && !isOpen.slice(hour, hour + HOURS.lull).includes(true),
  );
  const runsLate = isOpen.slice(HOURS.late).includes(true) && first < HOURS.usualStart;
  return runsLate && lull > 0 && lull <= HOURS.early ? Math.max(lull, HOURS.usualStart) : undefined;
}

/**
 * Moves each row to the day that `timeZone` and `dayStarts` give it, and says where they are missed.
 * `timeOf` orders the rows of a day.
 */
export function moveToBusinessDays(body: Body, dating: Dating | undefined) {
  const { rows, report, options } = body;
  const { timeZone, dayStarts } = options;
  const hints: Hint[] = [];
  const tried = body.spread(ROWS_TRIED);
  const clockAt = dating?.period === "day" ? clockReader(body, dating, tried) : undefined;
  if (!dating || !clockAt) {
    if (timeZone || dayStarts)
      report.note("The file has no times of day, so its days are as written.");
    return { hints };
  }
  const { days } = dating;
  const offsetAt = timeZone === undefined ? undefined : offsetsIn(timeZone);
  /** From the start of the day that is written. */
  const localTime = (row: number) => {
    const { time = Number.NaN, offset } = clockAt(row) ?? {};
    if (!offsetAt || offset === undefined || Number.isNaN(days[row])) return time;
    return time - offset + offsetAt((days[row] as number) * DAY + time - offset);
  };

  const offsets = tried.flatMap((row) => clockAt(row)?.offset ?? []);
  const closing = closingHour(tried.map((row) => (localTime(row) + DAY) % DAY));
  if (timeZone && offsets.length === 0)
    report.note("The times carry no time zone, so they were not moved.");
  if (!timeZone && offsets.length > 0 && offsets.every((offset) => offset === 0)) {
    const message = `The times in ${quote(dating.fields[0]?.name ?? "")} are in UTC, so the days are those of UTC. Give the shop's time zone if it is another.`;
    hints.push({ code: "utc", option: "timeZone", message });
  } else if (!dayStarts && closing) {
    const value = `0${closing}:00`;
    const message = `Trade runs past midnight, and those sales count to the next day. To keep each night together, let the day start at ${value}.`;
    hints.push({ code: "past-midnight", option: "dayStarts", value, message });
  }
  for (const { message } of hints) report.note(message);

  const start = clockOf(dayStarts ?? "0:00")?.time ?? 0;
  if (!timeZone && !dayStarts) return { hints, timeOf: localTime };
  const times = new Float32Array(days.length);
  for (const row of rows) {
    const time = localTime(row) - start;
    (days[row] as number) += Math.floor(time / DAY) || 0;
    times[row] = time - DAY * Math.floor(time / DAY);
  }
  return { hints, timeOf: (row: number) => times[row] as number };
}
