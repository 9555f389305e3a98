/** An array or a typed array of numbers. */
export type Numbers = ArrayLike<number>;
/** One row a period (or a point), one column a product. */
export type Rows = readonly Numbers[];

export interface Normal {
  type: "normal";
  mean: number;
  sd: number;
}

export interface Exponential {
  type: "exponential";
  rate: number;
}

export interface Poisson {
  type: "poisson";
  rate: number;
}

/** The mean is `shape / rate`. */
export interface GammaDistribution {
  type: "gamma";
  shape: number;
  rate: number;
}

/** Counts with a variance of `mean + mean² / size`. */
export interface NegativeBinomial {
  type: "negative-binomial";
  size: number;
  mean: number;
}

export interface Discrete<Values extends Numbers | Rows = Numbers | Rows> {
  type: "discrete";
  values: Values;
  /** At least 0, with any sum. Equal by default. */
  weights?: Numbers;
}

export interface MultivariateNormal {
  type: "multivariate-normal";
  mean: Numbers;
  covariance: Rows;
}

/** `mean` and `sd` are those of the normal before truncation. */
export interface TruncatedNormal {
  type: "truncated-normal";
  mean: number;
  sd: number;
  lower?: number | null;
  upper?: number | null;
}

export interface StudentT {
  type: "student-t";
  mean: number;
  scale: number;
  df: number;
}

export interface Mixture<Component = Distribution> {
  type: "mixture";
  components: readonly Component[];
  weights: Numbers;
}

/** A distribution of one product's demand. */
export type ScalarDistribution =
  | Normal
  | Exponential
  | Poisson
  | GammaDistribution
  | NegativeBinomial
  | Discrete<Numbers>
  | TruncatedNormal
  | StudentT
  | Mixture<ScalarDistribution>;

export type Distribution =
  ScalarDistribution | Discrete | MultivariateNormal | Mixture<Distribution>;
