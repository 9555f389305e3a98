import type { ScalarDistribution } from "../../../../wasm/api/types/distributions.ts";
import type { ScalarPosterior } from "../../../../wasm/api/types/models.ts";
import type { LookBackFamily, Period, Terms } from "./inputs.ts";
import type { LineNote, PlanNote } from "./notes.ts";

/** The first days of a first and a last period. */
export interface Span {
  from: string;
  to: string;
}

/** Of the predictive distribution. `low` to `high` holds 80%. */
export interface DemandRange {
  mean: number;
  low: number;
  high: number;
}

/** Something that moves the forecast from its level. */
export interface Effect {
  /** `"weekday"`, `"season"`, `"promotion"`, `"price"`, or a driver's own name. */
  name: string;
  kind: "weekday" | "season" | "promotion" | "price" | "driver";
  /** 1.4 is 40% more. */
  factor: number;
}

/**
 * What an order leads to, over the periods covered. Profit is the margin on what is sold, less the
 * loss on what will be wasted. Stock on hand counts at its cost, like the order.
 */
export interface Outcome {
  order: number;
  /** `order` × `unitCost`. */
  cost: number;
  /** Under the predictive. */
  expectedProfit: number;
  /** The least expected profit over the ambiguity set. */
  worstProfit: number;
  /** That demand exceeds the stock, under the predictive. */
  sellOutChance: number;
}

export interface ModelChoice {
  family: LookBackFamily | "gamma" | "negative-binomial";
  /** `"forecast"`, or why the look-back model took this family. */
  reason: "forecast" | "chosen" | "small-counts" | "large-numbers" | "fractions" | "uneven";
}

interface LineBase {
  name: string;
  /** With every default filled in. A price or a cost that a left-out product lacks is 0. */
  terms: Terms;
  /** The periods that the order is for; `null` without dates. */
  covers: Span | null;
  /** How many past figures were learnt from. */
  figures: number;
  /** For the first open period covered. Empty for the look-back model. */
  effects: Effect[];
  notes: LineNote[];
}

export interface OrderedLine extends LineBase, Outcome {
  /** Over the periods covered. */
  demand: DemandRange;
  /** Of that demand, as `dro.solve` takes it. `null` if the shop is closed throughout. */
  posterior: ScalarPosterior | null;
  model: ModelChoice | null;
  /** The stock expected to be left for the periods covered, before this order. */
  carried: number;
  /** What a caution of 0 would order, with no budget. */
  orderWithoutCaution: number;
  /** On an overruled line, the plan's own order, with no budget. Else `null`. */
  suggested: Outcome | null;
}

/** A line with no order. Its first note says why. */
export type UnorderedLine = LineBase & Record<Exclude<keyof OrderedLine, keyof LineBase>, null>;

/** `line.order !== null` tells the two apart. */
export type Line = OrderedLine | UnorderedLine;

export interface Plan {
  period: Period;
  /** The first day of the first period planned for; `null` without dates. */
  date: string | null;
  /** The periods that could be learnt from. */
  learnt: { periods: number; span: Span | null };
  /** Sums over the lines. */
  spend: number;
  expectedProfit: number;
  worstProfit: number;
  /** One for each series, in order. */
  lines: Line[];
  notes: PlanNote[];
}

export interface PastPeriod {
  /** Its place in `dates`. */
  row: number;
  date: string | null;
  sold: number | null;
  /** From earlier figures only; `null` where there were too few. */
  forecast: DemandRange | null;
  /** Whether the order was learnt from it. */
  used: boolean;
}

export interface ComingPeriod {
  date: string | null;
  /** `null` if the shop is closed, or there is nothing to forecast from. */
  forecast: DemandRange | null;
  effects: Effect[];
}

/** Everything behind one line. */
export interface Explanation {
  period: Period;
  /** As in a plan with no budget. */
  line: Line;
  /** The last 120 rows before `date`, or the whole look-back if that is longer. */
  past: PastPeriod[];
  /** Seven periods from `date`. */
  ahead: ComingPeriod[];
  /** A rising grid of orders, with the line's own among them. Empty without an order. */
  outcomes: Outcome[];
  /** The ambiguity set's centre and its worst case for profit: probabilities, or else densities. */
  demands: { demand: number; fitted: number; worst: number }[];
  /** With no stock and no service level, `dro.solve(problem).x` is the plan's order. */
  problem: {
    nominal: ScalarDistribution;
    radius: number;
    cost:
      | { type: "newsvendor"; holding: number; backorder: number }
      | { type: "profit"; price: number; unitCost: number; salvage: number };
    step?: number;
  } | null;
}

/** How a way of ordering did: means for a period, of sums over the products. */
export interface Performance {
  meanProfit: number;
  /** The standard deviation of profit from one period to the next. */
  spread: number;
  /** Units thrown away, and units that could have been sold. */
  waste: number;
  lostSales: number;
  /** Units kept for the next period. */
  stock: number;
  /** The share of deliveries that lasted until the next without selling out. */
  service: number;
  /** The share of demand that was met. */
  fillRate: number;
}

export interface Rule extends Performance {
  /** Such as `"mean + z·sd, same weekday × 8"`. */
  name: string;
  /** A simple rule tops the stock up to the last figure, or to a statistic of `window` figures. */
  kind: "plan" | "last" | "average" | "quantile" | "normal";
  /** 0 for the plan. */
  window: number;
  sameWeekday: boolean;
}

export interface Tally {
  held: number;
  outOf: number;
}

export interface ReplayedProduct {
  name: string;
  /** In step with `dates`, with `null` where nothing was planned. */
  orders: (number | null)[];
  expectedProfit: (number | null)[];
  worstProfit: (number | null)[];
  /** Whether it earned its stated worst case on average; `null` if it was never stocked. */
  heldWorstCase: boolean | null;
}

export interface Backtest {
  period: Period;
  /** One for each series, in order. */
  products: ReplayedProduct[];
  /** What the figures below are over. They leave out the start, where the rules have little to go on. */
  scored: { periods: number; products: number; span: Span | null };
  /** The plan, then the simple rules. Empty if no period was scored. */
  rules: Rule[];
  /**
   * The simple rule that earned most, and how much more the plan earned a period. The lead is
   * `clear` if it is over two standard errors, either way. `null` if no period was scored.
   */
  rival: { rule: Rule; lead: number; clear: boolean } | null;
  worstCase: {
    /** The products that earned their stated worst case on average. */
    products: Tally;
    /** The mean for a period of all that was stated, and whether the plan's profit reached it. */
    stated: number;
    held: boolean;
  };
  /** Products that could not be computed. */
  failed: string[];
  notes: PlanNote[];
}
