import type { Distribution, Normal, Numbers, Rows, ScalarDistribution } from "./distributions.ts";
import type {
  ExperimentConfig,
  ExperimentResult,
  ExperimentRow,
  RunOptions,
  Verdict,
} from "./experiments.ts";
import type { Model, Posterior, PosteriorOf } from "./models.ts";
import type {
  Cost,
  Evaluation,
  NominalProblem,
  Problem,
  ScalarProblem,
  Solution,
} from "./problems.ts";
import type { Validation, ValidationOptions } from "./validation.ts";

export type * from "./validation.ts";

export interface LoadOptions {
  /** Where to find `dro-bas.wasm`, its bytes, or its compiled module. By default, the inlined copy is used. */
  wasm?: string | URL | ArrayBuffer | ArrayBufferView | WebAssembly.Module;
}

export interface SeedOption {
  /** Default 0. */
  seed?: number;
}

export interface Summary {
  mean: number;
  /** The sample standard deviation (÷ n − 1), and 0 for one value. */
  sd: number;
}

export interface Score extends Summary {
  /** What each period cost. `mean` and `sd` describe these. */
  costs: number[];
  /** The mean of max(0, order − demand). */
  leftover: number;
  /** The mean of max(0, demand − order). */
  shortfall: number;
}

type Swept<P> = Omit<P, "radius">;

/** The loaded library. Calls take and return plain data, and never change their inputs. */
export interface Dro {
  /** The conjugate posterior after `data`. */
  fit<M extends Model>(data: Numbers | Rows, model: M): PosteriorOf<M["family"]>;

  /** The decision with the least worst-case expected cost. */
  solve(problem: ScalarProblem): Solution<number>;
  solve(problem: Problem): Solution;

  /** The worst case at a given decision. */
  evaluate(problem: ScalarProblem, x: number): Evaluation<number>;
  evaluate(problem: Problem, x: number | Numbers): Evaluation;

  /** One solution for each ε (or radius), on the same draws. */
  sweep(
    problem: ScalarProblem | Swept<NominalProblem<ScalarDistribution>>,
    epsilons: Numbers,
  ): Solution<number>[];
  sweep(problem: Problem | Swept<NominalProblem>, epsilons: Numbers): Solution[];

  /** How each ε fares on rows of the data that it has not learnt from, and which does best. */
  crossValidate(options: ValidationOptions): Validation;

  /** The smallest ε whose ambiguity set holds `truth`. */
  epsilonStar(posterior: Posterior, truth: Distribution): number;

  sample(distribution: ScalarDistribution, n: number, options?: SeedOption): number[];
  sample(distribution: Distribution, n: number, options?: SeedOption): number[] | number[][];

  /** Draws of the model's parameters, each as the distribution that it stands for. */
  samplePosterior<P extends Posterior>(
    posterior: P,
    n: number,
    options?: SeedOption,
  ): P["nominal"][];

  /** The density at each point, or the probability for counts and discrete values. */
  density(distribution: ScalarDistribution, points: Numbers): number[];

  /** The dual objective γ·radius + γ·ln E exp(f/γ): a row for each γ, a column for each x. */
  landscape(problem: ScalarProblem, xs: Numbers, gammas: Numbers): (number | null)[][];

  /** A closed curve through the normals Q with KL(Q‖centre) = radius. */
  outline(centre: Normal, radius: number): { mean: number[]; sd: number[] };

  /** What one product's orders (one for all periods, or one each) cost against real demands. */
  score(cost: Cost, orders: number | Numbers, demands: Numbers): Score;

  summarise(values: Numbers): Summary;

  /** Out-of-sample mean and variance of each method, over many seeds. */
  runExperiment(config: ExperimentConfig, options?: RunOptions): Promise<ExperimentResult>;

  /** For each of an experiment's `rows`, whether one of `rivals`, from the same run, beats it. */
  compareRows(rows: readonly ExperimentRow[], rivals: readonly ExperimentRow[]): Verdict[];
}
