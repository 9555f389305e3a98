import { experiments } from "dro-bas";
import { describe, expect, test } from "vitest";
import { customNewsvendor, discrete, dro, expectClose } from "./support/checks.js";

// The pool of workers has its own tests, in tests/api/pool.

const small = { ...experiments.normal, seeds: 6, samples: [25], epsilons: [0.1, 1] };
const run = (change, options) =>
  dro.runExperiment({ ...small, ...change }, { workers: 0, ...options });
const rowsOf = async (change) => (await run(change)).rows;

test("there is a row for each combination, with null on an axis that is not used", async () => {
  const methods = ["empirical", "bas", "bayes", "predictive"];
  const rows = await rowsOf({ methods, samples: [9, 25] });
  const at = (samples) => [
    ["bas", samples, 0.1],
    ["bas", samples, 1],
    ["bayes", samples, null],
    ["predictive", samples, 0.1],
    ["predictive", samples, 1],
  ];
  expect(rows.map(({ method, samples, epsilon }) => [method, samples, epsilon])).toEqual([
    ...at(9),
    ...at(25),
    ["empirical", null, 0.1],
    ["empirical", null, 1],
  ]);
});

describe("with x pinned at 3 and demand 0 or 4", () => {
  // The cost is 9 or 8 with equal chance: mean 8.5 and variance 1/4.
  const pinned = {
    truth: discrete([0, 4]),
    bounds: [3, 3],
    methods: ["bas", "bdro", "bayes", "empirical"],
  };

  test("all methods see the same test data", async () => {
    const rows = await rowsOf(pinned);
    expect(new Set(rows.map(({ mean, variance }) => `${mean} ${variance}`)).size).toBe(1);
  });

  test("variance is the mean test variance (÷ n) plus the variance of the means (÷ J − 1)", async () => {
    const [{ mean, variance, meanError }] = await rowsOf(pinned);
    // With p the share of 9s, the variances ÷ n and ÷ J add to p (1 − p); the rest is meanError².
    const share = mean - 8;
    expectClose(variance, share * (1 - share) + meanError ** 2, 1e-10);
    expectClose(mean, 8.5, 0, 5 * Math.sqrt(0.25 / 300));
  });
});

test("a row does not depend on which other rows are asked for", async () => {
  const all = await rowsOf({ methods: ["bayes", "bas", "bdro"], samples: [9, 25] });
  const [alone] = await rowsOf({ methods: ["bdro"], epsilons: [1] });
  expectClose(all.at(-1), alone, 1e-6);
});

test.each([
  ["bdro", 25],
  ["bas-bound", 25],
  ["bas", 35],
])("of N = 35, %s draws %d for all ε", async (method, draws) => {
  const seen = new Set();
  const value = (x, xi) => seen.add(xi) && customNewsvendor.value(x, xi);
  await run({ methods: [method], samples: [35], seeds: 1, cost: { ...customNewsvendor, value } });
  expect(seen.size).toBe(draws + small.testSize);
});

test("with ample data, exact bayes costs what the true distribution's order does", async () => {
  const config = {
    methods: ["bayes"],
    samples: "exact",
    trainSize: 5000,
    testSize: 5000,
    seeds: 20,
  };
  const [row] = await rowsOf(config);
  // (h + b) σ φ(z), at the 8/11 quantile z. The cost's sd is 29, over 100,000 periods.
  expectClose(row, { samples: "exact", mean: 36.5536 }, 0, (5 * 29) / Math.sqrt(1e5));
});

test("an ε below any seed's ε_min has no mean, and epsilonMin is the largest", async () => {
  const counts = { truth: { type: "poisson", rate: 0.1 }, model: { family: "poisson" }, seeds: 40 };
  const { epsilonMin } = await run(counts);
  const [below, at] = await rowsOf({ ...counts, epsilons: [epsilonMin * (1 - 1e-6), epsilonMin] });
  expect(below).toMatchObject({ mean: null, variance: null, meanError: null });
  expect(at.mean).toBeGreaterThan(0);
});

test.each(["exponential", "poisson"])("a truth outside the %s's support is refused", (family) =>
  expect(run({ model: { family } })).rejects.toMatchObject({
    code: "INVALID_ARGUMENT",
    field: "truth",
  }),
);

test("a custom cost gives the built-in's rows", async () => {
  const { rows } = await run({ cost: customNewsvendor }, { workers: 2 });
  // The rows depend on x, which a value good to 1e-10 fixes to about 1e-5.
  expectClose(rows, await rowsOf({}), 1e-4);
});

test("rows have the same bits on workers, and change with the seed", async () => {
  expect((await run({}, { workers: 2 })).rows).toEqual(await rowsOf({}));
  expect(await rowsOf({ seed: 1 })).not.toEqual(await rowsOf({}));
});

test("onProgress ends on the final rows, and what it throws is rethrown", async () => {
  const reports = [];
  const { rows } = await run({}, { onProgress: (report) => reports.push(report) });
  expect(reports.at(-1)).toEqual({ done: 6, total: 6, rows });
  const mine = new Error("mine");
  const onProgress = () => {
    throw mine;
  };
  await expect(run({}, { onProgress })).rejects.toBe(mine);
});

test("an aborted signal rejects with its reason", () =>
  expect(run({}, { signal: AbortSignal.abort("enough") })).rejects.toBe("enough"));
