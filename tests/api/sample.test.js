import { describe, expect, test } from "vitest";
import { discrete, dro, expectClose, normal } from "./support/checks.js";
import { mean, sum, times } from "./support/quadrature.js";

const DRAWS = 50_000;

// Each distribution, with a stretch that holds nearly all of it and its density up to a constant.
const bell = (centre, sd) => (x) => Math.exp(-0.5 * ((x - centre) / sd) ** 2) / sd;
const densities = [
  [normal, [-45, 95], bell(25, 10)],
  [{ type: "exponential", rate: 2 }, [0, 12], (x) => Math.exp(-2 * x)],
  [{ type: "truncated-normal", mean: 10, sd: 10, lower: 0 }, [0, 80], bell(10, 10)],
  [{ type: "truncated-normal", mean: 0, sd: 1, lower: 8, upper: 8.3 }, [8, 8.3], bell(0, 1)],
  [{ type: "truncated-normal", mean: 0, sd: 1, upper: -3 }, [-8, -3], bell(0, 1)],
  [
    { type: "student-t", mean: 5, scale: 2, df: 5 },
    [-195, 205],
    (x) => (1 + (x - 5) ** 2 / 20) ** -3,
  ],
  [
    { type: "mixture", components: [normal, { ...normal, mean: 60, sd: 2 }], weights: [4, 1] },
    [-45, 95],
    (x) => 4 * bell(25, 10)(x) + bell(60, 2)(x),
  ],
];

/** Kolmogorov's test, at a level of 1e-6. */
function expectDrawsToFollow(distribution, ends, chances) {
  const draws = Float64Array.from(dro.sample(distribution, DRAWS)).sort();
  let [below, expected, largest] = [0, 0, 0];
  ends.forEach((end, k) => {
    while (draws[below] <= end) below++;
    expected += chances[k];
    largest = Math.max(largest, Math.abs(below / DRAWS - expected));
  });
  expect(largest).toBeLessThan(2.7 / Math.sqrt(DRAWS));
}

test.each(densities)(
  "%j has its density, and draws that follow it",
  (distribution, [low, high], shape) => {
    const width = (high - low) / 10_000;
    const middles = times(10_000, (k) => low + (k + 0.5) * width);
    const total = sum(middles.map(shape));
    const chances = middles.map((x) => shape(x) / total);
    // The midpoint rule's error in the total.
    expectClose(
      dro.density(distribution, middles),
      chances.map((chance) => chance / width),
      1e-5,
    );
    expectDrawsToFollow(
      distribution,
      middles.map((x) => x + width / 2),
      chances,
    );
  },
);

test.each([0.01, 4, 300])(
  "Poisson(%d) has its probabilities, and draws that follow them",
  (rate) => {
    const counts = times(500, (k) => k);
    const chances = [Math.exp(-rate)];
    for (const k of counts.slice(1)) chances.push((chances.at(-1) * rate) / k);
    expectClose(dro.density({ type: "poisson", rate }, counts), chances, 1e-10, 1e-300);
    expectDrawsToFollow({ type: "poisson", rate }, counts, chances);
  },
);

test("a discrete distribution adds tied weights, and never draws a weight of 0", () => {
  const distribution = discrete([5, 1, 3, 1], [4, 1, 0, 3]);
  expectClose(dro.density(distribution, [1, 2, 3, 5]), [0.5, 0, 0, 0.5], 1e-14);
  expectDrawsToFollow(distribution, [1, 5], [0.5, 0.5]);
  expect(dro.sample(distribution, DRAWS)).not.toContain(3);
});

test("a multivariate normal's rows have its mean and covariance", () => {
  const rows = dro.sample(
    {
      type: "multivariate-normal",
      mean: [5, -5],
      covariance: [
        [4, -1],
        [-1, 1],
      ],
    },
    DRAWS,
  );
  const moments = [
    ([u]) => u,
    ([, v]) => v,
    ([u]) => (u - 5) ** 2,
    ([, v]) => (v + 5) ** 2,
    ([u, v]) => (u - 5) * (v + 5),
  ];
  // Five standard errors of the noisiest, the first variance.
  expectClose(
    moments.map((moment) => mean(rows.map(moment))),
    [5, -5, 4, 1, -1],
    0,
    5 * Math.sqrt(32 / DRAWS),
  );
});

describe("seeds", () => {
  test("the default is 0", () => {
    expect(dro.sample(normal, 5)).toEqual(dro.sample(normal, 5, { seed: 0 }));
  });

  test("each gives its own draws, however large", () => {
    const seeds = [0, 1, -1, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1];
    expect(new Set(seeds.flatMap((seed) => dro.sample(normal, 10, { seed }))).size).toBe(60);
  });
});
