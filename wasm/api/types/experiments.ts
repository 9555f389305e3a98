import type { Distribution, Numbers } from "./distributions.ts";
import type { Model } from "./models.ts";
import type { Constraints, Cost, Method, Solver } from "./problems.ts";

/** Those beyond `Method` are ambiguity sets about the training data. `"empirical"` is KL's. */
export type ExperimentMethod =
  Method | "empirical" | "chi-squared" | "total-variation" | "cvar" | "wasserstein" | "moments";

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
  /** Whether each row keeps what each seed gave. Default `false`. */
  perSeed?: boolean;
}

/** An entry for each seed, which is `null` where that seed's ambiguity set is empty. */
export interface PerSeed {
  /** The order: a number for one product, and an array for several. */
  x: (number | number[] | null)[];
  /** The mean and the variance (÷ n) of the seed's test costs. */
  mean: (number | null)[];
  variance: (number | null)[];
}

/** Whether some rival has both a lower mean and a lower variance, as far as the seeds can tell. */
export type Verdict = "beaten" | "unbeaten" | "too-close";

export interface ExperimentRow {
  method: ExperimentMethod;
  /** `null` for a set about the training data. */
  samples: number | "exact" | null;
  /** `null` for `"bayes"` and `"moments"`. */
  epsilon: number | null;
  /** The out-of-sample mean cost. `null` if any seed's ambiguity set is empty. */
  mean: number | null;
  variance: number | null;
  /** The standard error of `mean`. `null` where `mean` is, and after a single seed. */
  meanError: number | null;
  /** Likewise, of `variance`. */
  varianceError: number | null;
  /** If the config asks for it. */
  perSeed?: PerSeed;
}

export interface SolveTime {
  method: ExperimentMethod;
  samples: number | "exact" | null;
  solves: number;
  /** The mean time of one solve, with its share of drawing the samples. */
  meanMs: number;
  /** How much that mean varies from seed to seed. */
  sdMs: number;
}

export interface ExperimentResult {
  /** Ordered by samples, then method, then ε; the sets about the training data come last. */
  rows: ExperimentRow[];
  /** The largest over seeds. */
  epsilonMin: number;
  /** `null` where the truth's divergence from the model is infinite or has no formula. */
  epsilonStar: { mean: number | null; sd: number | null };
  timings: { totalMs: number; solves: number; workers: number; perSolve: SolveTime[] };
  /** What the solver warned of in any seed, and whether many orders sit on a bound. */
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
