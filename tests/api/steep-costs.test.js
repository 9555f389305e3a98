import fc from "fast-check";
import { test } from "vitest";
import { between, dro, expectClose, forAll, newsvendor, sales } from "./support/checks.js";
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

test.each(MODELS)("%o is solved under any method and cost ratio", (model) =>
  forAll(
    {
      method: fc.constantFrom(...METHODS),
      ratio: between(1e-15, 1e15),
      radius: between(1e-4, 5),
      seed: fc.nat(),
    },
    8,
    (inputs) => {
      const problem = steepProblem({ model, ...inputs });
      expectCloseOrWarned(problem, expectProven(problem).value);
    },
  ),
);
