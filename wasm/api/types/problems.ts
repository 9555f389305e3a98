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

/** The mean loss −x·ξ, plus `riskAversion` × the mean of its worst `tail` share. x sums to 1. */
export interface PortfolioCost {
  type: "portfolio";
  /** Default 0. */
  riskAversion?: number;
  /** Above 0 and at most 1. Default 0.05. */
  tail?: number;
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

/** Moves the nominal's points, by a mean distance of at most the radius. */
export interface WassersteinBall {
  type: "wasserstein";
  /** At 2 the mean is a root mean square. Default 2 for one product; a portfolio has only 1. */
  order?: 1 | 2;
  /** Where one product's demand can lie. By default from 0, or from the least value if lower. */
  support?: Interval;
  /** For a portfolio, the distance between rows: 1 (default) sums the changes, 2 is Euclidean. */
  norm?: 1 | 2;
}

export type BallType =
  "kl" | "chi-squared" | "total-variation" | "cvar" | "wasserstein" | "moments";

/** Which ambiguity set lies about the nominal. */
export type Ball = BallType | { type: BallType } | WassersteinBall;

export interface Constraints {
  /** For every coordinate, or one pair each. Default `[0, null]`. */
  bounds?: Interval | readonly Interval[];
  /** x is the best multiple of it: 1 for whole units, 12 for packs. */
  step?: PerProduct;
  /** weights·x ≤ limit. */
  budget?: { weights: PerProduct; limit: number };
}

export interface Decision extends Constraints {
  cost: Cost;
  /** Replace each nominal by this many draws. A warning says when they are too few. */
  samples?: number;
  /** For everything random. Default 0. */
  seed?: number;
  /** By default `"exact"`, but `"sgd"` for several products with no exact expectation. */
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
  ball?: "kl";
}

export interface NominalProblem<Nominal extends Distribution = Distribution> extends Decision {
  /** With an array, the objective is the mean of the nominals' worst cases. */
  nominal: Nominal | readonly Nominal[];
  radius: number;
  /** Default `"kl"`. All but that and `"moments"` need a discrete nominal, or `samples`. */
  ball?: Ball;
  /** One γ for all nominals, so that only their mean divergence is bounded. Default false. */
  sharedGamma?: boolean;
}

/** Every demand that is never negative and has the nominal's mean and sd. It has no radius. */
export interface MomentsProblem extends Decision {
  nominal: ScalarDistribution | readonly ScalarDistribution[];
  ball: "moments" | { type: "moments" };
  radius?: 0;
}

export type Problem = PosteriorProblem | NominalProblem | MomentsProblem;

/** A problem in one product, whose `x` is a number. */
export type ScalarProblem =
  PosteriorProblem<ScalarPosterior> | NominalProblem<ScalarDistribution> | MomentsProblem;

/**
 * An array where each nominal has its own. It is `null` where it is infinite, and for every problem
 * but one with the KL ball and no `riskAversion`.
 */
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
  /** Why `value` may be off, where it comes from draws. */
  warnings: string[];
}
