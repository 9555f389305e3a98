import { describe, expect, test } from "vitest";
import { dro, expectClose, expectRefusal, newsvendor, sales } from "./support/checks.js";
import { sum, times } from "./support/quadrature.js";

const cost = newsvendor();

/** KL(p ‖ q), from each family's textbook formula. */
const divergence = {
  normal: (p, q) =>
    Math.log(q.sd / p.sd) + (p.sd ** 2 + (p.mean - q.mean) ** 2) / (2 * q.sd ** 2) - 0.5,
  exponential: (p, q) => Math.log(p.rate / q.rate) + q.rate / p.rate - 1,
  poisson: (p, q) => p.rate * Math.log(p.rate / q.rate) - p.rate + q.rate,
  "multivariate-normal": (p, q) => {
    const determinant = ([[a, b], [, d]]) => a * d - b * b;
    const [[a, b], [, d]] = q.covariance;
    const shift = p.mean.map((own, j) => own - q.mean[j]);
    const moment = (i, j) => p.covariance[i][j] + shift[i] * shift[j];
    const trace = (d * moment(0, 0) - 2 * b * moment(0, 1) + a * moment(1, 1)) / (a * d - b * b);
    return (trace - 2 + Math.log(determinant(q.covariance) / determinant(p.covariance))) / 2;
  },
};

const pair = {
  type: "multivariate-normal",
  mean: [25, 12],
  covariance: [
    [100, 10],
    [10, 9],
  ],
};
const settings = [
  { model: { family: "normal" }, truth: { type: "normal", mean: 25, sd: 10 } },
  { model: { family: "normal-known-sd", sd: 10 }, truth: { type: "normal", mean: 25, sd: 10 } },
  { model: { family: "exponential" }, truth: { type: "exponential", rate: 0.04 } },
  { model: { family: "poisson" }, truth: { type: "poisson", rate: 30 } },
  { model: { family: "multivariate-normal" }, truth: pair },
];

const radiusAt = (posterior, confidence) =>
  dro.solve({ posterior, epsilon: { confidence }, cost, samples: 1, bounds: [0, 0] }).radius;

/** Within four standard errors of a binomial share. */
const expectShare = (hits, share) =>
  expectClose(
    sum(hits) / hits.length,
    share,
    0,
    4 * Math.sqrt((share * (1 - share)) / hits.length),
  );

describe.each(settings)("$model.family", ({ model, truth }) => {
  const fitOn = (n, seed) => dro.fit(dro.sample(truth, n, { seed }), model);
  const holds = (candidate, { nominal }, radius) =>
    Number(divergence[truth.type](candidate, nominal) <= radius);

  test.each([3, 20])("after %d periods the set holds that share of the posterior", (n) => {
    const posterior = fitOn(n, 1);
    const draws = dro.samplePosterior(posterior, 20_000);
    for (const confidence of [0.5, 0.9, 0.99]) {
      const radius = radiusAt(posterior, confidence);
      expectShare(
        draws.map((draw) => holds(draw, posterior, radius)),
        confidence,
      );
    }
  });

  // The default priors of the scale families match frequencies exactly; the others do so as n grows.
  const n = ["poisson", "multivariate-normal"].includes(model.family) ? 60 : 5;
  test.each([0.5, 0.9])(
    `over data sets of ${n} periods, %d of the sets hold the truth`,
    (confidence) => {
      const hits = times(2000, (seed) => {
        const posterior = fitOn(n, seed);
        return holds(truth, posterior, radiusAt(posterior, confidence));
      });
      expectShare(hits, confidence);
    },
  );

  test("ε_min is how far the mean divergence from the posterior exceeds that from its centre", () => {
    const posterior = fitOn(12, 2);
    const excess = dro
      .samplePosterior(posterior, 20_000)
      .map(
        (draw) =>
          divergence[truth.type](truth, draw) - divergence[truth.type](truth, posterior.nominal),
      );
    const { mean, sd } = dro.summarise(excess);
    expectClose(posterior.epsilonMin, mean, 0, (4 * sd) / Math.sqrt(excess.length));
  });

  test("ε* is the truth's divergence from the nominal, plus ε_min", () => {
    const posterior = fitOn(12, 2);
    const expected = divergence[truth.type](truth, posterior.nominal) + posterior.epsilonMin;
    expectClose(dro.epsilonStar(posterior, truth), expected, 1e-9);
  });

  test("ε is by default that of confidence 0.9, whatever the seed", () => {
    const posterior = fitOn(8, 3);
    const { radius, epsilon, epsilonMin } = dro.solve({ posterior, cost, samples: 5, seed: 77 });
    expect(radius).toBe(radiusAt(posterior, 0.9));
    expectClose(
      { epsilon, epsilonMin },
      { epsilon: radius + epsilonMin, epsilonMin: posterior.epsilonMin },
      1e-15,
    );
  });
});

test("with a known sd the radius is z² / 2n", () => {
  const posterior = dro.fit(sales, { family: "normal-known-sd", sd: 4 });
  expectClose(radiusAt(posterior, 0.95), 1.959963984540054 ** 2 / 16, 1e-9);
});

test("with much data the radius nears χ²(2) / 2n", () => {
  const posterior = dro.fit(times(100_000, Math.sin), { family: "normal" });
  expectClose(radiusAt(posterior, 0.9), Math.log(10) / 100_000, 1e-3);
});

test.each([0, 1, -0.5, 90])("a confidence of %d is refused", (confidence) => {
  const posterior = dro.fit(sales, { family: "normal" });
  expectRefusal(() => radiusAt(posterior, confidence), "INVALID_ARGUMENT", "epsilon.confidence");
});

test("ε* of a truth from another family follows from its entropy and moments", () => {
  const posterior = dro.fit(sales, { family: "normal" });
  const { mean, sd } = posterior.nominal;
  const crossEntropy =
    Math.log(sd * Math.sqrt(2 * Math.PI)) + (20 ** 2 + (20 - mean) ** 2) / (2 * sd ** 2);
  const expected = crossEntropy - (1 + Math.log(20)) + posterior.epsilonMin;
  expectClose(dro.epsilonStar(posterior, { type: "exponential", rate: 1 / 20 }), expected, 1e-9);
});
