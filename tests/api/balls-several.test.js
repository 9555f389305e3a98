import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dualBound, expectedCost, radiusOf } from "./support/ball-oracle.js";
import {
  between,
  discrete,
  dro,
  expectClose,
  expectRefusal,
  forAll,
  newsvendor,
  profit,
} from "./support/checks.js";
import { costAt, minimise } from "./support/oracle.js";
import { sum } from "./support/quadrature.js";

const RUNS = 40;
const REWEIGHTING = ["chi-squared", "total-variation", "cvar"];
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const meanCvar = (riskAversion, tail) => ({ type: "portfolio", riskAversion, tail });
const dot = (a, b) => sum(a.map((value, j) => value * b[j]));

/** Ties, and rows with no mass, are common. */
const nominals = (entry, columns) =>
  fc
    .array(fc.tuple(fc.array(entry, { minLength: columns, maxLength: columns }), whole(0, 3)), {
      minLength: 2,
      maxLength: 9,
    })
    .map((points) =>
      discrete(
        points.map(([row]) => row),
        points.map(([, weight], i) => (i === 0 ? weight + 1 : weight)),
      ),
    );

/** The solution has the dual's value at its x, and a gap that holds against the oracle's least. */
function expectProven(problem, least) {
  const solution = dro.solve(problem);
  const { x, value, gap, status } = solution;
  const size = Math.abs(value) + 1e-2;
  expect(status).toBe("optimal");
  // The oracle's golden sections are good to about 1e-10.
  expectClose(value, dualBound(problem, x), 0, 1e-9 * size);
  expect(value - gap).toBeLessThanOrEqual(least + 1e-10 * size);
  expect(gap).toBeLessThanOrEqual(1e-6 * size);
  return solution;
}

describe("several products under the sets that reweight", () => {
  const problems = fc.record({
    nominal: nominals(whole(0, 20), 2),
    ball: fc.constantFrom(...REWEIGHTING),
    radius: between(1e-3, 10),
    cost: fc.oneof(
      fc
        .array(between(0.2, 20), { minLength: 4, maxLength: 4 })
        .map(([a, b, c, d]) => newsvendor([a, b], [c, d])),
      fc.constant(profit),
    ),
    budget: fc.record({ weights: fc.tuple(whole(1, 3), whole(1, 3)), limit: whole(0, 70) }),
  });

  test("the gap holds under a budget", () =>
    forAll({ problem: problems }, RUNS, ({ problem }) => {
      const { weights, limit } = problem.budget;
      // `evaluate` is checked against the dual at the answer, and shares no search with `solve`.
      const given = (first) =>
        minimise(
          (second) => dro.evaluate(problem, [first, second]).value,
          0,
          (limit - weights[0] * first) / weights[1],
          40,
        ).value;
      const { x } = expectProven(problem, minimise(given, 0, limit / weights[0], 40).value);
      expect(dot(weights, x)).toBeLessThanOrEqual(limit * (1 + 1e-12));
    }));

  test("packs under a budget are the best that brute force finds", () =>
    forAll({ problem: problems }, RUNS, ({ problem }) => {
      const orders = [0, 6, 12, 18, 24]
        .flatMap((first) => [0, 5, 10, 15, 20].map((second) => [first, second]))
        .filter((order) => dot(problem.budget.weights, order) <= problem.budget.limit);
      const least = Math.min(...orders.map((order) => dualBound(problem, order)));
      expect(orders).toContainEqual(expectProven({ ...problem, step: [6, 5] }, least).x);
    }));

  const rows = (products, count) =>
    Array.from({ length: products }, (_, j) =>
      dro.sample({ type: "poisson", rate: 10 + j }, count, { seed: j }),
    ).reduce((all, column) => all.map((row, i) => [...row, column[i]]), Array(count).fill([]));

  test.each(REWEIGHTING)("%s proves 40 products, and at radius 0 they part ways", (ball) => {
    const values = rows(40, 60);
    const [plain, robust] = dro.sweep(
      { nominal: discrete(values), ball, cost: newsvendor() },
      [0, 0.3],
    );
    const alone = values[0].map(
      (_, j) =>
        dro.solve({ nominal: discrete(values.map((row) => row[j])), radius: 0, cost: newsvendor() })
          .value,
    );
    expectClose(plain, { value: sum(alone), status: "optimal" }, 1e-8);
    expect(robust.status).toBe("optimal");
    expect(robust.value - robust.gap).toBeGreaterThan(plain.value);
  });

  test.each(REWEIGHTING)("%s takes a custom cost", (ball) => {
    const problem = {
      nominal: discrete(rows(3, 12)),
      ball,
      radius: 0.4,
      cost: newsvendor(),
      bounds: [0, 40],
    };
    const cost = {
      type: "custom",
      value: (x, xi) => costAt(problem.cost, x, xi),
      gradient: (x, xi) => x.map((order, j) => (order > xi[j] ? 3 : -8)),
    };
    expectClose(
      dro.solve({ ...problem, cost }),
      { value: dro.solve(problem).value, status: "optimal" },
      1e-8,
    );
  });
});

