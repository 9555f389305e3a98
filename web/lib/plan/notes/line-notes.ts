import type { Decision } from "../core/replies.ts";
import type { Product } from "../input/shop.ts";
import type { Task } from "../input/task.ts";
import type { ProductTerms } from "../input/terms.ts";
import type { LineNote, Obstacle, Warning } from "../types.ts";
import { lineMessage } from "./messages.ts";

/** One product, and what became of it. */
export interface Case extends Decision {
  product: Product;
  terms: ProductTerms;
  /** How many figures were learnt from. */
  figures: number;
}

/** What tills print in the item column when nothing was sold. */
const TILL_ENTRY =
  /^(none|null|n\/a|unknown|adjustments?|discounts?|refunds?|void(ed)?|tips?|rounding|deposit|postage|delivery|shipping|service charge|gift (card|voucher)|custom amount)$/i;

const ENOUGH_FIGURES = 5;
const FAR_ABOVE = 1.5;

/** A product has stopped if it sold on most of a few periods, and then on none of this many. */
const RUN_WHEN_STOPPED = 7;
const REGULAR = { periods: 3, share: 0.75 };

/** A period is odd if it sold this many times as much as any other, and at least this much. */
const ODD = { times: 3, sold: 10 };

/** Small counts share their maximum by chance, so a low ceiling must be reached more often. */
const CEILINGS = [
  { level: 5, times: 4, share: 0.25 },
  { level: 2, times: 7, share: 0.5 },
];

const largest = (values: Iterable<number>): number => {
  let most = 0;
  for (const value of values) if (value > most) most = value;
  return most;
};

const salesOn = ({ sales }: Product, ticks: number[]): number[] =>
  ticks.map((tick) => sales[tick] as number).filter((sold) => !Number.isNaN(sold));

function findCeiling(sales: number[], leastShare = 0): Warning | null {
  const level = largest(sales);
  const timesAt = (amount: number) => sales.filter((sold) => sold === amount).length;
  const times = timesAt(level);
  const stuck = CEILINGS.some(
    (least) =>
      level >= least.level &&
      times >= Math.max(least.times, Math.max(least.share, leastShare) * sales.length),
  );
  // Mostly nothing, and now and then a box of five, is no sell-out.
  if (!stuck || times < timesAt(0)) return null;
  return { code: "sold-out", level, times, outOf: sales.length };
}

function findOddPeriod(sales: number[]): Warning | null {
  const [sold = 0, next = 0] = sales.toSorted((a, b) => b - a);
  const odd = sales.length >= ENOUGH_FIGURES && sold >= ODD.sold && sold >= ODD.times * next;
  return odd ? { code: "odd-period", sold } : null;
}

/** The tick of the last sale, if a regular seller has sold nothing since. */
function findStop(product: Product, ticks: number[]): number | null {
  const last = ticks.findLastIndex((tick) => (product.sales[tick] as number) > 0);
  if (ticks.length - 1 - last < RUN_WHEN_STOPPED) return null;
  const firstSale = product.sales.findIndex((sold) => sold > 0);
  const onSale = ticks.slice(0, last + 1).filter((tick) => tick >= firstSale);
  const sales = salesOn(product, onSale);
  const selling = sales.filter((sold) => sold > 0).length;
  const regular = sales.length >= REGULAR.periods && selling >= REGULAR.share * sales.length;
  return regular ? (ticks[last] as number) : null;
}

/** The same for a product that is still ordered, but has not sold in all the recent periods. */
function findLapse({ product, evidence: { recent }, line }: Case, start: number): number | null {
  const isOrdered = (line?.outcome.order ?? 0) > 0;
  const last = product.sales.subarray(0, start).findLastIndex((sold) => sold > 0);
  return isOrdered && last >= 0 && last < (recent[0] ?? 0) ? last : null;
}

type Found = Warning | null | false;

/** What the history shows, whether or not an order can be made from it. */
function historyWarnings(found: Case, task: Task, shopLacksWeekdays: boolean): Found[] {
  const { product, evidence } = found;
  const { calendar, isLookBack } = task;
  const { refunds, negativePeriods, soldOut } = product;
  const { recent, ticks, launch } = evidence;
  const unmarked = (all: number[]) =>
    salesOn(
      product,
      all.filter((tick) => isLookBack || soldOut[tick] !== 1),
    );
  const stop = findStop(product, recent) ?? findLapse(found, task.start);
  const lacksWeekdays = isLookBack && evidence.fewWeekdays && ticks.length > 0;
  return [
    TILL_ENTRY.test(product.name) && { code: "not-a-product" },
    // A shop may sell out on any day, or only on its busiest weekday.
    findCeiling(unmarked(recent)) ?? findCeiling(unmarked(ticks), 0.5),
    findOddPeriod(salesOn(product, isLookBack ? ticks : recent)),
    stop !== null && { code: "stopped", since: calendar.dateOf(stop) },
    launch !== null && { code: "new", since: calendar.dateOf(launch) },
    refunds + negativePeriods > 0 && { code: "refunds", rows: refunds, negativePeriods },
    lacksWeekdays && !shopLacksWeekdays && { code: "few-weekdays" },
  ];
}

function orderWarnings({ product, terms, line, wanted, figures }: Case, task: Task): Found[] {
  if (!line) return [];
  const { outcome, fit, withoutPacks, runsOut } = line;
  const { cover, shelfLife, leadTime, onHand, onOrder } = terms;
  const periods = Math.min(cover, shelfLife ?? cover);
  const delivery = task.start + leadTime;
  const most = largest(product.sales.subarray(0, task.start));
  const isOwn = terms.order === null;
  const family = fit?.model.family;
  const losesOnPaper =
    family === "normal" && outcome.worstProfit < 0 && isOwn && line.carried === 0;
  return [
    task.closed.subarray(delivery, delivery + periods).every(Boolean) && { code: "closed" },
    isOwn && wanted === 0 && withoutPacks > 0 && { code: "under-one-pack", wanted: withoutPacks },
    isOwn && outcome.order < wanted && { code: "budget", wanted },
    periods < cover && { code: "short-life", periods },
    onHand + onOrder > 0 && (shelfLife ?? Infinity) <= leadTime && { code: "stale-stock" },
    runsOut > 0.5 && { code: "runs-out", chance: runsOut },
    figures < ENOUGH_FIGURES && { code: "little-history", figures },
    outcome.order > FAR_ABOVE * most * periods && { code: "far-above", most },
    (family === "normal" || family === "poisson") &&
      (fit?.isPoor || losesOnPaper) && { code: "poor-fit", family },
  ];
}

function obstacleOf({ obstacle, figures }: Case): Obstacle | null {
  if (obstacle === "none") return null;
  return obstacle === "no-history" ? { code: obstacle, figures } : { code: obstacle };
}

export function lineNotes(found: Case, task: Task, shopLacksWeekdays: boolean): LineNote[] {
  const obstacle = obstacleOf(found);
  return [
    obstacle,
    ...historyWarnings(found, task, shopLacksWeekdays),
    ...(obstacle ? [] : orderWarnings(found, task)),
  ].flatMap((note) => (note ? { ...note, message: lineMessage(note, task) } : []));
}
