import { describe, expect, test } from "vitest";
import {
  discrete,
  dro,
  expectClose,
  expectRefusal,
  newsvendor,
  normal,
  profit,
  sales,
} from "./support/checks.js";
import { worstCost } from "./support/oracle.js";

// The optimum is the exact solver's, which the references check. The cost at x is the oracle's.

const families = {
  normal: (unit) => ({ type: "normal", mean: 25 * unit, sd: 10 * unit }),
  exponential: (unit) => ({ type: "exponential", rate: 0.04 / unit }),
};

function expectAccurate(problem, solution = dro.solve({ ...problem, solver: "sgd" })) {
  const best = dro.solve(problem);
  expect(solution).toMatchObject({ status: "approximate", gap: null });
  expect(solution.draws).toBeLessThanOrEqual(200_000);
  expectClose(worstCost(problem, solution.x), best.value, 1e-3, 0, "the cost at x");
  expectClose(solution.value, best.value, 0.01, 0, "value");
  expectClose(solution.gamma, best.gamma, 0.1, 0, "gamma");
  return solution;
}

describe.each(Object.keys(families))("with no options, on a %s", (family) => {
  const problemOf = (radius, ratio, seed, demand = 1, money = 1) => ({
    nominal: families[family](demand),
    radius,
    cost: newsvendor(money, money * ratio),
    seed,
  });
  const grid = (ratios) =>
    [0.05, 0.3, 1, 3].flatMap((radius) => ratios.map((ratio) => [radius, ratio]));

  test.each(grid([1 / 20, 1 / 3, 1, 3, 20]))("radius %d, b / h = %d", (radius, ratio) => {
    for (const seed of [0, 1]) {
      expect(expectAccurate(problemOf(radius, ratio, seed)).warnings).toEqual([]);
    }
  });

  test.each([
    [1e6, 1],
    [1e-6, 1],
    [1, 1e6],
    [1, 1e-6],
    [1e6, 1e-6],
  ])("demand times %d and money times %d", (demand, money) => {
    expectAccurate(problemOf(0.05, 1 / 20, 0, demand, money));
    expectAccurate(problemOf(3, 20, 0, demand, money));
  });

  test.each(grid([1e-3, 1e3]))("radius %d, b / h = %d is accurate or warns", (radius, ratio) => {
    const problem = problemOf(radius, ratio, 0);
    const solution = dro.solve({ ...problem, solver: "sgd" });
    if (solution.warnings.length === 0) expectAccurate(problem, solution);
  });
});

test("each ball gets its own γ, or all share one", () => {
  const nominal = [4, 10, 25].map((sd) => ({ ...normal, sd }));
  const problem = { nominal, radius: 0.5, cost: newsvendor() };
  expect(expectAccurate(problem).gamma).toHaveLength(3);
  expect(expectAccurate({ ...problem, sharedGamma: true }).gamma).toBeTypeOf("number");
});

test.each([
  ["fixed points", { nominal: discrete(dro.sample(normal, 5000)) }],
  ["counts", { nominal: { type: "poisson", rate: 18 } }],
  ["a profit", { cost: profit }],
  ["a binding bound", { bounds: [0, 20] }],
  ["radius 0", { radius: 0 }],
  ["packs", { step: 12 }],
])("it solves %s", (_, change) => {
  expectAccurate({ nominal: normal, radius: 0.5, cost: newsvendor(), ...change });
});

test("it finds the minimax order where γ = 0", () => {
  const solution = dro.solve({
    nominal: discrete(sales),
    radius: 3,
    cost: newsvendor(),
    solver: "sgd",
  });
  expectClose(solution.value, (3 * 8 * (35 - 18)) / 11, 0.01);
});

test("it sells an asset that never moves, to buy one that always gains", () => {
  const nominal = discrete([
    [0, 1],
    [0, 2],
    [0, 4],
  ]);
  const { x } = dro.solve({ nominal, radius: 0.1, cost: { type: "portfolio" }, solver: "sgd" });
  expectClose(x, [0, 1], 0, 1e-9);
});

test("it settles on the kinks of a few points, however lopsided the costs", () => {
  const nominal = discrete([
    [5, 30],
    [9, 10],
    [7, 20],
  ]);
  const { x } = dro.solve({
    nominal,
    radius: 0,
    cost: newsvendor(1, 100),
    solver: "sgd",
  });
  // Each order is its product's 100/101 quantile: the largest demand.
  expectClose(x, [9, 30], 1e-4);
});

test("with several products it warns where γ = 0, a corner that it only nears", () => {
  const nominal = discrete([
    [5, 30],
    [9, 10],
    [7, 20],
  ]);
  const { warnings } = dro.solve({ nominal, radius: 3, cost: newsvendor(), solver: "sgd" });
  expect(warnings.join()).toContain("exact solver");
});

test.each([
  [1e-9, 0.5],
  [0.00039, 970],
  [18, 1e9],
])("Poisson(%d) at radius %d ends in numbers", (rate, radius) => {
  const solver = { type: "sgd", iterations: 20, batchSize: 8 };
  const { x, value } = dro.solve({
    nominal: { type: "poisson", rate },
    radius,
    cost: newsvendor(),
    solver,
  });
  expect(x).toBeGreaterThanOrEqual(0);
  expect(value).toBeGreaterThan(0);
});

describe("options", () => {
  const run = (options) =>
    dro.solve({
      nominal: normal,
      radius: 0.5,
      cost: newsvendor(),
      solver: { type: "sgd", ...options },
    });

  test("the trace runs in order to the answer, and asking for it changes nothing", () => {
    const { trace, ...rest } = run({ trace: true });
    expect(rest).toEqual(run({}));
    expect(Object.keys(trace[0]).sort()).toEqual(["gamma", "iteration", "value", "x"]);
    expect(trace.map(({ iteration }) => iteration)).toEqual(trace.map((_, k) => k));
    expectClose(trace.at(-1), { x: rest.x, gamma: rest.gamma, value: rest.value }, 0.1);
  });

  test("iterations and batchSize set the work", () => {
    const { iterations, draws } = run({ iterations: 50, batchSize: 10 });
    expect(iterations).toBe(50);
    expect(draws).toBeGreaterThanOrEqual(500);
    expect(draws).toBeLessThanOrEqual(1000);
  });

  test("a stepSize of 0 is refused", () => {
    expectRefusal(() => run({ stepSize: 0 }), "INVALID_ARGUMENT", "solver.stepSize");
  });

  test("a step too small to arrive is warned of", () => {
    expect(run({ stepSize: 1e-6 }).warnings).not.toEqual([]);
  });
});
