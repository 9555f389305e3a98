import { describe, test } from "vitest";
import {
  expectCloseOrWarned,
  expectProven,
  METHODS,
  MODELS,
  steepProblem,
} from "./support/steep-costs.js";

const RATIOS = [1e-15, 1e-9, 1e-4, 1, 1e3, 1e6, 1e7, 1e8, 1e9, 1e12, 1e15];

describe.each(MODELS)("%o", (model) => {
  describe.each(METHODS)("%s", (method) => {
    test.each(RATIOS)("at a cost ratio of %d", (ratio) => {
      for (const radius of method === "bayes" ? [0] : [1e-9, 1e-3, 0.5]) {
        const problem = steepProblem({ model, method, ratio, radius, seed: 1 });
        expectCloseOrWarned(problem, expectProven(problem).value);
      }
    });
  });
});
