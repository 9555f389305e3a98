import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, dro, expectClose, forAll } from "./support/checks.js";
import { costAt } from "./support/oracle.js";
import { pointsOf, sum } from "./support/quadrature.js";
import { models } from "./support/valid-calls.js";

const RUNS = 8;

/** Each cost, where a unit price of 1 is now `price` and a quantity of 1 is now `size`. */
const costs = {
  newsvendor: (price) => ({ type: "newsvendor", holding: 3 * price, backorder: 8 * price }),
  profit: (price) => ({ type: "profit", price: 4 * price, unitCost: price, salvage: price / 2 }),
  "piecewise-linear": (price, size) => ({
    type: "piecewise-linear",
    pieces: [
      { x: 3 * price, xi: -3 * price, constant: 0 },
      { x: -2 * price, xi: 2 * price, constant: 0 },
      { x: -6 * price, xi: 6 * price, constant: -10 * price * size },
    ],
  }),
  custom: (price, size) => {
    const miss = (x, xi) =>
      Array.isArray(x) ? x.map((order, j) => (order - xi[j]) / size) : [(x - xi) / size];
    return {
      type: "custom",
      value: (x, xi) => price * size * Math.hypot(1, ...miss(x, xi)),
      gradient: (x, xi) => miss(x, xi).map((own) => (price * own) / Math.hypot(1, ...miss(x, xi))),
    };
  },
  portfolio: () => ({ type: "portfolio" }),
};

const count = fc.integer({ min: 1, max: 60 });
const varies = (values) => new Set(values).size > 1;
const days = fc.array(count, { minLength: 4, maxLength: 12 }).filter(varies);
const pairs = fc
  .array(fc.tuple(count, count), { minLength: 4, maxLength: 12 })
  .filter((rows) => [0, 1].every((j) => varies(rows.map((row) => row[j]))));
const radius = between(1e-3, 3);
const scaled = (value, factor) =>
  Array.isArray(value) ? value.map((own) => scaled(own, factor)) : value * factor;

