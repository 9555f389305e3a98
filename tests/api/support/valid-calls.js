// Small valid calls that between them use every call, type and option, and ways to spoil them.

const data = [23, 31, 18, 27, 35];
const rows = [
  [23, 11],
  [31, 16],
  [18, 12],
  [27, 9],
];
const normal = { type: "normal", mean: 25, sd: 10 };
const exponential = { type: "exponential", rate: 0.04 };
const poisson = { type: "poisson", rate: 18 };
const discrete = { type: "discrete", values: [18, 23, 31], weights: [1, 2, 1] };
const pair = {
  type: "multivariate-normal",
  mean: [25, 12],
  covariance: [
    [100, 10],
    [10, 9],
  ],
};
const truncated = { type: "truncated-normal", mean: 10, sd: 10, lower: 0, upper: 60 };
const student = { type: "student-t", mean: 25, scale: 10, df: 5 };
const mixture = { type: "mixture", components: [normal, exponential], weights: [0.8, 0.2] };
const cost = { type: "newsvendor", holding: 3, backorder: 8 };
const profit = { type: "profit", price: 4, unitCost: 1, salvage: 0.5 };
const piecewise = {
  type: "piecewise-linear",
  pieces: [
    { x: 3, xi: -3, constant: 0 },
    { x: -8, xi: 8, constant: 1 },
  ],
};
const meanCvar = { type: "portfolio", riskAversion: 2, tail: 0.2 };
const wasserstein = { type: "wasserstein", order: 2, support: [0, 60], norm: 1 };
const sgd = { type: "sgd", iterations: 20, batchSize: 8, stepSize: 1, trace: true };
const psi = [
  [50, 5],
  [5, 20],
];

export const models = [
  { family: "normal", prior: { mu: 20, kappa: 1, alpha: 2, beta: 100 } },
  { family: "normal-known-sd", sd: 10, prior: { mu: 20, sd: 4 } },
  { family: "exponential", prior: { alpha: 2, beta: 30 } },
  { family: "poisson", prior: { alpha: 20, beta: 1 } },
  { family: "multivariate-normal", prior: { mu: [20, 10], kappa: 1, nu: 4, psi } },
];

/** Each is `[name, ...arguments]`, and plain data. */
export function validCalls(dro) {
  const fits = models.map((model) => [model.prior.psi ? rows : data, model]);
  const posteriors = fits.map((inputs) => dro.fit(...inputs));
  const scalars = [normal, exponential, poisson, discrete, truncated, student, mixture];
  const problems = [
    ...[normal, exponential, poisson, discrete].flatMap((nominal) => [
      { nominal, radius: 0.5, cost, bounds: [0, 50] },
      { nominal, radius: 0.5, cost: profit, step: 2, budget: { weights: [2], limit: 90 } },
      { nominal, radius: 0.5, cost: piecewise, solver: sgd, seed: 1 },
    ]),
    { nominal: [normal, discrete], radius: 0.5, sharedGamma: true, cost: piecewise },
    { nominal: [truncated, student, mixture], radius: 0.5, cost, samples: 10, seed: 1 },
    { nominal: pair, radius: 0.5, cost: { type: "portfolio" }, bounds: [0, 0.8] },
    { nominal: pair, radius: 0.5, cost, budget: { weights: [1, 2], limit: 40 }, solver: sgd },
    {
      nominal: { type: "discrete", values: rows },
      radius: 0.1,
      cost: { type: "newsvendor", holding: [3, 1], backorder: [8, 2] },
      bounds: [
        [0, 50],
        [0, 20],
      ],
      budget: { weights: [1, 2], limit: 40 },
      step: [1, 2],
    },
    ...posteriors.flatMap((posterior) => {
      const base = { posterior, cost, ...(posterior.params.psi && { samples: 6 }) };
      return [
        { ...base, epsilon: { confidence: 0.9 } },
        { ...base, method: "bdro", epsilon: 0.5, posteriorSamples: 2 },
        { ...base, method: "bayes" },
        { ...base, method: "predictive", epsilon: 0.5, samples: 6 },
      ];
    }),
    { posterior: posteriors[0], method: "bas-bound", epsilon: 0.5, posteriorSamples: 2, cost },
  ];
  const config = {
    truth: normal,
    model: models[0],
    cost,
    bounds: [0, 50],
    trainSize: 5,
    testSize: 3,
    seeds: 2,
    seed: 1,
    methods: ["bas", "bdro", "bayes", "empirical"],
    samples: [4],
    epsilons: [0.5, 1],
    solver: "exact",
  };
  const calls = [
    ...fits.flatMap(([values, model]) => [
      ["fit", values, model],
      ["fit", values, { ...model, prior: undefined }],
    ]),
    ...problems.map((problem) => ["solve", problem]),
    ...[0, 3, 6, 9, 12].map((k) => ["evaluate", problems[k], 30]),
    ["evaluate", problems[14], [0.5, 0.5]],
    ["evaluate", problems[15], [20, 10]],
    ["sweep", problems[0], [0, 1]],
    ...["chi-squared", "total-variation", "cvar", wasserstein].map((ball) => [
      "solve",
      { nominal: discrete, ball, radius: 0.5, cost },
    ]),
    ["evaluate", { nominal: normal, ball: "moments", cost }, 30],
    ["solve", { nominal: pair, radius: 0.5, cost: meanCvar }],
    ["crossValidate", { data, cost, epsilons: [1], model: models[0], method: "bas", folds: 2 }],
    ["crossValidate", { data, cost, epsilons: [1], ball: "cvar", folds: { train: 3, test: 1 } }],
    ["sweep", { posterior: posteriors[0], cost, samples: 10 }, [0.5, 1]],
    ...[normal, mixture, truncated, student].map((truth) => ["epsilonStar", posteriors[0], truth]),
    ...[normal, exponential, poisson, pair].map((truth, k) => [
      "epsilonStar",
      posteriors[k + 1],
      truth,
    ]),
    ...[...scalars, pair].map((distribution) => ["sample", distribution, 3, { seed: 1 }]),
    ...posteriors.map((posterior) => ["samplePosterior", posterior, 2, { seed: 1 }]),
    ...scalars.map((distribution) => ["density", distribution, [18, 30]]),
    ["landscape", problems[0], [20, 30], [10, 40]],
    ["landscape", problems[3], [20, 30], [10, 400]],
    ["outline", normal, 0.5],
    ["score", profit, [20, 30], [25, 25]],
    ["summarise", data],
    ["runExperiment", config, { workers: 0 }],
    ["runExperiment", { ...config, samples: "exact", methods: ["bas-bound"], epsilons: [1] }],
    [
      "runExperiment",
      {
        ...config,
        methods: ["predictive"],
        step: 1,
        budget: { weights: 1, limit: 30 },
        solver: { type: "sgd", iterations: 20 },
      },
    ],
  ];
  return JSON.parse(JSON.stringify(calls));
}

export const partAt = (value, path) => path.reduce((parent, key) => parent?.[key], value);

/** The keys that lead to each part of `value`, other than `value` itself. */
export function pathsIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [
    [key],
    ...pathsIn(value[key]).map((path) => [key, ...path]),
  ]);
}

/** A copy of `value` with the part at `path` changed. A path that leads nowhere changes nothing. */
export function changed(value, [key, ...rest], change) {
  if (key === undefined) return change(value);
  if (typeof value !== "object" || value === null) return value;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = changed(value[key], rest, change);
  return copy;
}
