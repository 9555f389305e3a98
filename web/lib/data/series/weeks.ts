import { weekdayOf } from "../cells/calendar.ts";

const ENDS = /\b(end(s|ing|ed)?|w\/e|ende|bis|fin)\b/i;
const STARTS = /\b(start(s|ing)?|commencing|beginning|w\/c|beginn|ab|d[eé]but)\b/i;

/**
 * The day that falls on `weekday` in the week that `day` names. Unless the column's `label` says
 * that the week starts or ends on `day`, it starts on the weekday that the table lists `first`.
 */
export function dayInWeek(day: number, weekday: number, first: number, label: string): number {
  const own = weekdayOf(day);
  const start = ENDS.test(label) ? own + 1 : STARTS.test(label) ? own : first;
  const place = (other: number) => (other - start + 14) % 7;
  return day - place(own) + place(weekday);
}
