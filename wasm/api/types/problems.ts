import type { Distribution, Numbers, ScalarDistribution } from "./distributions.ts";
import type { Posterior, ScalarPosterior } from "./models.ts";

/** One number for every product, or one each. */
export type PerProduct = number | Numbers;

export interface NewsvendorCost {
  type: "newsvendor";
  /** The cost of each unit left over. */
  holding: PerProduct;
  /** The cost of each unit short. */
  backorder: PerProduct;
}

/** Minus the profit, so `value` is negative when money is made. */
export interface ProfitCost {
  type: "profit";
  price: PerProduct;
  unitCost: PerProduct;
  /** What a leftover unit fetches; negative for a disposal fee. Default 0. */
  salvage?: PerProduct;
}

/** The largest of x·`x` + ξ·`xi` + `constant` over the pieces. One product. */
export interface PiecewiseLinearCost {
  type: "piecewise-linear";
  pieces: readonly { x: number; xi: number; constant: number }[];
}

/** −x·ξ, with x summing to 1. */
export interface PortfolioCost {
  type: "portfolio";
}

/** Convex in x. The arguments are numbers for one product, else arrays. */
export interface CustomCost {
  type: "custom";
  value(x: number | number[], xi: number | number[]): number;
  /** A subgradient in x. */
  gradient(x: number | number[], xi: number | number[]): number | Numbers;
}

export type Cost = NewsvendorCost | ProfitCost | PiecewiseLinearCost | PortfolioCost | CustomCost;

/** `[low, high]`, where `null` or an infinity is no bound. */
export type Interval = readonly (number | null)[];

export interface SgdOptions {
  type: "sgd";
  /** By default, as many as spend about 190,000 draws. */
  iterations?: number;
  /** Draws for each nominal in each iteration. */
  batchSize?: number;
  /** Multiplies the step that the solver takes from the problem's own scale. Default 1. */
  stepSize?: number;
  /** Return the iterates. Default false. */
  trace?: boolean;
}

export type Solver = "exact" | "sgd" | SgdOptions;

export type Method = "bas" | "bdro" | "bas-bound" | "bayes" | "predictive";

export interface Constraints {
  /** For every coordinate, or one pair each. Default `[0, null]`. */
  bounds?: Interval | readonly Interval[];
  /** x is the best multiple of it: 1 for whole units, 12 for packs. */
  step?: PerProduct;
  /** weights·x ≤ limit. */
  budget?: { weights: PerProduct; limit: number };
}

interface Decision extends Constraints {
  cost: Cost;
  /** Replace each nominal by this many draws. Without it, expectations are exact. */
  samples?: number;
  /** For everything random. Default 0. */
  seed?: number;
  /** Default `"exact"`. */
  solver?: Solver;
}

export interface PosteriorProblem<Belief extends Posterior = Posterior> extends Decision {
  posterior: Belief;
  /** For `"bas"`, `{confidence: 0.9}` by default. `"bayes"` takes none; the others need a number. */
  epsilon?: number | { confidence: number };
  /** Default `"bas"`. */
  method?: Method;
  /** For `"bdro"` and `"bas-bound"`. Default 100. */
  posteriorSamples?: number;
}

export interface NominalProblem<Nominal extends Distribution = Distribution> extends Decision {
  /** With an array, the objective is the mean of the nominals' worst cases. */
  nominal: Nominal | readonly Nominal[];
  radius: number;
  /** One γ for all nominals, so that only their mean divergence is bounded. Default false. */
  sharedGamma?: boolean;
}

export type Problem = PosteriorProblem | NominalProblem;

/** A problem in one product, whose `x` is a number. */
export type ScalarProblem = PosteriorProblem<ScalarPosterior> | NominalProblem<ScalarDistribution>;

/** An array where each nominal has its own, and `null` where it is infinite. */
export type Gamma = number | null | (number | null)[];

export type Status = "optimal" | "approximate" | "iteration-limit";

export interface TracePoint<X = number | number[]> {
  iteration: number;
  x: X;
  gamma: Gamma;
  /** The running estimate of the objective. */
  value: number;
}

export interface Solution<X = number | number[]> {
  x: X;
  /** The worst-case expected cost at `x`. */
  value: number;
  gamma: Gamma;
  status: Status;
  /** A proven bound on `value` minus the optimum of the problem as sampled, if there is one. */
  gap: number | null;
  radius: number;
  /** Present when the problem has a posterior and its method takes an ε. */
  epsilon?: number;
  /** Present when the problem has a posterior. */
  epsilonMin?: number;
  /** For the exact solver, the passes over the nominals. */
  iterations: number;
  /** How many random points were used. */
  draws: number;
  warnings: string[];
  trace?: TracePoint<X>[];
}

export interface Evaluation<X = number | number[]> {
  value: number;
  gamma: Gamma;
  /** The weights sum to 1. For a density, the values are a grid. */
  worstCase: { values: X[]; weights: number[] };
}