describe.each(models)("$family", (model) => {
  const { family } = model;
  const several = family === "multivariate-normal";
  const data = several ? pairs : days;
  const fitTo = (values, size = 1) => dro.fit(values, { family, sd: model.sd && model.sd * size });
  // The references' tolerances, for one product and for several.
  const tolerance = several ? 1e-6 : 1e-8;

  test("fitting in two batches equals fitting once", () =>
    forAll({ data, cut: fc.nat(12) }, 50, ({ data, cut }) => {
      const prior = dro.fit(data.slice(0, cut), model).params;
      const { params, nominal, epsilonMin } = dro.fit(data, model);
      const twice = dro.fit(data.slice(cut), { ...model, prior });
      expectClose(twice, { params, nominal, epsilonMin }, 1e-9, 1e-11);
    }));

  const types = Object.keys(costs).filter(
    (type) => type !== (several ? "piecewise-linear" : "portfolio"),
  );
  describe.each(types)("with the %s cost", (type) => {
    const sampled = type === "custom" || (several && type !== "portfolio");
    const problemOf = (values, radius, size = 1, money = 1) => {
      const posterior = fitTo(values, size);
      const cost = costs[type](money / size, size);
      return {
        posterior,
        epsilon: posterior.epsilonMin + radius,
        cost,
        samples: sampled ? 30 : undefined,
      };
    };

    test("value never falls as ε grows", () =>
      forAll({ data, radii: fc.array(radius, { minLength: 5 }) }, RUNS, ({ data, radii }) => {
        const problem = problemOf(data, 0);
        const epsilons = [0, ...radii].sort((a, b) => a - b).map((own) => problem.epsilon + own);
        const solutions = dro.sweep(problem, epsilons);
        solutions.slice(1).forEach(({ value }, k) => {
          expect(value).toBeGreaterThanOrEqual(solutions[k].value - tolerance * Math.abs(value));
        });
      }));

    test("changing units changes nothing else", () => {
      const unit = between(1e-9, 1e9);
      // Counts have no unit, and a portfolio's money is its returns' unit.
      const size = family === "poisson" ? fc.constant(1) : unit;
      return forAll({ data, radius, size, money: unit }, RUNS, ({ data, radius, size, money }) => {
        const problem = problemOf(data, radius);
        const { value, epsilonMin } = dro.solve(problem);
        const other = dro.solve(problemOf(scaled(data, size), radius, size, money));
        const [xUnit, valueUnit] = type === "portfolio" ? [1, size] : [size, money];
        expectClose(other.epsilonMin, epsilonMin, 1e-12);
        expectClose(other.value / valueUnit, value, tolerance);
        expectClose(dro.evaluate(problem, scaled(other.x, 1 / xUnit)).value, value, tolerance);
      });
    });

    test("the order of the data does not matter", () => {
      const orders = data.chain((own) =>
        fc.tuple(fc.constant(own), fc.shuffledSubarray(own, { minLength: own.length })),
      );
      return forAll({ orders, radius }, RUNS, ({ orders, radius }) => {
        const [first, second] = orders.map((own) => dro.solve(problemOf(own, radius)).value);
        expectClose(second, first, tolerance);
      });
    });

    test("worstCase lies within the radius and attains value", () =>
      forAll({ data, radius, drawn: fc.boolean() }, 2 * RUNS, ({ data, radius, drawn }) => {
        const problem = { ...problemOf(data, radius), ...(drawn && { samples: 30 }) };
        const { x, value } = dro.solve(problem);
        const evaluation = dro.evaluate(problem, x);
        const { values, weights } = evaluation.worstCase;
        const paid = values.map((xi, i) => weights[i] * costAt(problem.cost, x, xi));
        // A density's worst case is given on a grid, whose error is about 1e-3.
        const error = problem.samples || family === "poisson" ? 1e-6 : 2e-3;
        expectClose(evaluation.value, value, tolerance);
        expectClose(sum(weights), 1, 1e-12);
        expectClose(sum(paid), value, 0, error * sum(paid.map(Math.abs)));
        expect(divergence(problem, values, weights)).toBeLessThanOrEqual(
          radius + error * (1 + radius),
        );
      }));

    test("bas is at most bas-bound, and so is bdro", () =>
      forAll({ data, radius: between(0.05, 3) }, 2, ({ data, radius }) => {
        const problem = problemOf(data, radius);
        const valueBy = (method) =>
          dro.solve({ ...problem, method, posteriorSamples: sampled ? 40 : 400 }).value;
        const bound = valueBy("bas-bound");
        // On the same draws, a γ for each ball can only do better than one for all.
        expect(valueBy("bdro")).toBeLessThanOrEqual(bound + tolerance * Math.abs(bound));
        const { value } = dro.solve(problem);
        const premium = value - dro.solve(problemOf(data, 0)).value;
        // Sampling error: a quarter of what robustness costs, and 2% of the value.
        expect(value).toBeLessThanOrEqual(bound + premium / 4 + 0.02 * Math.abs(value));
      }));
  });
});

/** ln of the nominal's density at ξ, up to a constant. */
function logDensity({ type, mean, sd, rate, covariance }, xi) {
  if (type === "normal") return -0.5 * ((xi - mean) / sd) ** 2;
  if (type === "exponential") return -rate * xi;
  const [[a, b], [, d]] = covariance;
  const [u, v] = [xi[0] - mean[0], xi[1] - mean[1]];
  return (-0.5 * (d * u * u - 2 * b * u * v + a * v * v)) / (a * d - b * b);
}

/** KL from a worst case to the problem's nominal. */
function divergence({ posterior: { nominal }, samples }, values, weights) {
  const relativeTo = (logChance) =>
    sum(weights.map((q, i) => (q > 0 ? q * (Math.log(q) - logChance(i)) : 0)));
  if (samples) {
    expect(values).toEqual(dro.sample(nominal, samples));
    return relativeTo(() => -Math.log(samples));
  }
  if (nominal.type === "poisson") {
    const { values: counts, logWeights } = pointsOf(nominal, [], 100);
    return relativeTo((i) => logWeights[values[i] - counts[0]]);
  }
  // Each point of a grid stands for its cell. A portfolio's grid is a line through the mean.
  const along = (xi) =>
    nominal.covariance
      ? Math.sign(xi[0] - nominal.mean[0] || xi[1] - nominal.mean[1]) *
        Math.sqrt(-2 * logDensity(nominal, xi))
      : xi;
  const places = values.map(along);
  const cell = (i) =>
    Math.abs(places[Math.min(i + 1, places.length - 1)] - places[Math.max(i - 1, 0)]) /
    (i === 0 || i === places.length - 1 ? 1 : 2);
  const peak = nominal.rate ?? 1 / ((nominal.sd ?? 1) * Math.sqrt(2 * Math.PI));
  return relativeTo((i) => Math.log(peak * cell(i)) + logDensity(nominal, values[i]));
}
