import type { LoadOptions } from "../../../../wasm/api/types/api.ts";

/** How far apart the figures are. `"row"` is for figures without dates. */
export type Period = "day" | "week" | "month" | "quarter" | "year" | "row";

/** In step with `dates`, with `null` for unknown. */
export type Column<Value = number> = ArrayLike<Value | null>;

export interface SalesSeries {
  name: string;
  values: Column;
  /** 0 or 1. */
  promotion?: Column;
  price?: Column;
  /** True where the figure is only a lower bound on demand. */
  soldOut?: Column<boolean>;
}

/** Something that the whole shop shares, such as the temperature or a holiday. */
export interface Driver {
  name: string;
  values: Column;
}

/**
 * What `readDemand` returns, or the same written by hand. A row with no figure for any product is a
 * closed day or, after the last figure, a day to come.
 */
export interface Sales {
  /** ISO days in order, or `null`. Their spacing gives the period. */
  dates: readonly string[] | null;
  series: readonly SalesSeries[];
  drivers?: readonly Driver[];
}

/** How the look-back model treats sales. `"empirical"` takes the past figures as they are. */
export type LookBackFamily = "poisson" | "normal" | "empirical";

/** What a product sells for and costs, and how it is bought and kept. */
export interface Terms {
  price: number;
  unitCost: number;
  /** What a unit fetches once it can no longer be sold; negative for a fee. Default 0. */
  leftoverValue: number;
  /** Orders are multiples of it; 0 is any amount. Default 1 for whole sales, else 0. */
  packSize: number;
  /** Stock at the start of `date`. It counts as fresh. Default 0. */
  onHand: number;
  /** Stock that will arrive before this order does. It counts as on hand. Default 0. */
  onOrder: number;
  /** Periods from `date` until this order arrives. Default 0. */
  leadTime: number;
  /** Periods from then until the next delivery. Default 1. */
  cover: number;
  /** Periods for which a delivered unit can be sold; `null` if it keeps. Default `cover`. */
  shelfLife: number | null;
  /**
   * The wanted chance of not selling out, in place of the ratio that the prices give. Caution can
   * only raise it.
   * Default `null`, and 0.95 if it keeps.
   */
  serviceLevel: number | null;
  /** No order, and no part in the totals. Default false. */
  leftOut: boolean;
}

/** For the shop, or for one product. Every product that is not left out needs a price and a cost. */
export interface SharedOptions extends Partial<Omit<Terms, "packSize">> {
  /** Orders are multiples of it; 0 is any amount. Default (`null`): 1 for whole sales, else 0. */
  packSize?: number | null;
  /** Only with `model: "look-back"`. Default `"auto"`. */
  family?: LookBackFamily | "auto";
}

export interface ProductOptions extends SharedOptions {
  /** Overrules the plan: the line has this order, and `suggested` has the plan's own. */
  order?: number;
}

export interface Progress {
  done: number;
  total: number;
}

export interface PlanOptions extends SharedOptions, LoadOptions {
  /** By name. A name that no series has is an error. */
  products?: Readonly<Record<string, ProductOptions>>;
  /** An ISO day in the first period planned for. Default: the period after the last figure. */
  date?: string;
  /** The confidence that sets ε, from 0 to 0.999. 0 is a radius of 0. Default 0.5. */
  caution?: number;
  /** What caution guards against: waste and lost sales alike (the default), or a low profit. */
  guard?: "mismatch" | "profit";
  /** The most to spend on the whole order. Overruled lines are paid for first. */
  budget?: number | null;
  /** ISO days to come on which nothing will be sold. For daily figures. */
  closed?: readonly string[];
  /** Days on which the shop sold next to nothing are `"counted"` (the default) or not learnt from. */
  quietDays?: "counted" | "closed";
  /** Whether the last figures are of a whole period. Default `"auto"`: judged, unless they are daily. */
  lastPeriod?: "auto" | "finished" | "unfinished";
  /** Default `"forecast"`. `"look-back"` fits a distribution to a few recent figures. */
  model?: "forecast" | "look-back";
  /** Only with `model: "look-back"`. Default `"same-weekday"`. */
  learnFrom?: "same-weekday" | "all-days";
  /**
   * Only with `model: "look-back"`: how many periods to learn from, or that for each kind of period.
   * Daily figures count in weeks. Default 8 for days, quarters and years, 12 for weeks and months,
   * and 20 for rows.
   */
  lookBack?: number | Readonly<Partial<Record<Period, number>>>;
  /** `done / total` rises to 1. Events get a turn every few milliseconds, with or without it. */
  onProgress?: (progress: Progress) => void;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}
