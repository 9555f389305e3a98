import { describe, expect, test } from "vitest";
import {
  dro,
  expectClose,
  expectRefusal,
  newsvendor,
  profit,
  reference,
  sales,
} from "./support/checks.js";
import { gammaPoints, negativeBinomialPoints, predictivePoints } from "./support/family-points.js";
import { costAt, worstCost } from "./support/oracle.js";
import { logGamma, mean, sum } from "./support/quadrature.js";

const gamma = (shape, rate) => ({ type: "gamma", shape, rate });
const counts = (size, mean) => ({ type: "negative-binomial", size, mean });
const models = [
  { family: "gamma", shape: 2.5 },
  { family: "negative-binomial", size: 2.5 },
];
const radiusOf = (posterior, confidence) =>
  dro.solve({ posterior, epsilon: { confidence }, cost: profit, samples: 2 }).radius;

/** The answer costs what the oracle says on `pointsAt(x)`, and no less than its neighbours. */
function expectBest(problem, radius, pointsAt, step) {
  const { x, value, status } = dro.solve(problem);
  const oracle = (at) => worstCost({ nominal: pointsAt(at), cost: problem.cost, radius }, at);
  expect(status).toBe("optimal");
  expectClose(value, oracle(x), 1e-8, 1e-11);
  for (const other of [x - step, x + step].filter((order) => order >= 0)) {
    expect(oracle(other)).toBeGreaterThan(value);
  }
}

test.each(reference("families"))("families.json %#: $model.family", (entry) => {
  // tests/reference/README.md gives the tolerances.
  const posterior = dro.fit(entry.data, entry.model);
  expectClose(posterior, entry.expect, 1e-9);
  for (const { confidence, radius } of entry.radii) {
    expectClose(radiusOf(posterior, confidence), radius, 0.01);
  }
  for (const { radius, cost, value } of entry.solves) {
    const solution = dro.solve({ nominal: posterior.nominal, radius, cost });
    expectClose(solution, { value, status: "optimal" }, 1e-7);
  }
});

describe.each([0, 0.01, 1])("at radius %d", (radius) => {
  test.each([0.1, 0.7, 30, 1e4, 1e9])("a gamma of shape %d matches quadrature", (shape) => {
    const nominal = gamma(shape, shape / 20);
    for (const cost of [newsvendor(1, 9), profit]) {
      const step = 0.2 / Math.sqrt(shape);
      expectBest({ nominal, radius, cost }, radius, (x) => gammaPoints(nominal, x), step);
    }
  });

  test.each([
    [0.05, 0.02],
    [0.7, 3],
    [40, 300],
    [1e9, 7],
  ])("a negative binomial of size %d and mean %d matches a direct sum", (size, mean) => {
    const nominal = counts(size, mean);
    const points = negativeBinomialPoints(nominal, 2500);
    for (const cost of [newsvendor(1, 9), profit]) {
      expectBest({ nominal, radius, cost }, radius, () => points, 0.3);
    }
  });
});

test("a shape of 1 is the exponential family, under every method that draws nothing", () => {
  const posteriors = [{ family: "gamma", shape: 1 }, { family: "exponential" }].map((model) =>
    dro.fit(sales, model),
  );
  for (const problem of [
    { cost: newsvendor() },
    { cost: newsvendor(1, 1e6), method: "bayes" },
    { cost: profit, method: "predictive", epsilon: 0.2 },
  ]) {
    const [found, { value, radius }] = posteriors.map((posterior) =>
      dro.solve({ ...problem, posterior }),
    );
    expectClose(found, { value, radius, status: "optimal" }, 1e-9);
  }
});

test("a vast size is the Poisson family", () => {
  const [found, { value, radius, epsilonMin }] = [
    { family: "negative-binomial", size: 1e15 },
    { family: "poisson" },
  ].map((model) => dro.solve({ posterior: dro.fit(sales, model), cost: newsvendor() }));
  expectClose(found, { value, radius, epsilonMin }, 1e-9);
});

