import { describe, expect, test } from "vitest";
import { dualBound } from "./support/ball-oracle.js";
import { discrete, dro, expectClose, newsvendor } from "./support/checks.js";
import { costAt, worstCost } from "./support/oracle.js";
import {
  allowedOrders,
  factorWorstCost,
  packProblem,
  randomShop,
  randomStream,
} from "./support/products.js";
import { mean, sum, times } from "./support/quadrature.js";

const largest = ({ values }) => values[0].map((_, j) => Math.max(...values.map((row) => row[j])));
const ownCost = (cost, j) =>
  Object.fromEntries(
    Object.entries(cost).map(([key, all]) => [key, Array.isArray(all) ? all[j] : all]),
  );

function expectAllowed({ step, budget }, x) {
  expect(x.filter((order, j) => order % step[j] !== 0 || order < 0)).toEqual([]);
  expect(sum(x.map((order, j) => order * budget.weights[j]))).toBeLessThanOrEqual(budget.limit);
}

/** The least mean cost, by the textbook dynamic programme over money in whole `unit`s. */
function leastByTable({ nominal, cost, step, budget }, unit) {
  let least = new Float64Array(Math.floor(budget.limit / unit) + 1);
  for (const [j, most] of largest(nominal).entries()) {
    const next = new Float64Array(least.length).fill(Infinity);
    for (let order = 0; order < most + step[j]; order += step[j]) {
      const price = Math.round((order * budget.weights[j]) / unit);
      const own = mean(nominal.values.map((row) => costAt(ownCost(cost, j), order, row[j])));
      for (let money = price; money < next.length; money++) {
        next[money] = Math.min(next[money], least[money - price] + own);
      }
    }
    least = next;
  }
  return least.at(-1);
}

describe("200 products in packs under a budget", () => {
  const shop = (seed) => packProblem(dro, { seed, products: 200, days: 30 });

  test.each([0, 1, 2])("at radius 0, shop %d has a dynamic programme's optimum", (seed) => {
    const { budget, ...rest } = shop(seed);
    const weights = budget.weights.map((price) => Math.round(2 * price) / 2);
    // With one markup for all, many packs pay alike, which is a knapsack's hardest case.
    const markup = { type: "profit", price: weights.map((own) => 2.5 * own), unitCost: weights };
    const cost = seed === 0 ? markup : rest.cost;
    const problem = { ...rest, cost, radius: 0, budget: { ...budget, weights } };
    const solution = dro.solve(problem);
    expectAllowed(problem, solution.x);
    const value = leastByTable(problem, 0.5);
    expectClose(solution, { value, status: "optimal", warnings: [] }, 1e-7);
  });

  test.each([0.1, 1, 5])("at radius %d, the order is proven to a thousandth", (radius) => {
    const problem = { ...shop(3), radius };
    const { x, value, gap } = dro.solve(problem);
    expectAllowed(problem, x);
    expectClose(value, worstCost(problem, x), 1e-8);
    expect(gap).toBeLessThan(1e-3 * value);
  });
});

describe("a few products get the best of all the allowed orders", () => {
  const coarse = (seed) => ({
    ...packProblem(dro, { seed, products: 3, days: 6 }),
    step: [12, 20, 15],
  });
  const leastOf = (problem, most, value) =>
    Math.min(...allowedOrders(problem, most).map((x) => value(problem, x)));

  test.each([0, 1, 2, 3])("in shop %d, whichever way a sweep runs", (seed) => {
    const problem = coarse(seed);
    const radii = [3, 0, 0.7, 0.05];
    for (const [k, solution] of dro.sweep(problem, radii).entries()) {
      const value = leastOf({ ...problem, radius: radii[k] }, largest(problem.nominal), worstCost);
      expectAllowed(problem, solution.x);
      expectClose(solution, { value, status: "optimal" }, 1e-7);
    }
  });

  test.each(["chi-squared", "total-variation", "cvar"])("in the ball %s", (ball) => {
    const problem = { ...coarse(4), ball };
    const radii = [0.8, 0.1];
    for (const [k, solution] of dro.sweep(problem, radii).entries()) {
      const value = leastOf({ ...problem, radius: radii[k] }, largest(problem.nominal), dualBound);
      expectClose(solution, { value, status: "optimal" }, 1e-6);
    }
  });

  test.each([0.2, 6])("on independent normals at radius %d", (radius) => {
    const shop = randomShop(randomStream(5), 2);
    const { nominal, cost } = shop;
    const problem = { nominal, cost, radius, step: [12, 10], budget: shop.budgetFor(1.1) };
    const value = leastOf(problem, [130, 130], (_, x) => factorWorstCost(shop, radius, x));
    expectClose(dro.solve(problem), { value, status: "optimal" }, 1e-7);
  });
});

test("stochastic gradients spend a budget on the packs that save most", () => {
  const solution = dro.solve({
    nominal: discrete([[24, 8]]),
    radius: 0,
    cost: newsvendor(),
    step: [6, 1],
    budget: { weights: 1, limit: 29 },
    solver: "sgd",
  });
  // Demand is 32 in all, so three units are short at best.
  expect(solution).toMatchObject({ x: [24, 5], value: 24, warnings: [] });
});

test("stochastic gradients warn of every order that is 1% off, and of none within 0.1%", () => {
  const runs = times(150, (seed) => {
    const { pick } = randomStream(seed + 1000);
    const size = { seed, products: pick(2, 3, 10), days: pick(1, 8, 200) };
    const { step, budget, ...rest } = packProblem(dro, size);
    const limits = pick({}, { budget }, { step, budget });
    const problem = { ...rest, ...limits, radius: pick(0, 0.05, 0.5, 3), seed };
    const solver = { type: "sgd", iterations: pick(undefined, 12) };
    const { x, warnings } = dro.solve({ ...problem, solver });
    // The tests above hold the exact solver to brute force. An optimum can be 0.
    const best = dro.solve(problem).value;
    return { seed, warnings, off: (worstCost(problem, x) - best) / Math.max(best, 1e-3) };
  });
  const far = runs.filter(({ off }) => off > 0.01);
  const near = runs.filter(({ off }) => off < 0.001);
  expect(Math.min(far.length, near.length)).toBeGreaterThan(10);
  expect(far.filter(({ warnings }) => warnings.length === 0)).toEqual([]);
  expect(near.filter(({ warnings }) => warnings.length > 0)).toEqual([]);
});

describe("a budget with a limit of 0", () => {
  const nominal = discrete([
    [15, 8],
    [1, 10],
    [16, 10],
  ]);
  const problem = { nominal, radius: 0.2, cost: newsvendor(3, [8, 0]) };

  test("and no weights holds nothing back", () => {
    const { value } = dro.solve(problem);
    expectClose(dro.solve({ ...problem, budget: { weights: 0, limit: 0 } }), { value }, 1e-8);
  });

  test("is met exactly by tenths, when one product may not exceed another", () => {
    const limits = { bounds: [null, null], step: [0.1, 6], budget: { weights: [1, -1], limit: 0 } };
    const orders = times(5, (packs) => times(60 * packs + 1, (k) => [k / 10, 6 * packs])).flat();
    const value = Math.min(...orders.map((x) => worstCost(problem, x)));
    expectClose(dro.solve({ ...problem, ...limits }), { value, status: "optimal" }, 1e-8);
  });
});
