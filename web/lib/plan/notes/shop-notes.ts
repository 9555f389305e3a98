import type { Learnt } from "../core/replies.ts";
import { weekdayOfTick } from "../input/closures.ts";
import type { Task } from "../input/task.ts";
import type { PlanNote, ShopWarning } from "../types.ts";
import { shopMessage } from "./messages.ts";

/** How many periods the figures may end before the date, and still be called recent. */
const STALE_AFTER = { day: 14, week: 4, month: 3, quarter: 2, year: 2, row: Infinity };
const TOO_MANY_NEGATIVE = 0.1;

type Found = ShopWarning | null | false;

/** What could mislead about the figures themselves. */
export function historyWarnings(task: Task, { unfinished }: Learnt): Found[] {
  const { calendar, products, recorded, quietDays } = task;
  const negatives = products.reduce((sum, { negativePeriods }) => sum + negativePeriods, 0);
  const share = negatives / (products.length * recorded.length);
  const dates = quietDays.map((tick) => calendar.dateOf(tick) as string);
  return [
    share > TOO_MANY_NEGATIVE && { code: "negative-figures", share },
    unfinished && {
      code: "unfinished-period",
      date: calendar.dateOf(unfinished.tick),
      sold: unfinished.sold,
      expected: unfinished.expected,
    },
    dates.length > 0 && { code: "quiet-days", dates },
  ];
}

/** The day planned for, or else the first that a delivery is for, on a weekday that is closed. */
function findClosedWeekday({ calendar, closedWeekdays, closed, start, terms }: Task): Found {
  const isClosed = (tick: number) => closedWeekdays.has(weekdayOfTick(tick));
  const covered = terms.flatMap(({ leftOut, leadTime, cover }) =>
    leftOut ? [] : Array.from({ length: Math.min(cover, 7) }, (_, day) => start + leadTime + day),
  );
  const tick = [start, ...new Set(covered)].find(isClosed);
  if (tick === undefined) return null;
  const next = closed.findIndex((shut, later) => later > tick && !shut && !isClosed(later));
  const nextOpenDay = next < 0 ? null : calendar.dateOf(next);
  return { code: "closed-weekday", date: calendar.dateOf(tick) as string, nextOpenDay };
}

/** What could mislead about the date planned for. */
export function dateWarnings(task: Task, { evidence }: Learnt): Found[] {
  const { calendar, recorded, start, isLookBack } = task;
  const last = recorded.findLast((tick) => tick < start);
  if (last === undefined) return [{ code: "no-history" }];
  const isStale = start - last > STALE_AFTER[calendar.period];
  return [
    findClosedWeekday(task),
    isLookBack && evidence.fewWeekdays && evidence.ticks.length > 1 && { code: "few-weekdays" },
    isStale && { code: "stale", since: calendar.dateOf(last) as string },
  ];
}

export const shopNotes = (warnings: Found[], task: Task): PlanNote[] =>
  warnings.flatMap((note) => (note ? { ...note, message: shopMessage(note, task) } : []));
