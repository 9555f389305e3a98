import fc from "fast-check";
import { expect, test } from "vitest";
import {
  between,
  discrete,
  dro,
  expectClose,
  expectOptimal,
  forAll,
  newsvendor,
  normal,
  profit,
} from "./support/checks.js";

// Equally likely draws go to Newton's method first. With weights, the same draws go straight to the
// safeguarded search, which shares none of its steps.

const laws = [
  normal,
  { type: "poisson", rate: 3 },
  { type: "gamma", shape: 0.3, rate: 0.05 },
  { type: "student-t", mean: 25, scale: 5, df: 1.5 },
];

test.each(laws)("sweeps on draws of %o agree with the safeguarded search", (law) =>
  forAll(
    {
      sizes: fc.array(between(3, 300).map(Math.round), { minLength: 1, maxLength: 3 }),
      seed: fc.nat(),
      cost: fc.oneof(
        between(1e-3, 1e3).map((backorder) => newsvendor(1, backorder)),
        between(1.1, 50).map((price) => ({ ...profit, price })),
      ),
      bounds: fc.constantFrom([null, null], [0, 4], [22.3, null], [20, 20]),
      first: between(1e-4, 2),
      factor: between(0.5, 2),
    },
    100,
    ({ sizes, seed, cost, bounds, first, factor }) => {
      const draws = sizes.map((size, k) => dro.sample(law, size, { seed: seed + k }));
      const radii = [0, 1, 2, 3].map((k) => first * factor ** k);
      const equal = { nominal: draws.map((values) => discrete(values)), cost, bounds };
      const nominal = draws.map((values) => discrete(values, Array(values.length).fill(1)));
      for (const [k, { x, value, gap, status }] of dro.sweep(equal, radii).entries()) {
        const weighted = { nominal, radius: radii[k], cost, bounds };
        const best = dro.solve(weighted).value;
        expect(status).toBe("optimal");
        expectClose(value, best, 1e-10, 1e-11);
        expectClose(value, dro.evaluate(weighted, x).value, 1e-10, 1e-11);
        expect(value - gap).toBeLessThanOrEqual(best + 1e-12 * (1 + Math.abs(best)));
      }
    },
  ),
);

test.each([25, 100, 900])("%d draws take a few passes, and fewer within a sweep", (size) => {
  const problem = {
    nominal: discrete(dro.sample(normal, size)),
    cost: newsvendor(),
    bounds: [0, 50],
  };
  expect(expectOptimal({ ...problem, radius: 0.45 }).iterations).toBeLessThanOrEqual(5);
  expect(dro.sweep(problem, [0.4, 0.45])[1].iterations).toBeLessThanOrEqual(3);
});

test("draws that are all the same are ordered exactly, at no cost", () =>
  forAll({ demand: between(1e-3, 1e6), backorder: between(0.01, 100) }, 300, (given) => {
    const nominal = discrete(Array(9).fill(given.demand));
    const solution = dro.solve({ nominal, radius: 0.1, cost: newsvendor(1, given.backorder) });
    expectClose(solution, { x: given.demand, value: 0, status: "optimal" }, 0);
  }));