test("a predictive with no mean still has an order for a cost that is bounded", () => {
  // At radius 0 the order is a quantile, here of the Lomax law: beta (4^(1 / alpha) - 1).
  const posterior = dro.fit([], { family: "gamma", shape: 1, prior: { alpha: 0.1, beta: 2 } });
  const problem = { posterior, method: "bayes" };
  expectClose(dro.solve({ ...problem, cost: profit }).x, 2 * (4 ** 10 - 1), 1e-4);
  expectRefusal(() => dro.solve({ ...problem, cost: newsvendor() }), "UNBOUNDED", "samples");
});

test("a predictive that reaches far beyond the order keeps its digits", () => {
  const posterior = dro.fit(sales, { family: "negative-binomial", size: 0.02 });
  const { alpha, beta } = posterior.params;
  const { size } = posterior.nominal;
  const { x, value } = dro.solve({ posterior, method: "bayes", cost: { ...profit, price: 12 } });
  // The best order is the first count that demand passes with a chance under 1 / 12, and what
  // sells is the sum of those chances below it.
  const logRise = (from) => logGamma(from + size) - logGamma(from);
  let mass = Math.exp(logRise(beta) - logRise(alpha + beta));
  let [order, beyond, sold] = [0, 1 - mass, 0];
  for (; beyond > 1 / 12; order++) {
    sold += beyond;
    mass *= ((order + size) / (order + 1)) * ((order + alpha) / (order + size + alpha + beta));
    beyond -= mass;
  }
  expect(x).toBe(order);
  expectClose(value, order - 12 * sold, 1e-8);
});

describe.each(models)("the $family family", (model) => {
  const posterior = dro.fit(sales, model);

  test("has the predictive of its closed form", () => {
    const pointsAt = (x) => predictivePoints(posterior, x);
    expectBest({ posterior, method: "bayes", cost: newsvendor() }, 0, pointsAt, 0.3);
    expectBest({ posterior, method: "predictive", epsilon: 0.2, cost: profit }, 0.2, pointsAt, 0.3);
    const unbounded = { posterior, method: "predictive", epsilon: 0.2, cost: newsvendor() };
    expectRefusal(() => dro.solve(unbounded), "UNBOUNDED", "samples");
  });

  test("draws from that predictive", () => {
    const problem = { posterior, method: "bayes", cost: newsvendor() };
    // The cost's sd is about 1.3 times its mean, so this is five standard errors.
    expectClose(dro.solve({ ...problem, samples: 1e5 }).value, dro.solve(problem).value, 0.02);
  });

  test("gives bdro the posterior's draws, and holds them with the stated confidence", () => {
    const draws = dro.samplePosterior(posterior, 2500);
    const radius = radiusOf(posterior, 0.8) + posterior.epsilonMin;
    // Five standard errors.
    expectClose(
      mean(draws.map((draw) => Number(dro.epsilonStar(posterior, draw) <= radius))),
      0.8,
      0.05,
    );
    const cost = newsvendor();
    const { value } = dro.solve({ nominal: draws.slice(0, 100), radius: 0.3, cost });
    expectClose(dro.solve({ posterior, method: "bdro", epsilon: 0.3, cost }).value, value, 1e-12);
    expect(dro.solve({ posterior, method: "bas-bound", epsilon: 0.3, cost }).value).toBeGreaterThan(
      value,
    );
  });

  test("is solved by stochastic gradients too", () => {
    const problem = { posterior, cost: newsvendor() };
    expectClose(dro.solve({ ...problem, solver: "sgd" }).value, dro.solve(problem).value, 1e-3);
  });

  test("learns in two steps what it learns in one, and survives JSON", () => {
    const prior = dro.fit(sales.slice(0, 3), model).params;
    const later = JSON.parse(JSON.stringify(dro.fit(sales.slice(3), { ...model, prior })));
    const cost = newsvendor();
    expect(dro.solve({ posterior: later, cost })).toEqual(dro.solve({ posterior, cost }));
  });

  test("is an experiment's truth and model", async () => {
    const config = {
      truth: posterior.nominal,
      model,
      cost: newsvendor(),
      trainSize: 200,
      testSize: 200,
    };
    const { rows, epsilonStar } = await dro.runExperiment(
      { ...config, seeds: 40, methods: ["bas"], samples: "exact", epsilons: [0.003] },
      { workers: 0 },
    );
    // With so much data the order is all but the best, and ε* is about 1 / trainSize.
    const best = dro.solve({ nominal: config.truth, radius: 0, cost: config.cost }).value;
    expectClose(rows[0].mean, best, 0.07);
    expectClose(epsilonStar.mean, 1 / 200, 0.5);
  });
});

