/** Why a line has no order. Such a note comes first. */
export type Obstacle =
  | { code: "left-out" | "no-margin" | "free-leftovers" }
  /** Never sold, or, for the look-back model, fewer than two recent figures. */
  | { code: "no-history"; figures: number }
  /** The look-back model has no figure for this weekday. */
  | { code: "closed-weekday" }
  | { code: "failed" };

/** What could mislead about one line. */
export type Warning =
  | { code: "not-a-product" }
  /** Sales often stop at `level`, and are not marked as sold out. */
  | { code: "sold-out"; level: number; times: number; outOf: number }
  | { code: "refunds"; rows: number; negativePeriods: number }
  | { code: "little-history"; figures: number }
  | { code: "few-weekdays" }
  | { code: "new" | "stopped"; since: string | null }
  | { code: "far-above"; most: number }
  | { code: "odd-period"; sold: number }
  | { code: "poor-fit"; family: "poisson" | "normal" }
  /** The order is 0, and would be `wanted` in single units. */
  | { code: "under-one-pack"; wanted: number }
  /** The budget has cut the order from `wanted`. */
  | { code: "budget"; wanted: number }
  /** The order is 0, because the shop is closed on every day covered. */
  | { code: "closed" }
  /** The shelf life ends before the next delivery, so the order covers only `periods`. */
  | { code: "short-life"; periods: number }
  /** The stock's shelf life ends before the delivery, so it does not lower the order. */
  | { code: "stale-stock" }
  /** The stock will probably run out before the delivery. */
  | { code: "runs-out"; chance: number };

/** What could mislead about the whole plan. */
export type ShopWarning =
  /** The last period was left out of the learning. */
  | { code: "unfinished-period"; date: string | null; sold: number; expected: number }
  /** `date` is on a weekday on which the shop has lately been closed. */
  | { code: "closed-weekday"; date: string; nextOpenDay: string | null }
  | { code: "stale"; since: string }
  /** There are no figures before `date`. */
  | { code: "no-history" }
  | { code: "few-weekdays" }
  | { code: "quiet-days"; dates: string[] }
  | { code: "negative-figures"; share: number }
  /** Without the budget, the order would cost `wanted`. */
  | { code: "budget"; wanted: number }
  /** The overruled lines alone cost more than the budget. */
  | { code: "over-budget" };

/** `message` is a sentence or two for a shopkeeper. The other fields are for wording your own. */
export type LineNote = (Obstacle | Warning) & { message: string };
export type PlanNote = ShopWarning & { message: string };
