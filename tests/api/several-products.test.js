import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, discrete, dro, expectClose, forAll, newsvendor } from "./support/checks.js";
import { costAt, minimise, optimumOfTwo, worstCost } from "./support/oracle.js";
import { sum, times } from "./support/quadrature.js";

const pair = {
  type: "multivariate-normal",
  mean: [25, 12],
  covariance: [
    [100, 18],
    [18, 16],
  ],
};
const cost = newsvendor([3, 1], [8, 5]);
const budgets = { none: undefined, slack: 200, binding: 45 };
const budgetOf = (limit) => limit && { weights: [1, 2], limit };
const spend = ([first, second]) => first + 2 * second;

describe.each(Object.entries(budgets))("two products with budget %s", (_, limit) => {
  const base = { nominal: discrete(dro.sample(pair, 20)), cost, budget: budgetOf(limit) };

  test.each([0, 0.3, 4])("both solvers find a nested search's optimum at radius %d", (radius) => {
    const problem = { ...base, radius };
    const least = optimumOfTwo(problem, 60);
    const exact = dro.solve(problem);
    const stochastic = dro.solve({ ...problem, solver: "sgd" });
    expect(exact.status).toBe("optimal");
    expectClose(exact.value, least, 1e-6);
    expectClose(exact.value, worstCost(problem, exact.x), 1e-8);
    // The search's least value is one that is attained, so the gap must reach down to it.
    expect(exact.value - exact.gap).toBeLessThanOrEqual(least * (1 + 1e-12));
    expectClose(worstCost(problem, stochastic.x), least, 0.01);
    expectClose(stochastic.value, least, 0.01);
    for (const { x } of [exact, stochastic]) {
      expect(spend(x)).toBeLessThanOrEqual((limit ?? Infinity) * (1 + 1e-12));
      if (limit === budgets.binding) expectClose(spend(x), limit, 1e-3);
    }
  });

  test("sgd on the normal itself agrees with the exact solver on many draws", () => {
    const problem = { ...base, nominal: pair, radius: 0.1 };
    const drawn = { ...problem, samples: 40_000 };
    const { value } = dro.solve(drawn);
    const stochastic = dro.solve({ ...problem, solver: "sgd" });
    expectClose(dro.evaluate(drawn, stochastic.x).value, value, 1e-3);
    // 40,000 draws fix the value to about 0.5%.
    expectClose(stochastic.value, value, 0.02);
  });

  test("a custom cost gives the built-in's answer", () => {
    const custom = {
      type: "custom",
      value: (x, xi) => costAt(cost, x, xi),
      gradient: (x, xi) =>
        x.map((order, j) => (order > xi[j] ? cost.holding[j] : -cost.backorder[j])),
    };
    const problem = { ...base, radius: 0.3 };
    expectClose(dro.solve({ ...problem, cost: custom }).value, dro.solve(problem).value, 1e-6);
  });
});

test("in packs, two products get the best of all allowed pairs", () =>
  forAll(
    {
      seed: fc.nat(99),
      radius: between(0.01, 3),
      limit: between(10, 90),
      step: fc.constantFrom([6, 4], [12, 1], [5, 5]),
    },
    25,
    ({ seed, radius, limit, step }) => {
      const problem = {
        nominal: discrete(dro.sample(pair, 8, { seed })),
        radius,
        cost,
        step,
        budget: budgetOf(limit),
      };
      const allowed = times(12, (i) => times(30, (j) => [i * step[0], j * step[1]]))
        .flat()
        .filter((x) => spend(x) <= limit);
      const { x, value } = dro.solve(problem);
      expect(allowed).toContainEqual(x);
      expectClose(value, Math.min(...allowed.map((own) => worstCost(problem, own))), 1e-8);
    },
  ));

test("at radius 0 and with no budget, twenty products are twenty separate problems", () => {
  const rows = times(31, (day) => times(20, (j) => 30 + 20 * Math.sin(day * day + 7 * j)));
  const own = (j) => ({ price: 3 + j, unitCost: 1, salvage: 0.2, type: "profit" });
  const apart = times(
    20,
    (j) =>
      dro.solve({ nominal: discrete(rows.map((row) => row[j])), radius: 0, cost: own(j) }).value,
  );
  const together = { ...own(0), price: times(20, (j) => 3 + j) };
  expectClose(
    dro.solve({ nominal: discrete(rows), radius: 0, cost: together }).value,
    sum(apart),
    1e-6,
  );
});

describe("a portfolio of two", () => {
  const returns = {
    ...pair,
    mean: [0.02, 0.01],
    covariance: [
      [0.004, 0.0005],
      [0.0005, 0.001],
    ],
  };
  const portfolio = { type: "portfolio" };

  test.each([
    [0.1, 0, 1],
    [0.1, 0, 0.6],
    [0.02, -9, 9],
    [0, 0, 0.7],
  ])("at radius %d within [%d, %d] minimises −μ·x + √(2r·xᵀΣx)", (radius, low, high) => {
    const risk = (w) => Math.sqrt(2 * radius * (0.004 * w * w + 0.001 * (1 - w)));
    const best = minimise(
      (w) => risk(w) - 0.02 * w - 0.01 * (1 - w),
      Math.max(low, 1 - high),
      high,
    );
    const problem = { nominal: returns, radius, cost: portfolio, bounds: [low, high] };
    const { x, value } = dro.solve(problem);
    expectClose(value, best.value, 1e-6);
    expectClose(x, [best.at, 1 - best.at], 0, 1e-3);
    expectClose(dro.solve({ ...problem, solver: "sgd" }).value, best.value, 0.01);
  });

  test.each([0.1, 5])("on points, at radius %d, has a line search's value", (radius) => {
    const problem = { nominal: discrete(dro.sample(returns, 30)), radius, cost: portfolio };
    const best = minimise((w) => worstCost(problem, [w, 1 - w]), 0, 1);
    expectClose(dro.solve(problem), { value: best.value, status: "optimal" }, 1e-6);
  });
});
