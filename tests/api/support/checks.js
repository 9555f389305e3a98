import { readFileSync } from "node:fs";
import { DroError, load } from "dro-bas";
import fc from "fast-check";
import { expect } from "vitest";
import { optimum } from "./oracle.js";

export const dro = await load();

export const sales = [23, 31, 18, 27, 35, 22, 29, 25];
export const normal = { type: "normal", mean: 25, sd: 10 };
export const discrete = (values, weights) => ({ type: "discrete", values, weights });
export const newsvendor = (holding = 3, backorder = 8) => ({
  type: "newsvendor",
  holding,
  backorder,
});
export const profit = { type: "profit", price: 4, unitCost: 1 };

/** The newsvendor cost with h = 3 and b = 8, as a caller would write it. */
export const customNewsvendor = {
  type: "custom",
  value: (x, xi) => Math.max(3 * (x - xi), 8 * (xi - x)),
  gradient: (x, xi) => (x > xi ? 3 : -8),
};

export const reference = (name) =>
  JSON.parse(readFileSync(new URL(`../../reference/${name}.json`, import.meta.url), "utf8"));

/** Every number in `expected` is matched within `relative` of its size plus `absolute`. */
export function expectClose(actual, expected, relative, absolute = 0, path = "it") {
  if (typeof expected === "number") {
    const error = typeof actual === "number" ? Math.abs(actual - expected) : Number.NaN;
    if (error <= relative * Math.abs(expected) + absolute) return;
    expect.fail(`${path} is ${actual}, and should be ${expected} to ${relative} relative`);
  } else if (typeof expected === "object" && expected !== null) {
    if (Array.isArray(expected)) expect(actual, path).toHaveLength(expected.length);
    for (const [key, part] of Object.entries(expected)) {
      expectClose(actual[key], part, relative, absolute, `${path}.${key}`);
    }
  } else {
    expect(actual, path).toBe(expected);
  }
}

/** What `call` throws. */
export function thrownBy(call) {
  let result;
  try {
    result = call();
  } catch (thrown) {
    return thrown;
  }
  return expect.fail(
    `It should have thrown, but returned ${JSON.stringify(result)?.slice(0, 200)}`,
  );
}

export function expectRefusal(call, code, field) {
  const error = thrownBy(call);
  expect(error).toBeInstanceOf(DroError);
  expect({ code: error.code, field: error.field }, error.message).toEqual({ code, field });
  return error;
}

/** An answer known from quadrature, to show that an instance still works. */
export function expectWorking(instance = dro) {
  const solution = instance.solve({ nominal: normal, radius: 0.5, cost: newsvendor() });
  expectClose(solution, { x: 34.640171, value: 70.317707, gamma: 37.988725 }, 0, 1e-6);
}

/** The solver proves its answer, and it has the oracle's value to the references' 1e-8. */
export function expectOptimal(problem, range = problem.bounds) {
  const solution = dro.solve(problem);
  const best = optimum(problem, range);
  expectClose(solution, { value: best.value, status: "optimal", warnings: [] }, 1e-8);
  expect(solution.gap).toBeLessThanOrEqual(1e-8 * Math.abs(best.value));
  return solution;
}

/** A seeded property. `DRO_BAS_SEED` tries other cases. */
export function forAll(arbitraries, numRuns, check) {
  const seed = Number(process.env.DRO_BAS_SEED ?? 1);
  const property = fc.asyncProperty(fc.record(arbitraries), async (inputs) => {
    await check(inputs);
  });
  return fc.assert(property, { seed, numRuns });
}

/** Spread evenly in the logarithm, with three digits so that a failure is easy to copy. */
export const between = (low, high) =>
  fc
    .noBias(fc.integer({ min: 0, max: 1000 }))
    .map((k) => Number((low * (high / low) ** (k / 1000)).toPrecision(3)));
