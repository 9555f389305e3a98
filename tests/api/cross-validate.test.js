import { describe, expect, test } from "vitest";
import { expectedCost } from "./support/ball-oracle.js";
import {
  customNewsvendor,
  discrete,
  dro,
  expectClose,
  expectRefusal,
  newsvendor,
  normal,
  sales,
} from "./support/checks.js";
import { costAt } from "./support/oracle.js";
import { mean, sum } from "./support/quadrature.js";

const cost = newsvendor();
const data = dro.sample(normal, 23, { seed: 2 });
const model = { family: "normal" };

const byCount = (rows, count) =>
  Array.from({ length: count }, (_, fold) => ({
    learnt: rows.filter((_, i) => i % count !== fold),
    scored: rows.filter((_, i) => i % count === fold),
  }));

/** The row that a loop over `solve` gives. */
function byHand(splits, epsilon, problemOf) {
  const outcomes = splits.flatMap(({ learnt, scored }) => {
    const problem = problemOf(learnt, epsilon);
    const { x, value } = dro.solve(problem);
    return scored.map((xi) => ({ cost: costAt(problem.cost, x, xi), value }));
  });
  const costs = outcomes.map((outcome) => outcome.cost);
  const sd = Math.sqrt(sum(costs.map((each) => (each - mean(costs)) ** 2)) / (costs.length - 1));
  return { epsilon, mean: mean(costs), sd, stated: mean(outcomes.map(({ value }) => value)) };
}

// A sweep and a solve agree on the value to 1e-10, and so on x to about its square root.
function expectRows(result, splits, epsilons, problemOf) {
  const rows = epsilons.map((epsilon) => byHand(splits, epsilon, problemOf));
  expectClose(result.rows, rows, 1e-5);
  expect(result.best.epsilon).toBe(rows.reduce((a, b) => (b.mean < a.mean ? b : a)).epsilon);
}

test("two folds of 1, 10, 3, 20 are as worked by hand", () => {
  // At radius 0 each fold orders the larger of the other's rows: 20 for 1 and 3, and 3 for 10 and
  // 20. Those cost 57, 51, 56 and 136, where 15 and 3 were stated.
  const row = { epsilon: 0, mean: 75, sd: Math.sqrt(4982 / 3), stated: 9 };
  const result = dro.crossValidate({ data: [1, 10, 3, 20], cost, epsilons: [0], folds: 2 });
  expectClose(result, { rows: [row], best: row, warnings: [] }, 1e-12);
});

test.each(["kl", "chi-squared", "total-variation", "cvar", "wasserstein"])(
  "%s is centred on five folds' rows",
  (ball) => {
    const epsilons = [0.02, 0.31, 2];
    expectRows(
      dro.crossValidate({ data, cost, epsilons, ball }),
      byCount(data, 5),
      epsilons,
      (learnt, radius) => ({
        nominal: discrete(learnt),
        ball,
        radius,
        cost,
      }),
    );
  },
);

test.each([
  {},
  { method: "bdro", posteriorSamples: 4, samples: 9, seed: 3 },
  { step: 4, bounds: [0, 36] },
])("a model is fitted to each fold, with %j", (options) => {
  const epsilons = [0.2, 0.6, 3];
  const result = dro.crossValidate({ data, cost, epsilons, model, folds: 3, ...options });
  expectRows(result, byCount(data, 3), epsilons, (learnt, epsilon) => ({
    posterior: dro.fit(learnt, model),
    epsilon,
    cost,
    ...options,
  }));
});

test("walking forward learns from a moving window, and scores the short last stretch too", () => {
  const splits = [10, 15, 20].map((edge) => ({
    learnt: data.slice(edge - 10, edge),
    scored: data.slice(edge, edge + 5),
  }));
  const epsilons = [0.2, 1];
  const result = dro.crossValidate({ data, cost, epsilons, model, folds: { train: 10, test: 5 } });
  expectRows(result, splits, epsilons, (learnt, epsilon) => ({
    posterior: dro.fit(learnt, model),
    epsilon,
    cost,
  }));
});

test("an ε below any one fold's least has no figures, and is never the best", () => {
  // Three folds of 23 rows learn from 15, 15 and 16.
  const least = (count) => dro.fit(data.slice(0, count), model).epsilonMin;
  const epsilons = [(least(15) + least(16)) / 2, least(15), 0];
  const { rows, best } = dro.crossValidate({ data, cost, epsilons, model, folds: 3 });
  const empty = (epsilon) => ({ epsilon, mean: null, sd: null, stated: null });
  expect(rows).toEqual([empty(epsilons[0]), best, empty(0)]);
  expect(dro.crossValidate({ data, cost, epsilons: [0], model }).best).toBeNull();
});

test("a custom cost gives what the built-in one does", () => {
  const trial = { data, cost, epsilons: [0.1, 1], ball: "chi-squared" };
  expectClose(
    dro.crossValidate({ ...trial, cost: customNewsvendor }),
    dro.crossValidate(trial),
    1e-5,
  );
});

test("a mean-CVaR portfolio is scored by the mean-CVaR of all the rows left out", () => {
  const returns = data.map((value, i) => [value / 100 - 0.24, data[(i * 7) % 23] / 200 - 0.11]);
  const problem = { cost: { type: "portfolio", riskAversion: 3, tail: 0.2 }, ball: "wasserstein" };
  const earned = byCount(returns, 5).flatMap(({ learnt, scored }) => {
    const { x } = dro.solve({ ...problem, nominal: discrete(learnt), radius: 0.001 });
    return scored.map((row) => -costAt(problem.cost, x, row));
  });
  const { best } = dro.crossValidate({ ...problem, data: returns, epsilons: [0.001] });
  expectClose(best.mean, expectedCost(problem.cost, 1, discrete(earned)), 1e-9);
});

describe("bad input", () => {
  const trial = { data: sales, cost, epsilons: [0.5] };

  test.each([
    [{ folds: 1 }, "folds"],
    [{ folds: 9 }, "folds"],
    [{ folds: null }, "folds"],
    [{ folds: { train: 8, test: 1 } }, "folds.train"],
    [{ folds: { train: 4 } }, "folds.test"],
    [{ folds: { train: 4, test: 1, gap: 1 } }, "folds.gap"],
    [{ folds: { train: 1, test: 1 }, model }, "folds"],
    [{ epsilons: [] }, "epsilons"],
    [{ epsilons: [1, -1] }, "epsilons[1]"],
    [{ epsilons: [1, -1], model }, "epsilons[1]"],
    [{ data: [1, 2, null, 4, 5] }, "data[2]"],
    [{ data: [1, 2, 3, -4, 5], model: { family: "poisson" } }, "data[3]"],
    [{ method: "bdro" }, "method"],
    [{ posteriorSamples: 5, model }, "posteriorSamples"],
    [{ radius: 1 }, "radius"],
    [{ ball: "moments" }, "radius"],
  ])("%j", (change, field) => {
    expectRefusal(() => dro.crossValidate({ ...trial, ...change }), "INVALID_ARGUMENT", field);
  });

  test("a model with another ball says what would work", () => {
    const error = expectRefusal(
      () => dro.crossValidate({ ...trial, model, ball: "cvar" }),
      "UNSUPPORTED",
      "ball",
    );
    expect(error.message).toMatch(/Leave the model out/);
  });

  test("too much work is refused before any is done", () => {
    const large = { data: Array(100_000).fill(1), cost, epsilons: [1], folds: 100_000 };
    expectRefusal(() => dro.crossValidate(large), "LIMIT_EXCEEDED", "folds");
  });
});
