import { experiments } from "dro-bas";
import { describe, expect, test } from "vitest";
import { discrete, dro, expectClose, expectRefusal } from "./support/checks.js";

const small = {
  ...experiments.normal,
  seeds: 12,
  samples: [25],
  epsilons: [0.1, 1],
  perSeed: true,
};
const run = (change, options) =>
  dro.runExperiment({ ...small, ...change }, { workers: 0, ...options });
const rowsOf = async (change) => (await run(change)).rows;

const average = (values) => values.reduce((total, value) => total + value) / values.length;
const variance = (values) =>
  (average(values.map((value) => (value - average(values)) ** 2)) * values.length) /
  (values.length - 1);
const standardError = (values) => Math.sqrt(variance(values) / values.length);

describe("perSeed", () => {
  test("holds the numbers that a row sums up, and changes none of them", async () => {
    const [rows, plain] = [await rowsOf({}), await rowsOf({ perSeed: false })];
    expect(rows.map(({ perSeed, ...row }) => row)).toEqual(plain);
    for (const row of rows) {
      const { mean: means, variance: variances } = row.perSeed;
      const shares = means.map((mean, j) => variances[j] + (mean - row.mean) ** 2);
      const expected = {
        mean: average(means),
        variance: average(variances) + variance(means),
        meanError: standardError(means),
        varianceError: standardError(shares),
      };
      expectClose(row, expected, 1e-10);
    }
  });

  test("has each seed's order: with one test day, its cost gives the demand away", async () => {
    const [{ perSeed }] = await rowsOf({ truth: discrete([10, 30]), testSize: 1 });
    expect(perSeed.x).toHaveLength(12);
    for (const [j, x] of perSeed.x.entries()) {
      const costs = dro.score(small.cost, x, [10, 30]).costs;
      expect(costs.map((cost) => cost.toFixed(9))).toContain(perSeed.mean[j].toFixed(9));
    }
  });

  test("has arrays for several products, and null for an empty set", async () => {
    const config = { ...experiments.fiveProducts, seeds: 2, samples: [25], epsilons: [0.05, 2] };
    const [empty, full] = await rowsOf(config);
    const none = [null, null];
    expect(empty.perSeed).toEqual({ x: none, mean: none, variance: none });
    expect(full.perSeed.x.map((x) => x.length)).toEqual([5, 5]);
  });

  test("is the same on workers, and in progress covers the seeds finished", async () => {
    const reports = [];
    const { rows } = await run({ seeds: 300 }, { workers: 2, onProgress: (p) => reports.push(p) });
    expect(rows).toEqual(await rowsOf({ seeds: 300 }));
    for (const { done, rows: early } of reports) {
      expect(early[1].perSeed.mean).toEqual(rows[1].perSeed.mean.slice(0, done));
    }
  });

  test.each([
    [{ perSeed: 1 }, "INVALID_ARGUMENT"],
    [{ seeds: 1e6 }, "LIMIT_EXCEEDED"],
  ])("%j is refused", (change, code) =>
    expect(run(change)).rejects.toMatchObject({ code, field: "perSeed" }),
  );
});

describe("compareRows", () => {
  const rowOf = (means, variances) => ({
    mean: average(means),
    variance: average(variances) + variance(means),
    meanError: standardError(means),
    varianceError: standardError(variances),
    perSeed: { mean: means, variance: variances },
  });
  const base = rowOf([10, 50, 20, 40], [100, 500, 300, 200]);
  const moved = (byMean, byVariance) =>
    rowOf(
      base.perSeed.mean.map((mean, j) => mean + byMean[j % 2]),
      base.perSeed.variance.map((each, j) => each + byVariance[j % 2]),
    );
  const steadilyLower = moved([-1, -1], [-5, -6]);

  test.each([
    ["steadily lower on both", steadilyLower, "beaten"],
    ["lower on average, but not steadily", moved([-1, -1], [-50, 40]), "too-close"],
    ["lower on one and higher on the other", moved([-1, -1], [5, 6]), "unbeaten"],
    ["the same", base, "unbeaten"],
  ])("a rival that is %s leaves a row %#", (_, rival, verdict) => {
    expect(dro.compareRows([base], [rival])).toEqual([verdict]);
  });

  test("without the seeds, a small steady gain is lost in the noise", () => {
    const { perSeed, ...summary } = steadilyLower;
    expect(dro.compareRows([base], [summary])).toEqual(["too-close"]);
  });

  test("one seed settles nothing", async () => {
    const rows = await rowsOf({ seeds: 1 });
    expect(dro.compareRows(rows.slice(2), rows.slice(0, 2))).toEqual(["too-close", "too-close"]);
  });

  test("rows of empty sets, and rows of different runs, are refused", () => {
    const compare = (rival) => () => dro.compareRows([base], [rival]);
    expectRefusal(compare({ ...base, mean: null }), "INVALID_ARGUMENT", "rivals[0].mean");
    expectRefusal(compare(rowOf([1, 2], [1, 2])), "INVALID_ARGUMENT", "rivals[0].perSeed");
  });
});

describe("sets about the training data", () => {
  const balls = ["chi-squared", "total-variation", "cvar", "wasserstein"];

  test("come last, with no N, and moments has one row", async () => {
    const rows = await rowsOf({ methods: ["moments", "bas", "cvar"] });
    expect(rows.map(({ method, samples, epsilon }) => [method, samples, epsilon])).toEqual([
      ["bas", 25, 0.1],
      ["bas", 25, 1],
      ["moments", null, null],
      ["cvar", null, 0.1],
      ["cvar", null, 1],
    ]);
  });

  test.each([...balls, "moments"])("%s orders as solve does on some training set", async (ball) => {
    // Three days of 10 or 30 can be told apart by how many are 30.
    const config = { truth: discrete([10, 30]), trainSize: 3, epsilons: [0.3], methods: [ball] };
    const cost = { type: "newsvendor", holding: 3, backorder: 4 };
    const [{ perSeed }] = await rowsOf({ ...config, cost });
    const orders = [0, 1, 2, 3].map((high) => {
      const values = [0, 1, 2].map((day) => (day < high ? 30 : 10));
      const radius = { wasserstein: 0.3 * Math.sqrt(variance(values)), moments: 0 }[ball] ?? 0.3;
      return dro.solve({ nominal: discrete(values), ball, radius, cost, bounds: [0, 50] }).x;
    });
    for (const x of perSeed.x) {
      expect(Math.min(...orders.map((order) => Math.abs(order - x)))).toBeLessThan(1e-4);
    }
  });
});

describe("orders on a bound", () => {
  const warningsOf = async (change) => (await run({ seeds: 40, ...change })).warnings.join(" ");

  test.each([
    ["the cap", { ...experiments.normal, seeds: 20, truth: { ...small.truth, mean: 45 } }],
    ["the floor", { bounds: [40, 100] }],
    ["the last pack under the cap", { bounds: [0, 29], step: 12 }],
  ])("many on %s are reported", async (_, change) => {
    expect(await warningsOf(change)).toMatch(/\d+% of the orders sit on a bound/);
  });

  test("an order of 0 for a slow seller is no bound's doing", async () => {
    const slow = { truth: { type: "poisson", rate: 0.05 }, methods: ["empirical"], epsilons: [0] };
    expect(await warningsOf(slow)).toBe("");
  });

  test.each(Object.keys(experiments))("the %s preset stays silent", async (preset) => {
    const { warnings } = await dro.runExperiment({ ...experiments[preset], seeds: 25 });
    expect(warnings).toEqual([]);
  });
});
