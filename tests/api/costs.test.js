import { describe, expect, test } from "vitest";
import {
  customNewsvendor,
  discrete,
  dro,
  expectClose,
  expectOptimal,
  expectRefusal,
  expectWorking,
  newsvendor,
  normal,
  profit,
  sales,
  thrownBy,
} from "./support/checks.js";
import { minimise, worstCost } from "./support/oracle.js";

const nominals = [
  normal,
  { type: "exponential", rate: 0.04 },
  { type: "poisson", rate: 18 },
  discrete(sales),
];
const piecewise = (...pieces) => ({
  type: "piecewise-linear",
  pieces: pieces.map(([x, xi, constant = 0]) => ({ x, xi, constant })),
});

describe.each(nominals)("on a $type nominal", (nominal) => {
  const leastCost = (cost, radius, more) => dro.solve({ nominal, radius, cost, ...more }).value;

  test.each([0, 0.3, 4])(
    "other spellings of a cost give the built-in's answer at radius %d",
    (radius) => {
      const built = leastCost(newsvendor(), radius);
      expectClose(leastCost(piecewise([3, -3], [-8, 8]), radius), built, 1e-9);
      // A repeated piece, and one that is never on top, change nothing.
      expectClose(leastCost(piecewise([-8, 8], [0, 0, -1], [3, -3], [3, -3]), radius), built, 1e-9);
      expectClose(leastCost(piecewise([-3, 0], [1, -4]), radius), leastCost(profit, radius), 1e-9);
      const drawn = { samples: 60 };
      expectClose(
        leastCost(customNewsvendor, radius, drawn),
        leastCost(newsvendor(), radius, drawn),
        1e-8,
      );
    },
  );

  test("four pieces are solved exactly", () => {
    const cost = piecewise([3, -3], [-8, 8], [-12, 12, -40], [1, 0, -10]);
    expectOptimal({ nominal, radius: 0.3, cost }, [0, 100]);
  });
});

describe("a custom cost", () => {
  const squared = {
    type: "custom",
    value: (x, xi) => (x - xi) ** 2,
    gradient: (x, xi) => 2 * (x - xi),
  };
  const problem = { nominal: discrete(sales), radius: 0.3 };

  test.each([0, 0.3, 5])("that is smooth is solved exactly at radius %d", (radius) => {
    expectOptimal({ ...problem, radius, cost: squared }, [0, 50]);
  });

  test("on a density needs samples, or sgd", () => {
    const dense = { nominal: normal, radius: 0.5, cost: squared };
    expectRefusal(() => dro.solve(dense), "UNSUPPORTED", "samples");
    // The worst case is a normal with s times the variance, where (s − 1 − ln s) / 2 = radius.
    const s = minimise((own) => Math.abs(own - 2 - Math.log(own)), 1, 10).at;
    expectClose(dro.solve({ ...dense, solver: "sgd" }), { x: 25, value: 100 * s }, 0.01);
  });

  test("gives the built-in's answer by sgd", () => {
    const dense = { nominal: normal, radius: 0.5, cost: customNewsvendor };
    const { x, value } = dro.solve({ ...dense, solver: "sgd" });
    expectClose(worstCost(dense, x), 70.317707, 1e-3);
    expectClose(value, 70.317707, 0.01);
  });

  test("gets arrays for several products, and may keep or change them", () => {
    const cost = {
      type: "custom",
      value: (x, xi) => (x.pop() - xi.pop()) ** 2 + (x.pop() - xi.pop()) ** 2,
      gradient: (x, xi) => Float64Array.from(x, (order, j) => 2 * (order - xi[j])),
    };
    const solution = dro.solve({
      nominal: discrete([
        [1, 10],
        [3, 20],
      ]),
      radius: 0,
      cost,
    });
    expectClose(solution.value, 26, 1e-8);
    expectClose(solution.x, [2, 15], 1e-3);
  });

  describe.each(["exact", "sgd"])("with the %s solver", (solver) => {
    /** Behaves for a while, so that the failure comes from deep inside the solver. */
    const failing = (name, fail) => {
      let calls = 0;
      const cost = {
        ...squared,
        [name]: (x, xi) => (++calls > 10 ? fail() : squared[name](x, xi)),
      };
      return () => dro.solve({ ...problem, cost, solver });
    };

    describe.each(["value", "gradient"])("%s", (name) => {
      test.each([new RangeError("mine"), "text", undefined])(
        "throwing %s is rethrown unchanged",
        (thrown) => {
          const fail = () => {
            throw thrown;
          };
          expect(thrownBy(failing(name, fail))).toBe(thrown);
          expectWorking();
        },
      );

      test.each([
        [Number.NaN],
        [Infinity],
        [1e300],
        [undefined],
        ["3"],
        [[1, 2]],
        [Promise.resolve(1)],
      ])("returning %s is INVALID_ARGUMENT", (result) => {
        expectRefusal(
          failing(name, () => result),
          "INVALID_ARGUMENT",
          `cost.${name}`,
        );
        expectWorking();
      });
    });

    test("may call the library, even to fail or to grow its memory", () => {
      let calls = 0;
      const value = (x, xi) => {
        if (++calls === 10) {
          dro.solve({
            nominal: normal,
            radius: 0,
            cost: newsvendor(),
            samples: solver === "sgd" ? 6e5 : 3e5,
          });
          expectRefusal(() => dro.fit([1], { family: "normal" }), "INVALID_ARGUMENT", "data");
          dro.solve({ ...problem, cost: customNewsvendor });
        }
        return dro.score(squared, x, [xi]).mean;
      };
      const short = solver === "sgd" ? { type: "sgd", iterations: 30 } : solver;
      expect(dro.solve({ ...problem, cost: { ...squared, value }, solver: short })).toEqual(
        dro.solve({ ...problem, cost: squared, solver: short }),
      );
    });
  });
});
