import { describe, expect, test } from "vitest";
import { dro, expectClose, expectRefusal, newsvendor, reference } from "./support/checks.js";
import { costAt, minimise } from "./support/oracle.js";
import { factorNormal, factorWorstCost, randomShop, randomStream } from "./support/products.js";
import { sum } from "./support/quadrature.js";

const cases = reference("products");
const isIndependent = ({ name }) => name.endsWith("independent");

describe("independent normals", () => {
  test.each(cases.filter(isIndependent))("$name have the reference's value", (entry) => {
    const expected = { ...entry.expect, status: "optimal", draws: 0, warnings: [] };
    expectClose(dro.solve(entry.problem), expected, 1e-7);
    expectClose(dro.solve({ ...entry.problem, solver: "exact" }), expected, 1e-7);
  });

  test.each([
    [0.1, 1.2],
    [2, 0.9],
    [0.5, 0.3],
  ])("at radius %d, a budget for %d of the demand is shared as by a search", (radius, share) => {
    const shop = randomShop(randomStream(1), 2);
    const budget = shop.budgetFor(share);
    const { weights, limit } = budget;
    const onEdge = (first) => [first, (limit - weights[0] * first) / weights[1]];
    const costOf = (first) => factorWorstCost(shop, radius, onEdge(first));
    const problem = { nominal: shop.nominal, cost: shop.cost, radius };
    const free = dro.solve(problem);
    const fits = sum(free.x.map((order, j) => order * weights[j])) <= limit;
    const value = fits
      ? factorWorstCost(shop, radius, free.x)
      : minimise(costOf, 0, limit / weights[0]).value;
    expectClose(dro.solve({ ...problem, budget }), { value, status: "optimal" }, 1e-8);
  });

  test("at radius 0, or beside a demand that is certain, each is its own problem", () => {
    const cost = newsvendor();
    const alone = (radius, sd) =>
      dro.solve({ nominal: { type: "normal", mean: 50, sd }, radius, cost });
    const together = (radius, sd) =>
      dro.solve({ nominal: factorNormal({ mean: [50, 50], sd, loadings: [0, 0] }), radius, cost });
    expectClose(together(0, [5, 9]).value, alone(0, 5).value + alone(0, 9).value, 1e-9);
    const { x, value } = alone(2, 9);
    expectClose(together(2, [0, 9]), { x: [50, x], value, status: "optimal" }, 1e-6);
    expectClose(together(2, [0, 0]), { x: [50, 50], value: 0, status: "optimal" }, 0);
  });

  test("a demand that is certain needs no price on leftovers, and no cost needs no search", () => {
    const nominal = factorNormal({ mean: [7.5, 50], sd: [0, 9], loadings: [0, 0] });
    const cost = newsvendor(0, [8, 0]);
    for (const step of [undefined, 2]) {
      const solution = dro.solve({ nominal, radius: 1, cost, step });
      expectClose(solution, { value: 0, status: "optimal" }, 0);
    }
  });

  test("several of them are weighed as by a nested search", () => {
    const first = randomShop(randomStream(2), 2);
    const shops = [first, { ...first, mean: first.mean.map((m) => m + 9), sd: [4, 15] }];
    const costOf = (x) => sum(shops.map((shop) => factorWorstCost(shop, 0.5, x))) / 2;
    const solution = dro.solve({ nominal: shops.map(factorNormal), radius: 0.5, cost: first.cost });
    expectClose(solution, { value: costOf(solution.x), status: "optimal" }, 1e-8);
    // The cost is smooth and convex, so it is least where no one order can lower it.
    for (const j of [0, 1]) {
      const along = minimise((order) => costOf(solution.x.with(j, order)), 0, 200, 30);
      expectClose(along.value, solution.value, 1e-7);
    }
  });

  test("the worst case that evaluate lists costs what it says", () => {
    const shop = randomShop(randomStream(3), 4);
    const { nominal, cost, mean: x } = shop;
    const { value, worstCase } = dro.evaluate({ nominal, radius: 2, cost }, x);
    expectClose(value, factorWorstCost(shop, 2, x), 1e-9);
    const listed = worstCase.values.map((row, i) => worstCase.weights[i] * costAt(cost, x, row));
    expectClose(sum(listed), value, 1e-8);
  });
});

describe("correlated normals", () => {
  const inStep = cases.filter((entry) => !isIndependent(entry));

  test.each(inStep)("$name are within 1% of the reference, with no warning", (entry) => {
    const expected = { ...entry.expect, status: "approximate", gap: null, warnings: [] };
    expectClose(dro.solve(entry.problem), expected, 0.01);
  });

  test("are refused only by an explicit exact solver", () => {
    const solve = () => dro.solve({ ...inStep[0].problem, solver: "exact" });
    expectRefusal(solve, "UNSUPPORTED", "samples");
  });

  test("have the limit on a call's work that stochastic gradients have", () => {
    const sweep = () => dro.sweep(inStep[0].problem, Array(5000).fill(1));
    expectRefusal(sweep, "LIMIT_EXCEEDED", "epsilons");
  });

  test.each([
    [3, 0.3, {}],
    [7, 9, {}],
    [4, 1, { step: 12 }],
  ])("%d of them at radius %d, with %o, have the value of a quadrature", (count, radius, more) => {
    const random = randomStream(count);
    const shop = randomShop(random, count, () => random.uniform(0, 0.9));
    const problem = { nominal: shop.nominal, cost: shop.cost, radius, ...more };
    const solution = dro.solve(problem);
    const expected = { value: factorWorstCost(shop, radius, solution.x), warnings: [] };
    expectClose(solution, expected, 0.01);
    expectClose(dro.evaluate(problem, solution.x), expected, 0.01);
  });

  test("evaluate warns where its draws cannot follow the worst case", () => {
    const random = randomStream(0);
    const { nominal, cost, mean } = randomShop(random, 20, () => random.uniform(-0.9, 0.9));
    const solver = { type: "sgd", iterations: 200 };
    const { warnings } = dro.evaluate({ nominal, cost, radius: 300, solver }, mean);
    expect(warnings.join()).toContain("too few draws");
  });
});
