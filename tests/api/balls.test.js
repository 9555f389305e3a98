import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dualBound, expectedCost, radiusOf } from "./support/ball-oracle.js";
import {
  between,
  customNewsvendor,
  discrete,
  dro,
  expectClose,
  expectRefusal,
  forAll,
  newsvendor,
  normal,
  profit,
  reference,
  sales,
} from "./support/checks.js";
import { minimise } from "./support/oracle.js";
import { sum } from "./support/quadrature.js";

const RUNS = 120;
const REWEIGHTING = ["chi-squared", "total-variation", "cvar"];
const wasserstein = (order, support) => ({ type: "wasserstein", order, support });
const onSales = { nominal: discrete(sales), radius: 0.3, cost: newsvendor() };

// tests/reference/README.md gives the tolerance.
test.each(reference("balls"))("balls.json %#: $name", ({ problem, expect: right }) => {
  const { x, value, status, gap } = dro.solve(problem);
  expectClose({ value, status }, { value: right.value, status: "optimal" }, 1e-6);
  expect(gap).toBeLessThanOrEqual(1e-6 * Math.abs(value));
  expectClose(dro.evaluate(problem, x).value, value, 1e-10);
  if (right.at) expectClose(dro.evaluate(problem, right.at.x).value, right.at.value, 1e-6);
});

describe("one product, on random problems", () => {
  const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
  const piece = fc.record({ x: whole(-9, 9), xi: whole(-9, 9), constant: whole(-40, 40) });
  const costs = fc.oneof(
    fc.tuple(between(0.1, 100), between(0.1, 100)).map(([h, b]) => newsvendor(h, b)),
    fc.constant(profit),
    fc
      .array(piece, { minLength: 1, maxLength: 5 })
      .map((pieces) => ({ type: "piecewise-linear", pieces })),
  );
  const supports = fc.constantFrom(undefined, [0, 40], [null, 55], [null, null]);
  const balls = fc.oneof(
    fc.constantFrom(...REWEIGHTING),
    fc.tuple(whole(1, 2), supports).map((options) => wasserstein(...options)),
  );
  // Ties, and points with no mass, are common.
  const nominals = fc
    .array(fc.tuple(whole(0, 40), whole(0, 3)), { minLength: 1, maxLength: 12 })
    .map((points) =>
      discrete(
        points.map(([value]) => value),
        points.map(([, weight], i) => (i === 0 ? weight + 1 : weight)),
      ),
    );
  const problems = fc.record({
    nominal: nominals,
    ball: balls,
    radius: between(1e-4, 60),
    cost: costs,
    bounds: fc.constantFrom([0, 60], [15, 22]),
  });

  // The searches stop at 1e-11, and the oracle's golden sections are good to about 1e-10.
  test("the worst case is in the ball and has the value, which the dual does not beat", () =>
    forAll({ problem: problems, x: whole(0, 45) }, 3 * RUNS, ({ problem, x }) => {
      const { value, worstCase } = dro.evaluate(problem, x);
      expectClose(sum(worstCase.weights), 1, 1e-12);
      expect(Math.min(...worstCase.weights)).toBeGreaterThanOrEqual(0);
      expect(radiusOf(problem, worstCase)).toBeLessThanOrEqual(problem.radius * (1 + 1e-8));
      if (problem.ball.order) {
        const [low, high] = problem.ball.support ?? [0, null];
        expect(Math.min(...worstCase.values)).toBeGreaterThanOrEqual(low ?? -Infinity);
        expect(Math.max(...worstCase.values)).toBeLessThanOrEqual(high ?? Infinity);
      }
      expectClose(expectedCost(problem.cost, x, worstCase), value, 1e-9, 1e-8);
      expectClose(dualBound(problem, x), value, 1e-9, 1e-8);
    }));

  test("no order costs less than the value less the gap", () =>
    forAll({ problem: problems }, RUNS / 2, ({ problem }) => {
      const { x, value, gap, status } = dro.solve(problem);
      const best = minimise((order) => dualBound(problem, order), ...problem.bounds, 55);
      expect(status).toBe("optimal");
      expectClose(dualBound(problem, x), value, 1e-9, 1e-8);
      expect(value - gap).toBeLessThanOrEqual(best.value + 1e-10 * Math.abs(value) + 1e-10);
      expect(gap).toBeLessThanOrEqual(1e-8 * (Math.abs(value) + 1));
    }));

  test("with packs, the order is the best multiple", () =>
    forAll({ problem: problems }, RUNS / 2, ({ problem }) => {
      const { x, value } = dro.solve({ ...problem, bounds: [0, 60], step: 12 });
      const each = [0, 12, 24, 36, 48, 60].map((order) => dualBound(problem, order));
      expectClose([value, each[x / 12]], Array(2).fill(Math.min(...each)), 1e-9, 1e-8);
    }));

  test("the value starts at the plain mean, and never falls as the radius grows", () =>
    forAll({ problem: problems }, RUNS, ({ problem }) => {
      const radii = [0, 1e-30, 1e-12, 1e-4, 0.01, 0.2, 0.9, 1, 4, 100, 1e6, 1e12];
      const swept = dro.sweep(problem, radii);
      const plain = dro.solve({ ...problem, ball: "kl", radius: 0 });
      expectClose(swept[0].value, plain.value, 1e-10, 1e-10);
      for (const [k, { value, status }] of swept.entries()) {
        expect(status, `at ${radii[k]}`).toBe("optimal");
        expectClose(value, dro.solve({ ...problem, radius: radii[k] }).value, 1e-9, 1e-9);
        const before = swept[Math.max(0, k - 1)].value;
        expect(value).toBeGreaterThanOrEqual(before - 1e-9 * (Math.abs(before) + 1));
      }
    }));
});

