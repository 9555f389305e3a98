import { describe, expect, test } from "vitest";
import { discrete, dro, expectClose, newsvendor } from "./support/checks.js";
import { optimumOfTwo, worstCost } from "./support/oracle.js";
import { factorNormal, randomSales, randomShop, randomStream } from "./support/products.js";
import { sum, times } from "./support/quadrature.js";

function steepShop(seed, ratio) {
  const random = randomStream(seed);
  const { pick, uniform } = random;
  const size = { seed, products: pick(2, 3, 5, 20), days: pick(0, 1, 2, 8, 200) };
  const shop = size.days ? randomSales(dro, random, size) : randomShop(random, size.products);
  const steep = pick(1, size.products);
  const backorder = shop.cost.backorder.map((own, j) => (j < steep ? own * ratio : own));
  return {
    nominal: shop.nominal,
    radius: pick(0, 1e-4, 0.05, 0.5, 3, 20),
    cost: { ...shop.cost, backorder },
    budget: pick(undefined, shop.budgetFor(uniform(0.4, 2))),
  };
}

describe.each([1e-8, 1, 1e4, 1e8])("at a cost ratio of about %d", (ratio) => {
  test("several products are proven optimal", () => {
    for (const problem of times(40, (seed) => steepShop(seed, ratio))) {
      const { x, value, gap, status } = dro.solve(problem);
      expect(status).toBe("optimal");
      // Where the optimum is 0, the gap is measured against the cost of a small move.
      expect(gap).toBeLessThan(1e-6 * (value + 1));
      if (problem.nominal.type === "discrete")
        expectClose(value, worstCost(problem, x), 1e-8, 1e-9);
    }
  });

  test("stochastic gradients come within 1%, or warn", () => {
    for (const problem of times(10, (seed) => steepShop(seed, ratio))) {
      const best = dro.solve(problem).value;
      const { value, warnings } = dro.solve({ ...problem, solver: "sgd" });
      expect(value).toBeGreaterThanOrEqual(best - 1e-6 * (best + 1));
      if (warnings.length === 0) expect(value).toBeLessThanOrEqual(1.01 * best + 1e-9);
    }
  });

  test.each([0.05, 3])("n like normals cost n times one at radius %d / n", (radius) => {
    // Like products share the divergence equally, and one product's closed form has references.
    const cost = newsvendor(1, ratio);
    const common = { cost, bounds: [null, null] };
    const one = dro.solve({ nominal: { type: "normal", mean: 50, sd: 5 }, radius, ...common });
    const all = (value) => times(4, () => value);
    const nominal = factorNormal({ mean: all(50), sd: all(5), loadings: all(0) });
    const four = dro.solve({ nominal, radius: 4 * radius, ...common });
    expectClose(four, { value: 4 * one.value, status: "optimal" }, 1e-7);
  });
});

describe("an optimum of exactly 0 is optimal", () => {
  const days = [
    [5, 30],
    [9, 10],
  ];
  const dear = { type: "profit", price: 1, unitCost: 2 };
  test.each([
    ["one day", { nominal: discrete([days[0]]), cost: newsvendor() }],
    ["days all alike", { nominal: discrete([days[0], days[0]]), cost: newsvendor(1, 1e8) }],
    ["leftovers that are free", { nominal: discrete(days), cost: newsvendor(0, 8) }],
    ["shortages that are free", { nominal: discrete(days), cost: newsvendor(3, 0) }],
    ["no cost at all", { nominal: discrete(days), cost: newsvendor(0, 0) }],
    ["goods that sell at a loss", { nominal: discrete(days), cost: dear }],
  ])("with %s", (_, problem) => {
    for (const more of [{}, { step: 1 }, { budget: { weights: 1, limit: 40 } }]) {
      for (const solution of dro.sweep({ ...problem, ...more }, [0, 0.3, 5])) {
        expectClose(solution, { value: 0, status: "optimal", warnings: [] }, 0, 1e-9);
      }
    }
  });
});

describe("a sweep of several products", () => {
  const radii = [0.02, 0.05, 0.3, 0.1, 0, 1, 4, 0.2];

  test("has a nested search's optimum at each radius", () => {
    const { nominal, cost } = randomSales(dro, randomStream(1), { products: 2, days: 9, seed: 1 });
    for (const [k, solution] of dro.sweep({ nominal, cost }, radii).entries()) {
      const value = optimumOfTwo({ nominal, cost, radius: radii[k] }, 130);
      expectClose(solution, { value, status: "optimal" }, 1e-6);
      expect(solution.value - solution.gap).toBeLessThanOrEqual(value * (1 + 1e-12));
    }
  });

  test.each([false, true])(
    "with sharedGamma %s, agrees with the interior method",
    (sharedGamma) => {
      const { nominal, cost } = randomShop(randomStream(2), 5, () => 0.6);
      const balls = times(6, (seed) => discrete(dro.sample(nominal, 12, { seed })));
      const problem = { nominal: balls, cost, sharedGamma };
      const quick = dro.sweep(problem, radii);
      // A budget, even one that is never reached, takes the interior method.
      const plain = dro.sweep({ ...problem, budget: { weights: 1, limit: 1e4 } }, radii);
      for (const [k, { x, value }] of plain.entries()) {
        expectClose(quick[k], { value, status: "optimal" }, 1e-8);
        expectClose(quick[k].x, x, 1e-4);
      }
      const steps = (solutions) => sum(solutions.slice(0, 4).map(({ iterations }) => iterations));
      expect(steps(quick)).toBeLessThan(steps(plain) / 2);
    },
  );
});