test.each([gamma(0.1, 0.01), gamma(0.7, 0.1), gamma(6, 0.3), counts(0.1, 4), counts(6, 20)])(
  "the listed worst case of %o costs the value",
  (nominal) => {
    const cost = newsvendor();
    const { value, worstCase } = dro.evaluate({ nominal, radius: 0.1, cost }, 12);
    const costs = worstCase.values.map((xi, i) => worstCase.weights[i] * costAt(cost, 12, xi));
    // A density is listed on a grid.
    expectClose(sum(costs), value, 1e-3);
  },
);

test("densities have their textbook values", () => {
  const atTwo = (3 ** 0.5 * 2 ** -0.5 * Math.exp(-6)) / Math.sqrt(Math.PI);
  expectClose(dro.density(gamma(0.5, 3), [-1, 0, 2]), [0, 0, atTwo], 1e-13);
  expectClose(dro.density(gamma(1, 3), [0]), [3], 1e-13);
  expectClose(dro.density(counts(2, 2), [-1, 0, 0.5, 3]), [0, 1 / 4, 0, 1 / 8], 1e-13);
});

test.each([
  [gamma(0.3, 2), 0.15, 0.075],
  [gamma(50, 2), 25, 12.5],
  [counts(2, 6), 6, 24],
])("draws of %o have its mean and variance", (law, centre, variance) => {
  // Five standard errors, with a kurtosis of at most 23.
  const found = dro.summarise(dro.sample(law, 1e5));
  expectClose(found.mean, centre, 0, 5 * Math.sqrt(variance / 1e5));
  expectClose(found.sd ** 2, variance, 5 * Math.sqrt(22 / 1e5));
});

test("ε* is ε_min plus the divergence, for truths of other shapes", () => {
  const logGammaDensity = ({ shape, rate }, xi) =>
    shape * Math.log(rate) + (shape - 1) * Math.log(xi) - rate * xi - logGamma(shape);
  const divergence = ({ values, logWeights }, logRatio) =>
    sum(values.map((xi, i) => Math.exp(logWeights[i]) * logRatio(xi, i)));
  const [smooth, whole] = models.map((model) => dro.fit(sales, model));

  const truth = gamma(0.6, 0.03);
  const logRatio = (xi) => logGammaDensity(truth, xi) - logGammaDensity(smooth.nominal, xi);
  const expected = smooth.epsilonMin + divergence(gammaPoints(truth, 20), logRatio);
  expectClose(dro.epsilonStar(smooth, truth), expected, 1e-9);
  const mixture = { type: "mixture", components: [truth, truth], weights: [1, 2] };
  expectClose(dro.epsilonStar(smooth, mixture), expected, 1e-7);

  for (const other of [counts(0.5, 12), counts(2.5, 12)]) {
    const [from, to] = [other, whole.nominal].map((law) => negativeBinomialPoints(law, 3000));
    const total = divergence(from, (_, i) => from.logWeights[i] - to.logWeights[i]);
    expectClose(dro.epsilonStar(whole, other), whole.epsilonMin + total, 1e-9);
  }
});

test.each([
  ["shape", [1], { family: "gamma" }],
  ["shape", [1], { family: "gamma", shape: 0 }],
  ["shape", [1], { family: "gamma", shape: 1e13 }],
  ["size", [1], { family: "gamma", shape: 1, size: 1 }],
  ["size", [1], { family: "negative-binomial", size: -1 }],
  ["data", [0, 0], { family: "gamma", shape: 2 }],
  ["data[1]", [1, -1], { family: "gamma", shape: 2 }],
  ["data[1]", [1, 1.5], { family: "negative-binomial", size: 2 }],
  ["prior.beta", [1], { family: "negative-binomial", size: 2, prior: { alpha: 1, beta: -1 } }],
])("a fit names a bad %s: %o, %o", (field, data, model) => {
  expectRefusal(() => dro.fit(data, model), "INVALID_ARGUMENT", field);
});
