import fc from "fast-check";
import { expect, test } from "vitest";
import {
  between,
  discrete,
  dro,
  expectClose,
  forAll,
  newsvendor,
  sales,
} from "./support/checks.js";
import { minimise } from "./support/oracle.js";
import {
  expectCloseOrWarned,
  expectProven,
  METHODS,
  MODELS,
  steepProblem,
} from "./support/steep-costs.js";

// The three values are from an independent solver, to the digits given.
test.each([
  ["poisson", 1e9, {}, 13878220.33],
  ["poisson", 1e7, {}, 211396.98],
  ["exponential", 1e7, { method: "bdro", epsilon: 0.5 }, 146236400.7],
])("%s with a backorder cost of %d", (family, backorder, method, value) => {
  const problem = {
    posterior: dro.fit(sales, { family }),
    cost: newsvendor(1, backorder),
    ...method,
  };
  expectClose(expectProven(problem).value, value, 1e-9, 0.005);
  expectCloseOrWarned(problem, value);
});

test.each([1e-12, 1e-9, 1e-6])("a radius of %d keeps its digits under a steep cost", (radius) => {
  const [rate, backorder] = [0.04, 1e14];
  const problem = {
    nominal: { type: "exponential", rate },
    radius,
    cost: newsvendor(1, backorder),
  };
  const { x, value } = dro.solve(problem);
  // The closed form of E exp(t f) - 1, in terms that do not cancel.
  const dual = (t) => {
    const over = (rate * Math.expm1(t * x) + t * Math.expm1(-rate * x)) / (rate + t);
    const under = (Math.exp(-rate * x) * backorder * t) / (rate - backorder * t);
    return (radius + Math.log1p(over + under)) / t;
  };
  const best = minimise((odds) => dual(rate / backorder / (1 + Math.exp(-odds))), -30, 30, 100);
  expectClose(value, best.value, 1e-9);
});

test.each([undefined, 1])("a kink between two doubles is proven, with a step of %s", (step) =>
  forAll({ high: between(30, 90), backorder: between(1e9, 1e15) }, 50, ({ high, backorder }) => {
    // The worst case is the costlier of the two demands, so the order just covers the larger.
    const nominal = discrete([21.7, high]);
    const solution = dro.solve({ nominal, radius: 1, cost: newsvendor(1, backorder), step });
    const value = (step ? Math.ceil(high) : high) - 21.7;
    expectClose(solution, { value, status: "optimal" }, 1e-8);
    expect(solution.gap).toBeLessThan(1e-6 * value);
  }),
);

test.each([1e6, 1e9, 1e15])(
  "a Poisson worst case at a cost of %d takes few passes",
  (backorder) => {
    const posterior = dro.fit(sales, { family: "poisson" });
    for (const method of ["bas", "bdro"]) {
      const problem = { posterior, method, epsilon: 0.5, cost: newsvendor(1, backorder) };
      expect(dro.solve(problem).iterations).toBeLessThan(500);
    }
  },
);

test.each(MODELS)("%o is solved under any method and cost ratio", (model) =>
  forAll(
    {
      method: fc.constantFrom(...METHODS),
      ratio: between(1e-15, 1e15),
      radius: between(1e-12, 5),
      seed: fc.nat(),
    },
    8,
    (inputs) => {
      const problem = steepProblem({ model, ...inputs });
      expectCloseOrWarned(problem, expectProven(problem).value);
    },
  ),
);