describe("portfolios", () => {
  const returns = whole(-8, 10).map((percent) => percent / 100);
  const wasserstein = [1, 2].map((norm) => ({ type: "wasserstein", norm }));
  const problems = (assets) =>
    fc.record({
      nominal: nominals(returns, assets),
      ball: fc.constantFrom("kl", ...REWEIGHTING, ...wasserstein),
      radius: between(1e-4, 3),
      cost: fc
        .tuple(fc.constantFrom(0, 0.3, 1, 10), fc.constantFrom(0.01, 0.2, 0.5, 0.77, 1))
        .map((risk) => meanCvar(...risk)),
    });

  test("the worst case is in the ball and has the value, which the dual does not beat", () =>
    forAll(
      { problem: problems(3), a: whole(-5, 15), b: whole(-5, 15) },
      3 * RUNS,
      ({ problem, a, b }) => {
        const x = [a / 10, b / 10, 1 - (a + b) / 10];
        const { value, worstCase } = dro.evaluate(problem, x);
        const { ball, nominal, radius } = problem;
        expectClose(sum(worstCase.weights), 1, 1e-12);
        // A row that is split leaves its last part where it was, so only the first ones have moved.
        const lengths = nominal.values.map((row, i) => {
          const move = row.map((entry, j) => Math.abs(entry - worstCase.values[i][j]));
          return ball.norm === 2 ? Math.hypot(...move) : sum(move);
        });
        const reached = ball.norm ? dot(lengths, worstCase.weights) : radiusOf(problem, worstCase);
        expect(reached).toBeLessThanOrEqual(radius * (1 + 1e-8));
        expectClose(expectedCost(problem.cost, x, worstCase), value, 1e-9, 1e-10);
        expectClose(dualBound(problem, x), value, 1e-9, 1e-10);
      },
    ));

  test("the gap holds, with and without short sales", () =>
    forAll(
      { problem: problems(2), low: fc.constantFrom(0, 0.3, -1) },
      2 * RUNS,
      ({ problem, low }) => {
        const least = minimise(
          (first) => dro.evaluate(problem, [first, 1 - first]).value,
          low,
          1 - low,
        );
        const { x } = expectProven({ ...problem, bounds: [low, null] }, least.value);
        expectClose(sum(x), 1, 1e-9);
        expect(Math.min(...x)).toBeGreaterThanOrEqual(low);
      },
    ));

  test("weights in quarters, under a budget, are the best that brute force finds", () =>
    forAll({ problem: problems(3) }, RUNS, ({ problem }) => {
      const quarters = [0, 0.25, 0.5, 0.75, 1];
      const budget = { weights: [1, 2, 0], limit: 1 };
      const allowed = quarters
        .flatMap((a) => quarters.map((b) => [a, b, 1 - a - b]))
        .filter((x) => x[2] >= 0 && dot(budget.weights, x) <= 1);
      const least = Math.min(...allowed.map((x) => dro.evaluate(problem, x).value));
      expect(allowed).toContainEqual(expectProven({ ...problem, step: 0.25, budget }, least).x);
    }));

  test("the value never falls as the radius grows", () =>
    forAll({ problem: problems(5) }, RUNS, ({ problem }) => {
      const swept = dro.sweep(problem, [0, 1e-14, 1e-6, 0.01, 0.3, 1, 5, 1e4]);
      for (const [k, { value, status }] of swept.entries()) {
        expect(status).toBe("optimal");
        const before = swept[Math.max(0, k - 1)];
        expect(value).toBeGreaterThanOrEqual(before.value - before.gap - 1e-12);
      }
    }));

  const sds = [0.02, 0.05, 0.03, 0.08];
  const market = {
    type: "multivariate-normal",
    mean: [0.002, 0.012, 0.004, 0.02],
    covariance: sds.map((a, i) => sds.map((b, j) => a * b * (i === j ? 1 : 0.3))),
  };

  test.each(wasserstein)("a large Wasserstein ball of norm $norm gives equal weights", (ball) => {
    const { x } = dro.solve({
      nominal: market,
      samples: 50,
      ball,
      radius: 1e4,
      cost: meanCvar(10, 0.2),
    });
    expectClose(x, [0.25, 0.25, 0.25, 0.25], 0, 1e-4);
  });

  test.each(["kl", ...REWEIGHTING])("under %s, a tail of 1 only scales the cost", (ball) => {
    const problem = { nominal: market, samples: 80, ball, radius: 0.2 };
    const plain = dro.solve({ ...problem, cost: { type: "portfolio" } });
    expectClose(dro.solve({ ...problem, cost: meanCvar(2, 1) }).value, 3 * plain.value, 1e-6);
  });

  test("where cash is best, the search proves a cost of exactly 0 and ends", () => {
    const values = dro.sample(market, 60).map((row) => [0, ...row]);
    const problem = { nominal: discrete(values), ball: "cvar", radius: 3, cost: meanCvar(3, 0.1) };
    const solution = dro.solve(problem);
    expect(solution).toMatchObject({ x: [expect.closeTo(1, 13), 0, 0, 0, 0], status: "optimal" });
    expect(solution.value).toBeCloseTo(0, 13);
    expect(solution.iterations).toBeLessThan(200);
  });

  describe("on normal returns, with no samples", () => {
    const x = [0.4, 0.1, 0.3, 0.2];
    const mean = -dot(market.mean, x);
    const sd = Math.sqrt(
      dot(
        x,
        market.covariance.map((row) => dot(row, x)),
      ),
    );
    const problem = { nominal: market, radius: 0.3, cost: meanCvar(2, 0.05) };

    test("at radius 0 the CVaR is the mean plus φ(z)/0.05 = 2.0627128075 sd", () => {
      const { value } = dro.evaluate({ ...problem, radius: 0 }, x);
      expectClose(value, mean + 2 * (mean + 2.0627128075 * sd), 1e-9);
    });

    test("a tail of 1 only scales the cost", () => {
      const { value } = dro.evaluate({ ...problem, cost: meanCvar(2, 1) }, x);
      expectClose(value, 3 * (mean + Math.sqrt(2 * 0.3) * sd), 1e-9);
    });

    test("the value is that on a fine grid, which the worst case has too", () => {
      const zs = Array.from({ length: 4001 }, (_, i) => (i - 2000) / 200);
      const grid = discrete(
        zs.map((z) => [-mean - sd * z]),
        zs.map((z) => Math.exp((-z * z) / 2)),
      );
      const { value, worstCase } = dro.evaluate(problem, x);
      // A grid's error is about the square of its step.
      expectClose(value, dro.evaluate({ ...problem, nominal: grid }, 1).value, 1e-4);
      expectClose(expectedCost(problem.cost, x, worstCase), value, 1e-4);
    });

    test("the weights are those of the plain portfolio that prices an sd the same", () => {
      const price = (dro.evaluate(problem, x).value / 3 - mean) / sd;
      const plain = dro.solve({
        nominal: market,
        radius: price ** 2 / 2,
        cost: { type: "portfolio" },
      });
      expectClose(dro.solve(problem), { value: 3 * plain.value, status: "optimal" }, 1e-7);
    });
  });

  test("`score` counts the tail, so that its mean is the mean-CVaR", () => {
    // Losses of 4, 1, -1 and -2 have a mean of 0.5, and their worst half one of 2.5.
    expect(dro.score(meanCvar(2, 0.5), 1, [1, -4, 2, -1]).mean).toBe(5.5);
  });

  test.each([
    [meanCvar(-1, 0.1), "cost.riskAversion"],
    [meanCvar(undefined, 0.1), "cost.riskAversion"],
    [meanCvar(1, 0), "cost.tail"],
    [meanCvar(1, 95), "cost.tail"],
  ])("%j is refused", (cost, field) => {
    expectRefusal(
      () => dro.solve({ nominal: market, radius: 0.1, cost }),
      "INVALID_ARGUMENT",
      field,
    );
  });

  test("stochastic gradients do not leave the tail out unseen", () => {
    const problem = { nominal: market, radius: 0.1, cost: meanCvar(1, 0.1), solver: "sgd" };
    expectRefusal(() => dro.solve(problem), "UNSUPPORTED", "solver");
  });
});
