import { planLimits } from "../limits.ts";
import type { Shop } from "./shop.ts";

/** A day is quiet at this share of the median day, if that is busy enough to rule out chance. */
const QUIET_SHARE = 0.05;
const BUSY_DAY = 20;

/** Two weeks would take Christmas Day and New Year's Day for a habit. */
const WEEKS_LATELY = 3;
const FEWEST_DAYS = 14;

/** No order looks further ahead than a lead time, a cover and some of a shelf life. */
const HORIZON = 3 * planLimits.ahead;

export const weekdayOfTick = (tick: number): number => ((tick % 7) + 7) % 7;

/** The days before `start` on which next to nothing was sold. */
export function findQuietDays({ calendar, recorded, totals }: Shop, start: number): number[] {
  const past = recorded.filter((tick) => tick < start);
  const median = totals.slice(0, past.length).sort((a, b) => a - b)[past.length >> 1] ?? 0;
  if (calendar.period !== "day" || median < BUSY_DAY) return [];
  return past.filter((_, index) => (totals[index] as number) <= QUIET_SHARE * median);
}

/** The weekdays on which nothing was sold in the last weeks with figures before `start`. */
export function findClosedWeekdays(shop: Shop, quiet: number[], start: number): Set<number> {
  const { calendar, recorded, totals } = shop;
  const last = recorded.findLast((tick) => tick < start) ?? -1;
  const lately = (tick: number) => tick <= last && tick > last - 7 * WEEKS_LATELY;
  const first = recorded.find(lately) ?? last;
  if (calendar.period !== "day" || last - first + 1 < FEWEST_DAYS) return new Set();
  const closed = new Set(Array(7).keys());
  recorded.forEach((tick, index) => {
    const isEmpty = lately(tick) && totals[index] === 0 && quiet.includes(tick);
    if (lately(tick) && !isEmpty) closed.delete(weekdayOfTick(tick));
  });
  return closed;
}

/**
 * 1 for each tick with no demand: those without a figure up to the last that has one, the closed
 * weekdays after it, and the days named. Whoever plans for a day means to open on it.
 */
export function markClosed(shop: Shop, weekdays: Set<number>, named: number[], start: number) {
  const end = (shop.recorded.at(-1) ?? -1) + 1;
  const closed = new Float64Array(Math.max(end, start) + HORIZON).fill(1, 0, end);
  for (const tick of shop.recorded) closed[tick] = 0;
  for (let tick = end; tick < closed.length; tick++) {
    if (weekdays.has(weekdayOfTick(tick))) closed[tick] = 1;
  }
  closed[start] = 0;
  for (const tick of named) if (tick >= start) closed[tick] = 1;
  return closed;
}
