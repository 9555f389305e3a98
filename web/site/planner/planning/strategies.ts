import type { Dro } from "dro-bas";
import { SMALL_COUNT } from "./forecast.ts";
import { decideOrder, inPacks, profitCost, type Rule } from "./order.ts";

/** The plan, then the simple rules that it is compared with. */
export const STRATEGIES = ["plan", "last", "average", "quantile"] as const;
export type Strategy = (typeof STRATEGIES)[number];

export function byStrategy<T>(make: (strategy: Strategy) => T): Record<Strategy, T> {
  return Object.fromEntries(STRATEGIES.map((name) => [name, make(name)])) as Record<Strategy, T>;
}

/** The orders that depend on all of the figures learnt from, but not on their order. */
export interface Decisions extends Record<Exclude<Strategy, "last">, number> {
  /** The worst plausible profit that the plan states. */
  stated: number;
}

export type Decide = (sales: number[], rule: Rule) => Decisions;

export const nearestPack = (quantity: number, { packSize }: Rule) =>
  packSize > 0 ? Math.round(quantity / packSize) * packSize : quantity;

function decide(dro: Dro, sales: number[], rule: Rule): Decisions {
  const { quantity, worstProfit, forecast } = decideOrder(dro, sales, rule);
  const quantile = dro.solve({
    nominal: { type: "discrete", values: sales },
    radius: 0,
    cost: profitCost(rule),
    ...inPacks(rule.packSize),
  });
  const average = nearestPack(forecast.summary.mean, rule);
  return { plan: quantity, stated: worstProfit, average, quantile: quantile.x };
}

const MOST_REMEMBERED = 50_000;

/** Slow sellers show the same few figures over and over, so their decisions are remembered. */
export function createDecider(dro: Dro): Decide {
  const remembered = new Map<string, Decisions>();
  return (sales, rule) => {
    if (!sales.every((sold) => sold <= SMALL_COUNT && Number.isInteger(sold))) {
      return decide(dro, sales, rule);
    }
    const sorted = sales.toSorted((a, b) => a - b);
    const key = `${Object.values(rule)};${sorted}`;
    const decisions = remembered.get(key) ?? decide(dro, sorted, rule);
    if (remembered.size < MOST_REMEMBERED) remembered.set(key, decisions);
    return decisions;
  };
}
