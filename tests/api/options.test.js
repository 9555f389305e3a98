import { experiments, load } from "dro-bas";
import { expect, test } from "vitest";
import { discrete, dro, expectRefusal, newsvendor, normal, sales } from "./support/checks.js";

const cost = newsvendor();
const posterior = dro.fit(sales, { family: "normal" });
const byNominal = { nominal: normal, radius: 0.5, cost };
const byPosterior = { posterior, cost };
const pair = discrete([
  [1, 2],
  [3, 4],
]);

function expectRefusedEverywhere(problem, field) {
  const { message } = expectRefusal(() => dro.solve(problem), "INVALID_ARGUMENT", field);
  expect(message).toContain(field);
  expectRefusal(() => dro.evaluate(problem, 1), "INVALID_ARGUMENT", field);
}

test.each([
  ["epsilon", { epsilon: 0.5 }],
  ["method", { method: "bas" }],
  ["posteriorSamples", { posteriorSamples: 10 }],
  ["radius", { radius: undefined }],
  ["radius", { radius: -1e-9 }],
  ["cost", { cost: undefined }],
  ["cost.holding", { cost: newsvendor(-1, 8) }],
  ["cost.holding", { cost: newsvendor("3", 8) }],
  ["cost.price", { cost: { ...cost, price: 4 } }],
  ["cost.backorder", { nominal: pair, cost: newsvendor(1, [1, 2, 3]) }],
  ["cost.backorder[1]", { nominal: pair, cost: newsvendor(1, [1, -2]) }],
  ["cost.gradient", { cost: { type: "custom", value: () => 0 } }],
  ["nominal.sd", { nominal: { ...normal, sd: 0 } }],
  ["nominal.rate", { nominal: { ...normal, rate: 1 } }],
  ["nominal[1].sd", { nominal: [normal, { ...normal, sd: -1 }] }],
  ["nominal[1]", { nominal: [normal, pair] }],
  ["nominal.weights", { nominal: discrete([1, 2], [0, 0]) }],
  ["nominal.weights", { nominal: discrete([1, 2], [1]) }],
  ["nominal.weights[1]", { nominal: discrete([1, 2], [2, -1]) }],
  [
    "nominal.covariance",
    {
      nominal: {
        type: "multivariate-normal",
        mean: [0, 0],
        covariance: [
          [1, 2],
          [2, 1],
        ],
      },
    },
  ],
  ["step", { step: 0 }],
  ["samples", { samples: 2.5 }],
  ["seed", { seed: 0.5 }],
  ["solver", { solver: "newton" }],
  ["solver.steps", { solver: { type: "sgd", steps: 5 } }],
  ["solver.stepSize", { solver: { type: "sgd", stepSize: "1" } }],
])("with a nominal, %s is refused in %j", (field, change) => {
  expectRefusedEverywhere({ ...byNominal, ...change }, field);
});

test.each([
  ["radius", { radius: 0.5 }],
  ["nominal", { nominal: normal }],
  ["sharedGamma", { sharedGamma: true }],
  ["posteriorSamples", { posteriorSamples: 10 }],
  ["posteriorSamples", { method: "predictive", epsilon: 1, posteriorSamples: 10 }],
  ["method", { method: "empirical" }],
  ["epsilon", { method: "bayes", epsilon: 0.5 }],
  ...["bdro", "bas-bound", "predictive"].flatMap((method) => [
    ["epsilon", { method }],
    ["epsilon", { method, epsilon: { confidence: 0.9 } }],
  ]),
])("with a posterior, %s is refused in %j", (field, change) => {
  expectRefusedEverywhere({ ...byPosterior, ...change }, field);
});

test.each([
  ["sd", { family: "normal", sd: 10 }],
  ["sd", { family: "normal-known-sd" }],
  ["prior.mu", { family: "exponential", prior: { mu: 0, alpha: 1, beta: 1 } }],
  ["prior.beta", { family: "poisson", prior: { alpha: 1 } }],
  ["family", { family: "Normal" }],
])("fit refuses %s in %j", (field, model) => {
  expectRefusal(() => dro.fit(sales, model), "INVALID_ARGUMENT", field);
});

test("the calls that return a promise reject, and do not throw", async () => {
  const refusal = (field) => ({ name: "DroError", code: "INVALID_ARGUMENT", field });
  await expect(load({ url: "dro-bas.wasm" })).rejects.toMatchObject(refusal("url"));
  await expect(dro.runExperiment(experiments.normal, { threads: 2 })).rejects.toMatchObject(
    refusal("threads"),
  );
});

test("seed is accepted where nothing is random, and changes nothing there", () => {
  for (const problem of [byNominal, byPosterior, { ...byPosterior, method: "bayes" }]) {
    expect(dro.solve({ ...problem, seed: 7 })).toEqual(dro.solve(problem));
  }
});

test("spelling out the defaults changes nothing, and nor does undefined", () => {
  const defaults = { bounds: [0, null], seed: 0, solver: "exact", step: undefined };
  const drawn = { ...byPosterior, samples: 20 };
  expect(dro.solve({ ...drawn, ...defaults, method: "bas", epsilon: { confidence: 0.9 } })).toEqual(
    dro.solve(drawn),
  );
  const balls = { ...byPosterior, method: "bdro", epsilon: 1 };
  expect(dro.solve({ ...balls, ...defaults, posteriorSamples: 100 })).toEqual(dro.solve(balls));
});
