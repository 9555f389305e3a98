import type { ExperimentConfig } from "../types/experiments.ts";

/** The paper's Figure 2. The costs and the ε grid are from its authors' repository. */
const normal: ExperimentConfig = {
  truth: { type: "normal", mean: 25, sd: 10 },
  model: { family: "normal", prior: { mu: 0, kappa: 1, alpha: 1, beta: 1 } },
  cost: { type: "newsvendor", holding: 3, backorder: 8 },
  bounds: [0, 50],
  trainSize: 20,
  testSize: 50,
  seeds: 200,
  seed: 0,
  methods: ["bas", "bdro"],
  samples: [25, 100, 900],
  epsilons: [
    0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.5,
    2, 2.5, 3,
  ],
  solver: "exact",
};

const MEANS = [10, 20, 30, 35, 22];

const presets = {
  normal,
  /** The paper's Figure 3. */
  truncatedNormal: { ...normal, truth: { type: "truncated-normal", mean: 10, sd: 10, lower: 0 } },
  exponential: {
    ...normal,
    truth: { type: "exponential", rate: 0.05 },
    model: { family: "exponential" },
    bounds: [0, 200],
  },
  /** Heavier tails than the normal model allows for. */
  studentT: { ...normal, truth: { type: "student-t", mean: 25, scale: 10, df: 5 } },
  /** One day in five comes from a busier regime. */
  contaminated: {
    ...normal,
    truth: {
      type: "mixture",
      components: [normal.truth, { type: "normal", mean: 60, sd: 10 }],
      weights: [0.8, 0.2],
    },
    bounds: [0, 100],
  },
  /** DRO-BAS beside each set that is centred on the training data. */
  ambiguitySets: {
    ...normal,
    bounds: [0, 100],
    methods: [
      "bas",
      "empirical",
      "chi-squared",
      "total-variation",
      "cvar",
      "wasserstein",
      "moments",
    ],
    samples: ["exact"],
    epsilons: [0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1],
  },
  /** Standard deviations of 5, and correlations of 0.5 to the power of the distance in the list. */
  fiveProducts: {
    ...normal,
    truth: {
      type: "multivariate-normal",
      mean: MEANS,
      covariance: MEANS.map((_, i) => MEANS.map((_, j) => 25 * 0.5 ** Math.abs(i - j))),
    },
    model: { family: "multivariate-normal" },
    bounds: [0, 100],
    seeds: 100,
    samples: [25, 100],
    epsilons: [0.05, 0.1, 0.2, 0.3, 0.5, 0.6, 0.8, 1, 1.5, 2, 3],
  },
} satisfies Record<string, ExperimentConfig>;

/** Ready-made configs for `runExperiment`. Spread one to change it. */
export const experiments: Record<keyof typeof presets, ExperimentConfig> = presets;
