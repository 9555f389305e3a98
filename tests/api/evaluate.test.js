import { describe, expect, test } from "vitest";
import {
  discrete,
  dro,
  expectClose,
  expectRefusal,
  newsvendor,
  normal,
  sales,
} from "./support/checks.js";
import { costAt, worstCase } from "./support/oracle.js";
import { sum } from "./support/quadrature.js";
import { validCalls } from "./support/valid-calls.js";

const cost = newsvendor();
const problems = validCalls(dro)
  .filter(([name]) => name === "solve")
  .map(([, problem]) => problem);
const costUnder = (problem, x) => {
  const { values, weights } = dro.evaluate(problem, x).worstCase;
  return sum(values.map((xi, i) => weights[i] * costAt(problem.cost, x, xi)));
};

describe("evaluate", () => {
  test.each([
    normal,
    { type: "exponential", rate: 0.04 },
    { type: "poisson", rate: 18 },
    discrete(sales),
  ])("gives the oracle's value and γ on a $type, in or out of bounds", (nominal) => {
    const problem = { nominal, radius: 0.4, cost, bounds: [0, 50], step: 5 };
    for (const x of [-5, 0, 23, 31.7, 80]) {
      const { value, gamma } = worstCase(problem, x);
      expectClose(dro.evaluate(problem, x), { value }, 1e-8);
      expectClose(dro.evaluate(problem, x), { gamma }, 1e-4);
    }
  });

  test("at radius 0 the worst case is the nominal", () => {
    const evaluation = dro.evaluate({ nominal: discrete([9, 2], [1, 3]), radius: 0, cost }, 4);
    const nominal = { values: [9, 2], weights: [0.25, 0.75] };
    expectClose(evaluation, { value: 14.5, gamma: null, worstCase: nominal }, 1e-14);
  });

  test("at γ = 0 the worst case rests on the costliest points, even if rounding parts them", () => {
    const problem = { nominal: discrete([29, 22, 25]), radius: 0.958, cost };
    const { x, value } = dro.solve(problem);
    expectClose(costUnder(problem, x), value, 1e-9);
  });

  test.each([
    [{ type: "exponential", rate: 0.127 }, 1, 526],
    [{ type: "exponential", rate: 49.5 }, 31.4, 64.4],
    [normal, 0.7, 1000],
    [[normal, discrete(sales), { type: "poisson", rate: 18 }], 0.5, 3],
  ])("the grid of %j reaches a far tail", (nominal, radius, ratio) => {
    const problem = { nominal, radius, cost: newsvendor(1, ratio) };
    const { x, value } = dro.solve(problem);
    expectClose(costUnder(problem, x), value, 2e-3);
  });

  test("takes every problem that solve takes, and confirms its value", () => {
    for (const problem of problems) {
      const { x, value, status } = dro.solve(problem);
      // Twenty iterations of sgd give only a rough estimate.
      expectClose(dro.evaluate(problem, x).value, value, status === "approximate" ? 0.3 : 1e-8);
    }
  });

  test("needs one x for each product", () => {
    expectRefusal(
      () => dro.evaluate({ nominal: normal, radius: 1, cost }, [1, 2]),
      "INVALID_ARGUMENT",
      "x",
    );
  });
});

describe("sweep", () => {
  test("takes every problem that solve takes, and gives solve's answers in the order asked", () => {
    const epsilons = [2, 0.7, 5, 0.7];
    for (const problem of problems) {
      const key = problem.nominal ? "radius" : "epsilon";
      const alone = epsilons.map((epsilon) => {
        const { value, radius, draws } = dro.solve(
          problem.method === "bayes" ? problem : { ...problem, [key]: epsilon },
        );
        return { value, radius, draws };
      });
      const several = Array.isArray(dro.solve(problem).x);
      expectClose(dro.sweep(problem, epsilons), alone, several ? 1e-6 : 1e-8);
    }
  });

  test("needs no ε or radius in the problem, and may be empty", () => {
    expectClose(dro.sweep({ nominal: normal, cost }, [0.5]), [{ value: 70.317707 }], 1e-8);
    expect(dro.sweep({ nominal: normal, cost }, [])).toEqual([]);
  });

  test("throws for an ε below ε_min, and names it", () => {
    const posterior = dro.fit(sales, { family: "normal" });
    expectRefusal(
      () => dro.sweep({ posterior, cost }, [1, 0.01]),
      "EMPTY_AMBIGUITY_SET",
      "epsilons[1]",
    );
  });
});
