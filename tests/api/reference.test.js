import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dataPath, hasData } from "../support/data.js";
import { dro, expectClose, reference } from "./support/checks.js";
import { optimum, worstCost } from "./support/oracle.js";
import { sum } from "./support/quadrature.js";

// tests/reference/README.md gives the tolerances.

describe.each(["solve", "extended"])("%s.json", (file) => {
  test.each(reference(file))("%#: $name", ({ problem, expect: right }) => {
    const { x, value, gamma, status, gap } = dro.solve(problem);
    expect(status).toBe("optimal");
    expectClose(value, right.value, 1e-8);
    expectClose(worstCost(problem, x), right.value, 1e-8);
    if (right.gamma !== undefined) expectClose(gamma, right.gamma, 1e-4);
    expect(x).toBeGreaterThanOrEqual(problem.bounds[0]);
    expect(x).toBeLessThanOrEqual(problem.bounds[1]);
    if (problem.step) expect(x).toBe(right.x);
    // The references themselves are good to about 1e-12.
    expect(value - right.value).toBeLessThanOrEqual(gap + 1e-12 * Math.abs(value));
    expectClose(dro.evaluate(problem, right.x).value, right.value, 1e-8);
  });
});

test("the oracle of these tests agrees with the references", () => {
  for (const { problem, expect: right } of [...reference("solve"), ...reference("extended")]) {
    expectClose(worstCost(problem, right.x), right.value, 1e-11);
  }
  const { problem, expect: right } = reference("solve").find(({ name }) => name === "5 balls");
  expectClose(optimum(problem).value, right.value, 1e-11);
});

test.each(reference("fit"))("fit.json %#: $model.family", ({ data, model, expect: right }) => {
  const expected = { ...right, family: model.family, n: data.length, warnings: [] };
  expectClose(dro.fit(data, model), expected, 1e-9);
});

test.each(reference("confidence"))("confidence.json %#", ({ data, confidence, expect: right }) => {
  const posterior = dro.fit(data, { family: "normal" });
  const cost = { type: "newsvendor", holding: 1, backorder: 1 };
  const { epsilon } = dro.solve({ posterior, epsilon: { confidence }, cost });
  expectClose(epsilon - posterior.epsilonMin, right.epsilon - posterior.epsilonMin, 0.01);
});

test.each(reference("portfolio"))("portfolio.json %#", (entry) => {
  const { data, model, epsilon, bounds, expect: right } = entry;
  const posterior = dro.fit(data, model);
  const { x, value, status } = dro.solve({
    posterior,
    epsilon,
    bounds,
    cost: { type: "portfolio" },
  });
  expectClose(posterior.epsilonMin, right.epsilonMin, 1e-9);
  expectClose({ value, status }, { value: right.value, status: "optimal" }, 1e-6);
  expectClose(sum(x), 1, 1e-12);
  expect(Math.min(...x)).toBeGreaterThanOrEqual(bounds[0]);
  expect(Math.max(...x)).toBeLessThanOrEqual(bounds[1]);
  // The value is flat at the optimum, so 1e-6 in it is about 1e-3 in x.
  expectClose(x, right.x, 0, 1e-3);
});

test.skipIf(!hasData)("Stockpyl's textbook answers come out at radius 0", () => {
  const cases = JSON.parse(readFileSync(dataPath("stockpyl_cases.json"), "utf8"));
  expect(cases).toHaveLength(8);
  for (const { source, nominal, cost, x, value } of cases) {
    expectClose(dro.solve({ nominal, cost, radius: 0 }), { x, value }, 1e-8, 0, source);
  }
});
