import { experiments, limits } from "dro-bas";
import { expect, test } from "vitest";
import {
  discrete,
  dro,
  expectClose,
  expectRefusal,
  expectWorking,
  newsvendor,
  normal,
  sales,
} from "./support/checks.js";
import { loadWatched } from "./support/instances.js";
import { times } from "./support/quadrature.js";

const cost = newsvendor();
const problem = { nominal: normal, radius: 0.5, cost };
const posterior = dro.fit(sales, { family: "normal" });
const balls = { posterior, method: "bdro", epsilon: 1, cost };
/** An array of holes: only its length can be read without an error. */
const tooMany = (limit) => Array(limit + 1);
const solve = (change) => ["solve", { ...problem, ...change }];
const run = (change, options) => ["runExperiment", { ...experiments.normal, ...change }, options];

test.each(
  [
    ["data", ["fit", tooMany(limits.samples), { family: "normal" }]],
    ["data", ["fit", [tooMany(limits.products)], { family: "multivariate-normal" }]],
    ["n", ["sample", normal, limits.samples + 1]],
    ["n", ["samplePosterior", posterior, limits.nominals + 1]],
    ["values", ["summarise", tooMany(limits.samples)]],
    ["epsilons", ["sweep", problem, tooMany(limits.epsilons)]],
    ["epsilons", ["sweep", { ...problem, samples: 1e6 }, Array(5000).fill(1)]],
    ["gammas", ["landscape", problem, Array(1001).fill(1), Array(1000).fill(1)]],
    ["samples", solve({ samples: limits.samples + 1 })],
    ["samples", solve({ samples: 1e300 })],
    ["samples", ["solve", { ...balls, posteriorSamples: 10_000, samples: 10_000 }]],
    ["posteriorSamples", ["solve", { ...balls, posteriorSamples: limits.nominals + 1 }]],
    ["nominal", solve({ nominal: tooMany(limits.nominals) })],
    ["nominal.values", solve({ nominal: discrete(tooMany(limits.samples)) })],
    [
      "nominal.components",
      solve({ nominal: { type: "mixture", components: tooMany(limits.components) } }),
    ],
    ["cost.pieces", solve({ cost: { type: "piecewise-linear", pieces: tooMany(limits.pieces) } })],
    ["solver.iterations", solve({ solver: { type: "sgd", iterations: limits.iterations + 1 } })],
    ["solver", solve({ solver: { type: "sgd", iterations: 1e6, batchSize: 1e6 } })],
    ["seeds", run({ seeds: 1e9 })],
    ["seeds", run({ seeds: limits.seeds, samples: [1e6] })],
    ["trainSize", run({ trainSize: limits.periods + 1 })],
    ["testSize", run({ testSize: limits.periods + 1 })],
    ["samples[0]", run({ samples: [1e9] })],
    [
      "epsilons",
      run({ seeds: 1, samples: times(20, (k) => k + 1), epsilons: Array(5000).fill(1) }),
    ],
    ["workers", run({}, { workers: limits.workers + 1 })],
  ].map(([field, call]) => ({ field, call })),
)("%#: too large a $field is refused before any memory is taken", async ({ field, call }) => {
  const watched = await loadWatched();
  const before = watched.bytes();
  const [name, ...inputs] = call;
  const attempt = async () => watched.dro[name](...inputs);
  await expect(attempt()).rejects.toMatchObject({
    code: "LIMIT_EXCEEDED",
    field,
    message: expect.stringContaining("the limit is"),
  });
  expect(watched.bytes()).toBe(before);
  expectWorking(watched.dro);
});

test("a mixture that contains itself is refused", () => {
  const endless = { type: "mixture", components: [], weights: [1] };
  endless.components.push(endless);
  const field = `distribution${".components[0]".repeat(3)}.components`;
  expectRefusal(() => dro.sample(endless, 1), "LIMIT_EXCEEDED", field);
});

test("a million samples, or ten thousand balls, are within the limits", () => {
  expectClose(dro.solve({ ...problem, samples: 1e6 }).value, 70.317707, 0.01);
  expectClose(
    dro.solve({ ...problem, nominal: Array(10_000).fill(normal) }).value,
    70.317707,
    1e-8,
  );
});

test.each([
  ["INVALID_ARGUMENT", "nominal.mean", { nominal: { ...normal, mean: 1e51 } }],
  ["INVALID_ARGUMENT", "nominal.sd", { nominal: { ...normal, sd: 1e-51 } }],
  ["INVALID_ARGUMENT", "nominal.values", { nominal: discrete([0, 1e-51]) }],
  ["INVALID_ARGUMENT", "cost.holding", { cost: newsvendor(1e51, 1e51) }],
  ["LIMIT_EXCEEDED", "nominal.rate", { nominal: { type: "poisson", rate: 2e9 } }],
  ["LIMIT_EXCEEDED", "radius", { radius: 2e9 }],
])("a number beyond the arithmetic's range is %s: %s", (code, field, change) => {
  expectRefusal(() => dro.solve({ ...problem, ...change }), code, field);
});

test.each([
  [1e48, 1e49],
  [1e-50, 1e-50],
  [1e48, 1e-50],
  [1e-50, 1e49],
])(
  "demand times %d and prices times %d, at the ends of the range, are still solved",
  (size, price) => {
    const nominal = { type: "normal", mean: 25 * size, sd: 10 * size };
    const solution = dro.solve({ ...problem, nominal, cost: newsvendor(3 * price, 8 * price) });
    expectClose(solution, { x: 34.640171 * size, value: 70.317707 * size * price }, 2e-8);
  },
);
