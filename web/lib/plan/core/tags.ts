import { FAMILIES } from "../../../../wasm/api/requests/model.ts";

/** The lists of tags that wasm/binding/plan/ has too, in the same order. */
export const tags = {
  operation: [
    "load",
    "learn",
    "learnt",
    "terms",
    "decide",
    "share",
    "describe-lines",
    "forecasts",
    "workings",
    "start-replay",
    "replay",
    "score",
  ],
  family: FAMILIES,
  period: ["day", "week", "month", "quarter", "year", "row"],
  lastPeriod: ["auto", "finished", "unfinished"],
  guard: ["mismatch", "profit"],
  lookBackFamily: ["poisson", "normal", "empirical", "auto"],
  reason: ["forecast", "chosen", "small-counts", "large-numbers", "fractions", "uneven"],
  obstacle: [
    "none",
    "left-out",
    "no-margin",
    "free-leftovers",
    "no-history",
    "closed-weekday",
    "failed",
  ],
  rule: ["last", "average", "quantile", "normal"],
} as const;

export type Operation = (typeof tags.operation)[number];