describe("closed forms", () => {
  test("with b ≥ h and no upper limit, order 1 keeps the order and adds b × the radius", () => {
    const plain = dro.solve({ ...onSales, radius: 0 });
    const { x, value } = dro.solve({ ...onSales, ball: wasserstein(1), radius: 2 });
    expect(x).toBe(29);
    expectClose(value, plain.value + 8 * 2, 1e-12);
  });

  test.each([1e-9, 8, 1e9, 1e15])("order 2 on the whole line adds r √(hb), at b = %d", (b) => {
    const problem = { nominal: discrete(sales), cost: newsvendor(3, b), bounds: [null, null] };
    const plain = dro.solve({ ...problem, radius: 0 });
    const moved = dro.solve({ ...problem, ball: wasserstein(2, [null, null]), radius: 2 });
    const value = plain.value + 2 * Math.sqrt(3 * b);
    expectClose(moved, { value, status: "optimal" }, 1e-9);
  });

  test.each([8, 1e9])("Scarf's order is μ + σ (√(b/h) − √(h/b)) / 2, at b = %d", (b) => {
    const solution = dro.solve({ nominal: normal, ball: "moments", cost: newsvendor(3, b) });
    const x = 25 + 5 * (Math.sqrt(b / 3) - Math.sqrt(3 / b));
    expectClose(solution, { x, value: 10 * Math.sqrt(3 * b), gamma: null, radius: 0 }, 1e-8);
  });

  test("Scarf orders nothing where h/b is above (μ/σ)²", () => {
    const nominal = { type: "exponential", rate: 0.1 };
    const solution = dro.solve({ nominal, ball: "moments", cost: newsvendor(3, 2) });
    expectClose(solution, { x: 0, value: 20, status: "optimal" }, 1e-12);
  });

  test.each([-3, 5, 30, 500])("Scarf's worst case at %d has the nominal's moments", (x) => {
    const { value, worstCase } = dro.evaluate(
      { nominal: normal, ball: "moments", cost: profit },
      x,
    );
    const moment = (power) =>
      sum(worstCase.values.map((v, i) => worstCase.weights[i] * v ** power));
    expectClose([0, 1, 2].map(moment), [1, 25, 725], 1e-12);
    expect(Math.min(...worstCase.values)).toBeGreaterThanOrEqual(0);
    expectClose(expectedCost(profit, x, worstCase), value, 1e-12);
  });

  test.each([...REWEIGHTING, "moments"])("%s orders a certain demand, at no cost", (ball) => {
    const radius = ball === "moments" ? 0 : 0.5;
    const solution = dro.solve({ nominal: discrete([7.3, 7.3]), ball, radius, cost: newsvendor() });
    expect(solution).toMatchObject({ x: 7.3, value: 0, status: "optimal" });
  });
});

describe.each([...REWEIGHTING, "wasserstein"])("%s", (ball) => {
  test("with samples solves on the draws that `sample` gives", () => {
    const problem = { ...onSales, ball };
    const drawn = dro.solve({ ...problem, nominal: normal, samples: 50, seed: 4 });
    const given = dro.solve({ ...problem, nominal: discrete(dro.sample(normal, 50, { seed: 4 })) });
    expect(drawn).toEqual({
      ...given,
      draws: 50,
      warnings: [expect.stringContaining("too few draws")],
    });
  });

  test("about several nominals is the mean of their worst cases", () => {
    const nominal = [discrete(sales), discrete([5, 40, 12])];
    const mean = (x) =>
      sum(nominal.map((own) => dualBound({ ...onSales, ball, nominal: own }, x))) / 2;
    const { x, value, gamma } = dro.solve({ ...onSales, ball, nominal });
    expectClose(
      { value, gamma },
      { value: minimise(mean, 0, 50).value, gamma: [null, null] },
      1e-9,
    );
    const { worstCase } = dro.evaluate({ ...onSales, ball, nominal }, x);
    expectClose(expectedCost(onSales.cost, x, worstCase), value, 1e-9);
  });

  test.each([1e-20, 1e20])("does not depend on the unit of demand, %d", (unit) => {
    const { x, value } = dro.solve({ ...onSales, ball });
    const nominal = discrete(sales.map((demand) => demand * unit));
    const radius = onSales.radius * (ball === "wasserstein" ? unit : 1);
    const scaled = dro.solve({ ...onSales, ball, nominal, radius });
    expectClose(scaled, { x: x * unit, value: value * unit, status: "optimal" }, 1e-6);
  });

  test("keeps to a budget", () => {
    const { x } = dro.solve({ ...onSales, ball, budget: { weights: 2, limit: 41 } });
    expect(x).toBe(20.5);
  });
});

