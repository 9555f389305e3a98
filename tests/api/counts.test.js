import { expect, test } from "vitest";
import { dro, expectClose, expectOptimal, newsvendor, profit } from "./support/checks.js";
import { worstCost } from "./support/oracle.js";

const rates = [1e-9, 1e-3, 0.3, 7, 745, 1e4, 1e6];

test.each(rates.flatMap((rate) => [0, 0.01, 2].map((radius) => [rate, radius])))(
  "Poisson(%d) at radius %d: the order costs what a direct sum says, and beats its neighbours",
  (rate, radius) => {
    for (const cost of [newsvendor(), profit]) {
      const problem = { nominal: { type: "poisson", rate }, radius, cost, step: 1 };
      const { x, value, status } = dro.solve(problem);
      expect(status).toBe("optimal");
      expect(Number.isInteger(x)).toBe(true);
      expectClose(value, worstCost(problem, x), 1e-8);
      for (const other of [x - 1, x + 1].filter((order) => order >= 0)) {
        expect(worstCost(problem, other)).toBeGreaterThan(value);
      }
    }
  },
);

test("without a step, the best order can lie between counts", () => {
  const problem = { nominal: { type: "poisson", rate: 26 }, radius: 0.17, cost: newsvendor() };
  expect(Number.isInteger(expectOptimal(problem, [20, 40]).x)).toBe(false);
});

test("only zeros fit to the rate exp(ψ(½)) / n", () => {
  const rate = Math.exp(-0.5772156649015329) / 4 / 30;
  const posterior = dro.fit(Array(30).fill(0), { family: "poisson" });
  expectClose(posterior, { nominal: { rate }, epsilonMin: 0.5 / 30 - rate }, 1e-12);
});

test("ε_min keeps its digits at counts of a million, where it nears 1 / 2n", () => {
  const { epsilonMin } = dro.fit(Array(1000).fill(1e6), { family: "poisson" });
  expectClose(epsilonMin, 1 / 2000, 1e-9);
});
