import fc from "fast-check";
import { expect, test } from "vitest";
import { between, dro, expectClose, forAll, newsvendor } from "./support/checks.js";
import { worstCost } from "./support/oracle.js";

const demand = fc.oneof(fc.integer({ min: 0, max: 12 }), between(0.5, 300));
const weight = fc.oneof(fc.constant(0), fc.constant(1), between(1e-12, 1));
const points = fc
  .array(fc.tuple(demand, weight), { minLength: 1, maxLength: 30, size: "max" })
  .map((pairs) => ({
    type: "discrete",
    values: pairs.map(([value]) => value),
    weights: pairs.map(([, share], k) => (k === 0 ? 1 : share)),
  }));
const nominals = {
  points,
  "several balls": fc.array(points, { minLength: 2, maxLength: 5 }),
  normal: fc.record({ type: fc.constant("normal"), mean: between(15, 40), sd: between(3, 20) }),
  exponential: fc.record({ type: fc.constant("exponential"), rate: between(0.02, 0.5) }),
  poisson: fc.record({ type: fc.constant("poisson"), rate: between(0.05, 60) }),
};

const slope = fc.integer({ min: -6, max: 6 });
const cost = fc.oneof(
  fc.tuple(between(0.1, 10), between(0.1, 10)).map(([h, b]) => newsvendor(h, b)),
  fc.record({
    type: fc.constant("profit"),
    price: between(1, 20),
    unitCost: between(0.5, 3),
    salvage: fc.constantFrom(0, 0.4, -1),
  }),
  fc.record({
    type: fc.constant("piecewise-linear"),
    pieces: fc.array(
      fc.record({
        x: slope,
        xi: fc.constantFrom(-4, 0, 4),
        constant: fc.integer({ min: -30, max: 30 }),
      }),
      { minLength: 1, maxLength: 4 },
    ),
  }),
);
const radius = fc.oneof(fc.constant(0), between(1e-10, 0.01), between(0.01, 1), between(0.3, 8));
const bounds = fc.constantFrom([0, 60], [20, 24]);

test.each(Object.keys(nominals))("%s: value is the cost at x, and no x beats it by gap", (kind) => {
  const inputs = { nominal: nominals[kind], cost, radius, bounds, sharedGamma: fc.boolean() };
  return forAll(inputs, kind === "points" ? 300 : 40, (problem) => {
    const { x, value, gap, status } = dro.solve(problem);
    // Costs are sums of terms up to 1e3, so a value near 0 carries this much rounding.
    const rounding = 1e-11 * Math.abs(value) + 1e-11;
    expect(status).toBe("optimal");
    expectClose(value, worstCost(problem, x), 1e-8, rounding);
    expect(gap).toBeGreaterThanOrEqual(0);
    expect(gap).toBeLessThanOrEqual(1e-8 * Math.max(1, Math.abs(value)));
    // The cost is convex, so a better x would show at one of these distances.
    for (const other of [1e-5, 1e-3, 0.1].flatMap((distance) => [x - distance, x + distance])) {
      if (other < problem.bounds[0] || other > problem.bounds[1]) continue;
      expect(worstCost(problem, other)).toBeGreaterThanOrEqual(value - gap - rounding);
    }
  });
});
