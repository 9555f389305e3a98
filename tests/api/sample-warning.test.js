import { experiments } from "dro-bas";
import { describe, expect, test } from "vitest";
import { discrete, dro, expectClose, newsvendor, normal, profit, sales } from "./support/checks.js";
import { factorNormal, factorWorstCost, randomShop, randomStream } from "./support/products.js";
import { times } from "./support/quadrature.js";

describe("two normals at radius 7, on 1,000 draws", () => {
  const shop = {
    mean: [100, 50],
    sd: [20, 10],
    loadings: [0, 0],
    cost: newsvendor([3, 3], [8, 8]),
  };
  const problem = { nominal: factorNormal(shop), radius: 7, cost: shop.cost };
  const drawn = { ...problem, samples: 1000 };

  test("keep the draws' numbers, and are warned of with the true worst case", () => {
    const { warnings, draws, ...numbers } = dro.solve(drawn);
    const nominal = discrete(dro.sample(problem.nominal, 1000));
    expect(dro.solve({ ...problem, nominal })).toEqual({ ...numbers, draws: 0, warnings: [] });
    const truth = Number(factorWorstCost(shop, 7, numbers.x).toPrecision(3));
    expect(warnings).toEqual([expect.stringContaining(`about ${truth}.`)]);
    expect(dro.evaluate(drawn, numbers.x).warnings).toEqual(warnings);
  });

  test("have the true value without samples", () => {
    expectClose(dro.solve(problem), { value: 442.343, warnings: [] }, 0, 5e-4);
  });

  test("are warned of in a sweep only where the radius is large", () => {
    const solutions = dro.sweep({ ...drawn, samples: 5000 }, [0.05, 7]);
    expect(solutions.map(({ warnings }) => warnings.length)).toEqual([0, 1]);
  });
});

const several = (loading) => (random, radius) => {
  const shop = randomShop(random, random.pick(2, 3, 5), () => loading(random));
  const problem = { nominal: shop.nominal, cost: shop.cost, radius };
  return { problem, best: factorWorstCost(shop, radius, dro.solve(problem).x) };
};

function oneProduct({ pick, uniform }, radius) {
  const nominal = pick(
    normal,
    { type: "exponential", rate: 0.1 },
    { type: "poisson", rate: uniform(1, 30) },
    { type: "gamma", shape: 3, rate: 0.2 },
  );
  const problem = { nominal, radius, cost: pick(newsvendor(1, uniform(0.3, 20)), profit) };
  // The references hold these closed forms to 1e-8.
  return { problem, best: dro.solve(problem).value };
}

test.each([
  ["one product", 600, oneProduct],
  ["independent normals", 200, several(() => 0)],
  ["correlated normals", 50, several(({ uniform }) => uniform(-0.5, 0.95))],
])("%s: all values a twentieth too low are warned of, and few right ones", (_, count, make) => {
  const runs = times(count, (seed) => {
    const random = randomStream(seed);
    const { problem, best } = make(random, 0.01 * 1000 ** random.uniform());
    const samples = random.pick(30, 100, 300, 1000, 3000);
    const { value, warnings } = dro.solve({ ...problem, samples, seed });
    return { seed, warned: warnings.length > 0, off: (value - best) / Math.abs(best) };
  });
  const low = runs.filter(({ off }) => off < -0.05);
  const near = runs.filter(({ off }) => Math.abs(off) < 0.01);
  expect(Math.min(low.length, near.length)).toBeGreaterThanOrEqual(count / 10);
  expect(low.filter(({ warned }) => !warned)).toEqual([]);
  // A value can be near the optimum by luck, while its own x costs far more.
  expect(near.filter(({ warned }) => warned).length).toBeLessThanOrEqual(near.length / 10);
});

test("a tail with no finite worst case is warned of, however many the draws", () => {
  const posterior = dro.fit(sales, { family: "normal" });
  const problem = { posterior, method: "predictive", epsilon: 0.1, cost: newsvendor() };
  expect(dro.solve({ ...problem, samples: 10_000 }).warnings.join()).toContain("infinite");
});

test("another ball is judged by its own worst case, on more draws", () => {
  const problem = { nominal: normal, ball: "cvar", radius: 50, cost: newsvendor() };
  expect(dro.solve({ ...problem, samples: 10 }).warnings.join()).toContain("too few draws");
  expect(dro.solve({ ...problem, samples: 20_000 }).warnings).toEqual([]);
});

test.each(["normal", "fiveProducts"])("the experiment %s studies this, unwarned", async (name) => {
  const { warnings } = await dro.runExperiment({ ...experiments[name], seeds: 3 });
  expect(warnings).toEqual([]);
});
