import type { Settings } from "../settings/settings.ts";
import { gatherEvidence, type LookBack, lookBackFrom, lookBackSpan } from "./evidence.ts";
import { type History, type Product, salesOn } from "./history.ts";
import { lackOfEvidence } from "./obstacles.ts";
import { ruleFor } from "./order.ts";
import { byStrategy, type Decide, nearestPack, STRATEGIES, type Strategy } from "./strategies.ts";

/** Older trade says little about today's, and a file can have millions of rows. */
const MOST_REPLAYED = 1000;

/** One product's past, with what each strategy would have ordered. The arrays are in step. */
export interface Replay {
  rows: number[];
  sales: number[];
  orders: Record<Strategy, number[]>;
  /** The worst plausible profit that the plan would have stated. */
  stated: number[];
}

/**
 * What each row to replay could have known. The replay starts once the look-back is full, or
 * halfway through a short file.
 */
export function periodsToReplay(history: History, settings: Settings): Map<number, LookBack> {
  const { calendar } = history;
  const start = Math.min(lookBackSpan(calendar, settings), Math.ceil((calendar.lastTick + 1) / 2));
  const first = Math.max(calendar.rowsBefore(start), calendar.ticks.length - MOST_REPLAYED);
  return new Map(
    calendar.ticks
      .slice(first)
      .map((tick, index) => [first + index, lookBackFrom(history, tick, settings)]),
  );
}

export function replayProduct(
  decide: Decide,
  product: Product,
  periods: Map<number, LookBack>,
  settings: Settings,
): Replay {
  const replay: Replay = { rows: [], sales: [], orders: byStrategy(() => []), stated: [] };
  for (const [row, lookBack] of periods) {
    const sold = product.sales[row] ?? null;
    if (sold === null) continue;
    const evidence = gatherEvidence(product, lookBack, settings);
    if (lackOfEvidence(lookBack, evidence)) continue;

    const { sales } = evidence;
    const rule = ruleFor(product, lookBack.end, settings);
    const decided = decide(sales, rule);
    const last = salesOn(product, lookBack.sameWeekday ?? []).at(-1) ?? sales.at(-1) ?? 0;
    replay.rows.push(row);
    replay.sales.push(sold);
    replay.stated.push(decided.stated);
    for (const strategy of STRATEGIES) {
      replay.orders[strategy].push(
        strategy === "last" ? nearestPack(last, rule) : decided[strategy],
      );
    }
  }
  return replay;
}
