import type {
  Discrete,
  Exponential,
  GammaDistribution,
  MultivariateNormal,
  NegativeBinomial,
  Normal,
  Numbers,
  Poisson,
  Rows,
} from "./distributions.ts";

export interface NormalGamma {
  mu: number;
  kappa: number;
  alpha: number;
  beta: number;
}

/** A normal belief about the mean. */
export interface MeanBelief {
  mu: number;
  sd: number;
}

/** A gamma belief about a rate, with shape `alpha` and rate `beta`. */
export interface RateBelief {
  alpha: number;
  beta: number;
}

/** A beta belief about a negative binomial's `mean / (size + mean)`. */
export interface ChanceBelief {
  alpha: number;
  beta: number;
}

export interface NormalInverseWishart {
  mu: Numbers;
  kappa: number;
  nu: number;
  psi: Rows;
}

/** Without `prior`, each family takes a default that makes answers independent of units. */
export type ScalarModel =
  | { family: "normal"; prior?: NormalGamma }
  | { family: "normal-known-sd"; sd: number; prior?: MeanBelief }
  | { family: "exponential"; prior?: RateBelief }
  | { family: "poisson"; prior?: RateBelief }
  | { family: "gamma"; shape: number; prior?: RateBelief }
  | { family: "negative-binomial"; size: number; prior?: ChanceBelief };

export type Model = ScalarModel | { family: "multivariate-normal"; prior?: NormalInverseWishart };

export type Family = Model["family"];

interface Fitted<Name extends Family, Params, Nominal> {
  family: Name;
  /** How many observations this fit took in. */
  n: number;
  /** Has the prior's fields, so it can be the next fit's `prior`. */
  params: Params;
  /** The centre of the ambiguity set. */
  nominal: Nominal;
  /** Below this ε the ambiguity set is empty. */
  epsilonMin: number;
  warnings: string[];
}

export type ScalarPosterior =
  | Fitted<"normal", NormalGamma, Normal | Discrete<Numbers>>
  | Fitted<"normal-known-sd", MeanBelief, Normal>
  | Fitted<"exponential", RateBelief, Exponential>
  | Fitted<"poisson", RateBelief, Poisson>
  | Fitted<"gamma", RateBelief, GammaDistribution>
  | Fitted<"negative-binomial", ChanceBelief, NegativeBinomial>;

export type Posterior =
  ScalarPosterior | Fitted<"multivariate-normal", NormalInverseWishart, MultivariateNormal>;

export type PosteriorOf<Name extends Family> = Extract<Posterior, { family: Name }>;