test.each(REWEIGHTING)("%s takes a custom cost", (ball) => {
  const { value } = dro.solve({ ...onSales, ball });
  const custom = dro.solve({ ...onSales, ball, cost: customNewsvendor });
  expectClose(custom, { value, status: "optimal" }, 1e-10);
});

describe("what has no method, or makes no sense, is refused", () => {
  const posterior = dro.fit(sales, { family: "normal" });
  const pair = discrete([
    [1, 2],
    [3, 5],
  ]);
  const returns = { nominal: pair, cost: { type: "portfolio" } };
  const moments = { ball: "moments", radius: 0 };
  const pieces = [-1, 0, 2].map((xi) => ({ x: -xi, xi, constant: xi === 0 ? 1 : 0 }));
  const heavy = { type: "student-t", mean: 25, scale: 1, df: 2 };

  test.each([
    [{ ball: "cvar", nominal: normal }, "samples", /set samples/],
    [{ ball: "cvar", solver: "sgd" }, "solver", /Leave solver out/],
    [{ ball: "cvar", sharedGamma: true }, "sharedGamma", /ball of its own/],
    [{ ball: "cvar", nominal: undefined, radius: undefined, posterior }, "ball", /give a nominal/],
    [{ ball: "wasserstein", nominal: pair }, "ball", /"chi-squared"/],
    [{ ball: "wasserstein", cost: customNewsvendor }, "ball", /"chi-squared"/],
    [{ ...returns, ball: wasserstein(2) }, "ball.order", /order 1/],
    [{ ...returns, ball: wasserstein(1, [-1, null]) }, "ball.support", /no support/],
    [{ ...moments, nominal: pair }, "ball", /one product/],
    [{ ...moments, cost: { type: "piecewise-linear", pieces } }, "ball", /two-piece/],
    [{ ...moments, nominal: heavy }, "samples", /no sd/],
  ])("UNSUPPORTED %#", (change, field, remedy) => {
    const error = expectRefusal(() => dro.solve({ ...onSales, ...change }), "UNSUPPORTED", field);
    expect(error.message).toMatch(remedy);
  });

  test.each([
    [{ ball: "hellinger" }, "ball"],
    [{ ball: null }, "ball"],
    [{ ball: { order: 1 } }, "ball.type"],
    [{ ball: { type: "cvar", order: 1 } }, "ball.order"],
    [{ ball: wasserstein(3) }, "ball.order"],
    [{ ball: { type: "wasserstein", norm: 0 } }, "ball.norm"],
    [{ ball: wasserstein(2, [0]) }, "ball.support"],
    [{ ball: wasserstein(2, [20, 50]) }, "ball.support[0]"],
    [{ ball: wasserstein(2, [0, 30]) }, "ball.support[1]"],
    [{ ball: "wasserstein", radius: 1e200 }, "radius"],
    [{ ball: "cvar", radius: undefined }, "radius"],
    [{ ball: "moments" }, "radius"],
  ])("INVALID_ARGUMENT: %j", (change, field) => {
    expectRefusal(() => dro.solve({ ...onSales, ...change }), "INVALID_ARGUMENT", field);
  });

  test.each([-1, 0, 5e-324])("moments with a mean of %d, which no demand can have", (mean) => {
    const problem = { ...onSales, ...moments, nominal: { ...normal, mean } };
    expectRefusal(() => dro.solve(problem), "EMPTY_AMBIGUITY_SET", "nominal");
  });

  test.each([moments, { ball: "wasserstein" }])("free leftovers, under %j", (change) => {
    const problem = { ...onSales, ...change, cost: newsvendor(0, 8) };
    expectRefusal(() => dro.solve(problem), "UNBOUNDED", "bounds");
  });

  test("a landscape, which needs a γ", () => {
    const problem = { ...onSales, ball: "cvar" };
    expectRefusal(() => dro.landscape(problem, [25], [1]), "UNSUPPORTED", "ball");
  });
});
