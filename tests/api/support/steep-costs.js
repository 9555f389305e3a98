import { expect } from "vitest";
import { dro, newsvendor, sales } from "./checks.js";

export const MODELS = [
  { family: "normal" },
  { family: "normal-known-sd", sd: 5 },
  { family: "exponential" },
  { family: "poisson" },
  { family: "multivariate-normal" },
  { family: "gamma", shape: 0.6 },
  { family: "gamma", shape: 25 },
  { family: "negative-binomial", size: 0.6 },
  { family: "negative-binomial", size: 25 },
];

/** Only these families' predictives have the exponential moments that a newsvendor needs. */
const LIGHT_TAILED = ["normal-known-sd", "poisson"];

export const METHODS = ["bas", "bdro", "bas-bound", "bayes", "predictive"];

export function steepProblem({ model, method, ratio, radius, seed = 0 }) {
  const data = model.family === "multivariate-normal" ? sales.map((xi) => [xi]) : sales;
  const posterior = dro.fit(data, model);
  const problem = { posterior, method, cost: newsvendor(1, ratio), seed };
  if (method === "bayes") return problem;
  if (method === "bas") return { ...problem, epsilon: posterior.epsilonMin + radius };
  if (method !== "predictive") return { ...problem, epsilon: radius, posteriorSamples: 10 };
  return {
    ...problem,
    epsilon: radius,
    samples: LIGHT_TAILED.includes(model.family) ? undefined : 500,
  };
}

/** The gap is under a millionth, and no order near or far beats the bound that it claims. */
export function expectProven(problem) {
  const solution = dro.solve(problem);
  const { x, value, gap, status } = solution;
  expect(status).toBe("optimal");
  expect(gap).toBeLessThan(1e-6 * value);
  // A landscape is the plain dual, with no search in it. At any γ it lies above the worst case.
  for (const factor of [0.5, 0.999, 1.001, 2]) {
    const other = factor * x;
    const gammas = [solution.gamma ?? []].flat().filter((gamma) => gamma > 0);
    if (gammas.length === 1 && problem.method !== "bdro") {
      const above = dro.landscape(
        problem,
        [other],
        [0.99 * gammas[0], gammas[0], 1.01 * gammas[0]],
      );
      for (const [bound] of above) expect(bound ?? Infinity).toBeGreaterThan(value * (1 - 1e-6));
    }
    expect(dro.solve({ ...problem, bounds: [other, other] }).value).toBeGreaterThanOrEqual(
      value - gap,
    );
  }
  return solution;
}

/** Stochastic gradients come within 1%, or say that they may not have. */
export function expectCloseOrWarned(problem, best) {
  const { value, warnings } = dro.solve({ ...problem, solver: "sgd" });
  expect(value).toBeGreaterThan(best * (1 - 1e-6));
  if (warnings.length === 0) expect(value).toBeLessThan(1.01 * best);
}
