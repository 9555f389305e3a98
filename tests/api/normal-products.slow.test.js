import { expect, test } from "vitest";
import { dro } from "./support/checks.js";
import { factorWorstCost, randomShop, randomStream } from "./support/products.js";
import { times } from "./support/quadrature.js";

test("a value for correlated normals is within 1% of a quadrature's, or comes with a warning", () => {
  const runs = times(60, (seed) => {
    const random = randomStream(seed);
    const { pick, uniform } = random;
    const lowest = pick(-0.9, 0, 0.6);
    const shop = randomShop(random, pick(2, 3, 5, 10, 20), () => uniform(lowest, 0.95));
    const steepness = pick(1, 1, 0.1, 10, 1000);
    shop.cost.backorder = shop.cost.backorder.map((own) => own * steepness);
    const radius = 0.05 * 400 ** uniform();
    const { x, value, warnings } = dro.solve({ nominal: shop.nominal, cost: shop.cost, radius });
    return { seed, warnings, off: Math.abs(value / factorWorstCost(shop, radius, x) - 1) };
  });
  const unwarned = runs.filter(({ warnings }) => warnings.length === 0);
  expect(unwarned.length).toBeGreaterThan(runs.length / 2);
  expect(unwarned.filter(({ off }) => off > 0.01)).toEqual([]);
});
