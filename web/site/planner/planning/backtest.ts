import type { Dro } from "dro-bas";
import { type Period, type Settings, settingsOf } from "../settings/settings.ts";
import type { Span } from "./calendar.ts";
import type { History, Product } from "./history.ts";
import { standingObstacle } from "./obstacles.ts";
import { profitCost } from "./order.ts";
import { periodsToReplay, type Replay, replayProduct } from "./replay.ts";
import { byStrategy, createDecider, STRATEGIES, type Strategy } from "./strategies.ts";

/** For each period, summed over the products. */
export interface Performance {
  meanProfit: number;
  /** The standard deviation of profit from one period to the next. */
  spread: number;
  /** Units left over, and units that could have been sold. */
  waste: number;
  lostSales: number;
}

export interface Tally {
  held: number;
  outOf: number;
}

export interface Backtest {
  period: Period;
  /** How many periods and products were replayed. */
  periods: number;
  products: number;
  /** Products that could not be computed. */
  failed: string[];
  span: Span | null;
  results: Record<Strategy, Performance>;
  /** The simple rule that earned most, and how much more than that the plan earned a period. */
  rival: Strategy;
  lead: number;
  /** Whether the lead, either way, is more than two standard errors. */
  clear: boolean;
  worstCase: {
    /** Orders that earned at least their stated worst case, and products that did so on average. */
    orders: Tally;
    products: Tally;
    /** The mean for a period of all that was stated, and whether the plan's profit reached it. */
    stated: number;
    held: boolean;
  };
}

/** Over fewer periods, the standard error is itself a matter of luck. */
const FEWEST_TO_JUDGE = 10;

/** Lets a profit equal to the stated one count, despite rounding. */
const atLeast = (profit: number, stated: number) => profit >= stated - 1e-9 * Math.abs(stated);

function count(tally: Tally, held: boolean): void {
  tally.outOf += 1;
  if (held) tally.held += 1;
}

/** Adds up products' replays, period by period. */
class Ledger {
  readonly #dro: Dro;
  readonly #profits = new Map<number, Record<Strategy, number>>();
  readonly #units = byStrategy(() => ({ waste: 0, lostSales: 0 }));
  readonly #worstCase = { orders: { held: 0, outOf: 0 }, products: { held: 0, outOf: 0 } };
  #stated = 0;
  #products = 0;

  constructor(dro: Dro) {
    this.#dro = dro;
  }

  add(replay: Replay, cost: ReturnType<typeof profitCost>): void {
    const { rows, sales, orders } = replay;
    if (rows.length === 0) return;
    const scores = byStrategy((strategy) => this.#dro.score(cost, orders[strategy], sales));
    this.#products += 1;
    for (const strategy of STRATEGIES) {
      this.#units[strategy].waste += scores[strategy].leftover * rows.length;
      this.#units[strategy].lostSales += scores[strategy].shortfall * rows.length;
    }
    rows.forEach((row, index) => {
      const profits = this.#profits.get(row) ?? byStrategy(() => 0);
      for (const strategy of STRATEGIES) profits[strategy] -= scores[strategy].costs[index] ?? 0;
      this.#profits.set(row, profits);
    });
    this.#checkWorstCase(replay, scores.plan.costs);
  }

  /** An order of nothing always earns what was stated, so it would only flatter the count. */
  #checkWorstCase({ orders, stated }: Replay, costs: number[]): void {
    const total = { earned: 0, stated: 0, orders: 0 };
    stated.forEach((promise, index) => {
      if (orders.plan[index] === 0) return;
      const earned = -(costs[index] ?? 0);
      count(this.#worstCase.orders, atLeast(earned, promise));
      total.earned += earned;
      total.stated += promise;
      total.orders += 1;
    });
    this.#stated += total.stated;
    if (total.orders > 0) count(this.#worstCase.products, atLeast(total.earned, total.stated));
  }

  close({ calendar }: History, failed: string[]): Backtest | null {
    const rows = [...this.#profits.keys()].sort((a, b) => a - b);
    const profits = [...this.#profits.values()];
    const periods = profits.length;
    if (periods === 0) return null;

    const results = byStrategy((strategy) => {
      const { mean, sd } = this.#dro.summarise(profits.map((profit) => profit[strategy]));
      const { waste, lostSales } = this.#units[strategy];
      return {
        meanProfit: mean,
        spread: sd,
        waste: waste / periods,
        lostSales: lostSales / periods,
      };
    });
    const rival = STRATEGIES.slice(1).reduce((best, strategy) =>
      results[strategy].meanProfit > results[best].meanProfit ? strategy : best,
    );
    const lead = this.#dro.summarise(profits.map((profit) => profit.plan - profit[rival]));
    const stated = this.#stated / periods;
    return {
      period: calendar.period,
      periods,
      products: this.#products,
      failed,
      span: calendar.spanOf(rows),
      results,
      rival,
      lead: lead.mean,
      clear: periods >= FEWEST_TO_JUDGE && Math.abs(lead.mean) > (2 * lead.sd) / Math.sqrt(periods),
      worstCase: { ...this.#worstCase, stated, held: atLeast(results.plan.meanProfit, stated) },
    };
  }
}

export interface BacktestOptions {
  /** Default: all of them. */
  products?: Product[];
  /** Awaited before each product, with the share done. It can report, or throw to stop. */
  pause?: (done: number) => Promise<void>;
}

/** Replays the file, each period knowing only earlier ones; `null` if it is too short. */
export async function runBacktest(
  dro: Dro,
  history: History,
  settings: Settings,
  { products = history.products, pause }: BacktestOptions = {},
): Promise<Backtest | null> {
  const periods = periodsToReplay(history, settings);
  const ledger = new Ledger(dro);
  const decide = createDecider(dro);
  const failed = [];
  for (const [index, product] of products.entries()) {
    await pause?.(index / products.length);
    if (standingObstacle(product.name, settings)) continue;
    try {
      const cost = profitCost(settingsOf(product.name, settings));
      ledger.add(replayProduct(decide, product, periods, settings), cost);
    } catch {
      failed.push(product.name);
    }
  }
  return ledger.close(history, failed);
}
