import type { Numbers, Rows } from "./distributions.ts";
import type { Model } from "./models.ts";
import type { Ball, Decision, Method } from "./problems.ts";

export interface ValidationOptions extends Decision {
  /** A number for each period or, for several products, a row. */
  data: Numbers | Rows;
  /** Without a model, each is the ball's radius. */
  epsilons: Numbers;
  /** Fitted to the rows that each fold learns from. Without it, `ball` is centred on those rows. */
  model?: Model;
  /** With a model. Default `"bas"`. */
  method?: Method;
  /** For `"bdro"` and `"bas-bound"`. Default 100. */
  posteriorSamples?: number;
  /** Without a model. Default `"kl"`. */
  ball?: Ball;
  /**
   * A count, with row i in fold i mod the count. Default 5. Or walk forward: learn from `train`
   * rows, score the next `test`, and move on by `test`.
   */
  folds?: number | { train: number; test: number };
}

export interface ScoredRow {
  epsilon: number;
  /** Of the cost on the rows left out. */
  mean: number;
  sd: number;
  /** The mean worst case that was stated for those rows. */
  stated: number;
}

export interface Validation {
  /** One for each ε. The figures are `null` for an ε below any fold's `epsilonMin`. */
  rows: { epsilon: number; mean: number | null; sd: number | null; stated: number | null }[];
  /** The first row of least `mean`, or `null` if no row has one. */
  best: ScoredRow | null;
  /** Those of the first solve that had any. */
  warnings: string[];
}
