import { OPERATIONS } from "./operations.ts";
import { STATUSES } from "./replies.ts";
import { BALLS } from "./requests/ball.ts";
import { COSTS } from "./requests/cost.ts";
import { DISTRIBUTIONS } from "./requests/distribution.ts";
import { FAMILIES } from "./requests/model.ts";
import { METHODS } from "./requests/problem.ts";

/** The lists of tags that wasm/binding/main/main_module.cpp has too, in the same order. */
export const tags = {
  operation: OPERATIONS,
  distribution: DISTRIBUTIONS,
  family: FAMILIES,
  cost: COSTS,
  method: METHODS,
  status: STATUSES,
  ball: BALLS,
} as const;
