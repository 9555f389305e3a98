import type { Distribution, Numbers } from "./distributions.ts";
import type { Model } from "./models.ts";
import type { Constraints, Cost, Method, Solver } from "./problems.ts";

export type ExperimentMethod = Method | "empirical";

export interface ExperimentConfig extends Constraints {
  truth: Distribution;
  model: Model;
  /** A custom cost keeps the run on the calling thread. */
  cost: Cost;
  trainSize: number;
  testSize: number;
  /** How many times to repeat the experiment. */
  seeds: number;
  /** Default 0. */
  seed?: number;
  methods: readonly ExperimentMethod[];
  /** The totals N, or `"exact"`. */
  samples: readonly (number | "exact")[] | Numbers | "exact";
  epsilons: Numbers;
  /** Default `"exact"`. */
  solver?: Solver;
}

export interface ExperimentRow {
  method: ExperimentMethod;
  /** `null` for `"empirical"`. */
  samples: number | "exact" | null;
  /** `null` for `"bayes"`. */
  epsilon: number | null;
  /** The out-of-sample mean cost. `null` if any seed's ambiguity set is empty. */
  mean: number | null;
  variance: number | null;
  /** The standard error of `mean`. `null` where `mean` is, and after a single seed. */
  meanError: number | null;
}

export interface SolveTime {
  method: ExperimentMethod;
  samples: number | "exact" | null;
  solves: number;
  /** The mean time of one solve, with its share of drawing the samples. */
  meanMs: number;
}

export interface ExperimentResult {
  /** Ordered by samples, then method, then ε; `"empirical"` comes last. */
  rows: ExperimentRow[];
  /** The largest over seeds. */
  epsilonMin: number;
  /** `null` where the truth's divergence from the model is infinite or has no formula. */
  epsilonStar: { mean: number | null; sd: number | null };
  timings: { totalMs: number; solves: number; workers: number; perSolve: SolveTime[] };
  /** What the solver warned of in any seed. */
  warnings: string[];
}

export interface ExperimentProgress {
  /** Seeds finished. */
  done: number;
  total: number;
  /** The rows over the seeds finished. */
  rows: ExperimentRow[];
}

export interface RunOptions {
  onProgress?: (progress: ExperimentProgress) => void;
  /** Aborting rejects the run with the signal's reason. */
  signal?: AbortSignal;
  /** 0 stays on the calling thread. By default, sized to the machine and the work. */
  workers?: number;
}
