import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  between,
  discrete,
  dro,
  expectClose,
  expectOptimal,
  expectRefusal,
  forAll,
  newsvendor,
  normal,
  sales,
} from "./support/checks.js";

const base = { nominal: discrete(sales), radius: 0.2, cost: newsvendor() };
const orderWith = (change) => dro.solve({ ...base, ...change }).x;

describe("step", () => {
  test("gives the best multiple, found by trying them all", () =>
    forAll(
      {
        step: fc.constantFrom(0.25, 1, 5, 12, 40),
        radius: between(1e-3, 3),
        cost: between(0.02, 50).map((ratio) => newsvendor(1, ratio)),
        bounds: fc.constantFrom([0, 80], [30.1, 47]),
      },
      60,
      (change) => {
        expect(expectOptimal({ ...base, ...change }).x % change.step).toBe(0);
      },
    ));

  test("is not always the nearest multiple", () => {
    // One unit short costs 100, and eleven too many cost 11.
    const problem = { nominal: discrete([13]), cost: newsvendor(1, 100) };
    expect(orderWith(problem)).toBe(13);
    expect(orderWith({ ...problem, step: 12 })).toBe(24);
  });

  test("of 0.1 gives the number that people write", () => {
    expect(orderWith({ nominal: discrete([0.31]), step: 0.1, cost: newsvendor(1, 1) })).toBe(0.3);
    expect(orderWith({ step: 0.1, bounds: [0, 0.3] })).toBe(0.3);
  });
});

describe("bounds", () => {
  const below = { nominal: { ...normal, mean: -100 } };

  test("are [0, null] by default", () => {
    expect(orderWith(below)).toBe(0);
    expect(orderWith({ nominal: discrete([1e12]) })).toBe(1e12);
  });

  test.each([[[null, null]], [[-Infinity, Infinity]], [[[null, Infinity]]]])(
    "%j is no bound",
    (bounds) => {
      expectClose(orderWith({ ...below, bounds }), orderWith({ nominal: normal }) - 125, 1e-8);
    },
  );
});

test("one product's budget is a bound", () => {
  expect(orderWith({ budget: { weights: [2], limit: 41 } })).toBe(20.5);
  expect(orderWith({ budget: { weights: 2, limit: 41 }, step: 6 })).toBe(18);
  expect(orderWith({ budget: { weights: [-1], limit: -40 } })).toBe(40);
  expectClose(orderWith({ budget: { weights: [2], limit: 1000 } }), orderWith({}), 1e-6);
});

describe.each(["exact", "sgd"])("with the %s solver", (solver) => {
  const pair = discrete([
    [1, 2],
    [3, 1],
  ]);

  test.each([
    ["bounds", { bounds: [5, 4] }],
    ["step", { bounds: [13, 23], step: 12 }],
    ["budget", { bounds: [10, 20], budget: { weights: [1], limit: 9 } }],
    ["budget", { nominal: pair, bounds: [10, 20], budget: { weights: [1, 1], limit: 19 } }],
    ["step", { nominal: pair, bounds: [1, 20], step: 6, budget: { weights: [1, 1], limit: 11 } }],
    ["bounds", { nominal: pair, cost: { type: "portfolio" }, bounds: [0, 0.4] }],
  ])("no allowed x is INFEASIBLE, naming %s: %j", (field, change) => {
    expectRefusal(() => orderWith({ solver, ...change }), "INFEASIBLE", field);
  });

  test.each([
    { cost: { type: "profit", price: 4, unitCost: 1, salvage: 2 } },
    { cost: newsvendor(0, 1), nominal: normal },
    {
      cost: { type: "piecewise-linear", pieces: [{ x: 1, xi: 1, constant: 0 }] },
      bounds: [null, 0],
    },
    {
      cost: { type: "portfolio" },
      nominal: discrete([
        [1, 2],
        [3, 5],
      ]),
      bounds: [null, null],
    },
  ])("a cost that falls for ever is UNBOUNDED: %j", (change) => {
    expectRefusal(() => orderWith({ solver, ...change }), "UNBOUNDED", "bounds");
  });
});

test("a custom cost that falls for ever is UNBOUNDED", () => {
  const cost = { type: "custom", value: (x, xi) => xi - x, gradient: () => -1 };
  expectRefusal(() => orderWith({ cost }), "UNBOUNDED", "bounds");
  expectRefusal(() => orderWith({ cost, solver: "sgd" }), "UNBOUNDED", "bounds");
});
