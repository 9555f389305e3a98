import { expect, test } from "vitest";
import { discrete, dro, expectClose, newsvendor, normal, profit } from "./support/checks.js";

const cost = newsvendor();

test("landscape is γ·radius + γ·ln E exp(f/γ), with a row for each γ", () => {
  const [xs, gammas] = [
    [1, 4, 12],
    [5, 80],
  ];
  const paid = (x, xi) => Math.max(3 * (x - xi), 8 * (xi - x));
  const dual = (gamma, x) =>
    gamma * (0.3 + Math.log((Math.exp(paid(x, 2) / gamma) + Math.exp(paid(x, 9) / gamma)) / 2));
  expectClose(
    dro.landscape({ nominal: discrete([2, 9]), radius: 0.3, cost }, xs, gammas),
    gammas.map((gamma) => xs.map((x) => dual(gamma, x))),
    1e-12,
  );
});

test("landscape is null up to γ = b/λ, where an exponential's moment is infinite", () => {
  const problem = { nominal: { type: "exponential", rate: 0.04 }, radius: 0.3, cost };
  // At x = 0 the moment is λ / (λ − b/γ).
  expectClose(
    dro.landscape(problem, [0], [100, 200, 400]),
    [[null], [null], [400 * (0.3 + Math.LN2)]],
    1e-12,
  );
});

test.each([1e-6, 0.5, 5])(
  "outline is a closed curve at divergence %d, around the centre",
  (radius) => {
    const { mean, sd } = dro.outline(normal, radius);
    const divergences = mean.map(
      (own, k) => Math.log(10 / sd[k]) + (sd[k] ** 2 + (own - 25) ** 2) / 200 - 0.5,
    );
    expectClose(
      divergences,
      mean.map(() => radius),
      1e-8,
    );
    expectClose([mean.at(-1), sd.at(-1)], [mean[0], sd[0]], 1e-9);
    const reach = 10 * Math.sqrt(2 * radius);
    expectClose([25 - Math.min(...mean), Math.max(...mean) - 25], [reach, reach], 0.01);
  },
);

test("score prices one order, or one for each period", () => {
  expect(dro.score(cost, 10, [7, 10, 13])).toMatchObject({
    costs: [9, 0, 24],
    mean: 11,
    leftover: 1,
    shortfall: 1,
  });
  const expected = {
    costs: [-18, -24],
    mean: -21,
    sd: Math.sqrt(18),
    leftover: 1.5,
    shortfall: 2.5,
  };
  expectClose(dro.score(profit, [10, 8], [7, 13]), expected, 1e-14);
});

test("summarise gives the sample sd, and 0 for one value", () => {
  expectClose(
    dro.summarise([1e9 + 1, 1e9 + 2, 1e9 + 6]),
    { mean: 1e9 + 3, sd: Math.sqrt(7) },
    1e-14,
  );
  expect(dro.summarise([4])).toEqual({ mean: 4, sd: 0 });
});
