import { describe, expect, test } from "vitest";
import {
  discrete,
  dro,
  expectClose,
  expectOptimal,
  newsvendor,
  normal,
  profit,
  sales,
} from "./support/checks.js";
import { costAt, worstCost } from "./support/oracle.js";
import { pointsOf, sum, times } from "./support/quadrature.js";

const cost = newsvendor();
const exponential = { type: "exponential", rate: 0.04 };
const nominals = [normal, exponential, { type: "poisson", rate: 18 }, discrete(sales)];

describe("at radius 0", () => {
  test("an exponential orders its b / (h + b) quantile, at a cost of h·x", () => {
    const x = Math.log(11 / 3) / exponential.rate;
    const solution = dro.solve({ nominal: exponential, radius: 0, cost });
    expectClose(solution, { x, value: 3 * x, gamma: null }, 1e-9);
  });

  test("equal costs order a normal's mean, at a cost of sd·√(2/π)", () => {
    const solution = dro.solve({ nominal: normal, radius: 0, cost: newsvendor(1, 1) });
    expectClose(solution, { x: 25, value: 10 * Math.sqrt(2 / Math.PI), gamma: null }, 1e-9);
  });

  test("ε = ε_min is allowed, and is radius 0", () => {
    const posterior = dro.fit(sales, { family: "normal" });
    const solution = dro.solve({ posterior, epsilon: posterior.epsilonMin, cost });
    expect(solution).toMatchObject(dro.solve({ nominal: posterior.nominal, radius: 0, cost }));
  });
});

describe.each(nominals)("on a $type nominal", (nominal) => {
  test.each([1e-300, 1e-30, 1e-14])("radius %d adds √(2r) sd of the cost", (radius) => {
    const { x, value, gamma } = dro.solve({ nominal, radius, cost });
    const { values, logWeights } = pointsOf(nominal, [x]);
    const moment = (power) =>
      sum(values.map((xi, i) => Math.exp(logWeights[i]) * costAt(cost, x, xi) ** power));
    const sd = Math.sqrt(moment(2) - moment(1) ** 2);
    expectClose(value, moment(1) + Math.sqrt(2 * radius) * sd, 1e-11);
    expectClose(gamma, sd / Math.sqrt(2 * radius), 1e-4);
  });

  test.each([1e-8, 200])("radius %d is solved", (radius) => {
    expectOptimal({ nominal, radius, cost }, [0, 200]);
  });

  test.each([
    [0, 12],
    [60, 70],
    [27.5, 27.5],
  ])("x rests exactly on [%d, %d]", (low, high) => {
    const problem = { nominal, radius: 0.3, cost, bounds: [low, high] };
    const x = low === 0 ? high : low;
    expectClose(dro.solve(problem), { value: worstCost(problem, x), status: "optimal" }, 1e-8);
    expect(dro.solve(problem).x).toBe(x);
  });
});

describe("γ = 0", () => {
  // The largest cost is least where h (x − lowest) = b (highest − x).
  const x = (3 * 18 + 8 * 35) / 11;
  const minimax = { x, value: 3 * (x - 18), gamma: 0, status: "optimal" };

  test.each([Math.log(8), 3, 1e6, 1e300])("radius %d gives the minimax order", (radius) => {
    expectClose(dro.solve({ nominal: discrete(sales), radius, cost }), minimax, 1e-9);
  });

  test.each([-1e-2, -1e-6, 0, 1e-6, 1e-2])("is met smoothly, %d from ln(n/2)", (offset) => {
    expectOptimal({ nominal: discrete(sales), radius: Math.log(4) + offset, cost }, [0, 50]);
  });

  test("holds for one ball and not for another", () => {
    const nominal = [discrete([20, 40]), discrete(times(40, (k) => k))];
    const { gamma } = expectOptimal({ nominal, radius: 0.8, cost }, [0, 50]);
    expect(gamma[0]).toBe(0);
    expect(gamma[1]).toBeGreaterThan(1);
  });

  test("a single point is ordered exactly, at no cost", () => {
    const { x, value } = dro.solve({ nominal: discrete([7.25]), radius: 2, cost });
    expect({ x, value }).toEqual({ x: 7.25, value: 0 });
  });
});

describe("weights", () => {
  const solveOn = (nominal, radius) => {
    const { value } = dro.solve({ nominal, radius, cost });
    return value;
  };

  test.each([0, 0.2, 1, 9])("ties count as their summed weight at radius %d", (radius) => {
    const { value } = expectOptimal(
      { nominal: discrete([9, 2, 5, 2, 9, 2]), radius, cost },
      [0, 9],
    );
    expectClose(solveOn(discrete([2, 5, 9], [3, 1, 2]), radius), value, 1e-9);
  });

  test.each([0, 0.2, 1e3])("a point of weight 0 is out of reach at radius %d", (radius) => {
    const padded = discrete([-1e9, ...sales, 1e9], [0, ...sales.map(() => 1), 0]);
    expectClose(solveOn(padded, radius), solveOn(discrete(sales), radius), 1e-9);
  });

  test.each([1e-300, 7, 1e300])("only their ratios matter: times %d", (factor) => {
    const scaled = discrete([2, 5, 9], [3 * factor, factor, 2 * factor]);
    expectClose(solveOn(scaled, 0.2), solveOn(discrete([2, 5, 9], [3, 1, 2]), 0.2), 1e-9);
  });

  test.each([1e-12, 1e-20, 1e-200])("a costly point of weight %d still counts", (weight) => {
    expectOptimal({ nominal: discrete([0, 10], [weight, 1]), radius: 1, cost: profit }, [0, 20]);
  });

  test("every count of points gives the oracle's value, odd or even", () => {
    for (const count of [...times(18, (k) => k + 2), 255, 256, 257]) {
      const values = times(count, (k) => 25 + 20 * Math.sin(k * k + 1));
      expectOptimal({ nominal: discrete(values), radius: 0.2, cost }, [0, 50]);
    }
  });
});

describe("far from the usual", () => {
  test.each([
    [100, 3],
    [300, 3],
    [1e4, 0.1],
    [1e4, 3],
    [1e-3, 3],
  ])("an exponential with b / h = %d at radius %d", (ratio, radius) => {
    expectOptimal({ nominal: exponential, radius, cost: newsvendor(1, ratio) }, [0, 1000]);
  });

  test("a normal with b / h = 1,000 finds its order, 19 sd out", () => {
    expectOptimal({ nominal: normal, radius: 0.7, cost: newsvendor(1, 1000) }, [150, 250]);
  });

  test("a least order far above an exponential's demand costs h·x more a unit", () => {
    const at = (low) => dro.solve({ nominal: exponential, radius: 0.5, cost, bounds: [low, 1e5] });
    expectClose(at(2000), { x: 2000, value: at(1000).value + 3000, status: "optimal" }, 1e-8);
  });

  test.each([
    { type: "poisson", rate: 300 },
    { type: "poisson", rate: 1000 },
    { type: "normal", mean: 100, sd: 2 },
    { type: "normal", mean: 100, sd: 1 },
  ])("a capacity far below demand is filled, with its small risk priced: %j", (nominal) => {
    const problem = { nominal, radius: 0.5, cost: profit, bounds: [0, 50] };
    expectClose(
      dro.solve(problem),
      { x: 50, value: worstCost(problem, 50), status: "optimal" },
      1e-8,
    );
  });

  test("a margin too thin for the radius has a tiny order, which a far start finds too", () => {
    const thin = { type: "profit", price: 914, unitCost: 905, salvage: -825 };
    const problem = { nominal: { type: "exponential", rate: 0.0042 }, cost: thin };
    const values = times(
      300,
      (k) => dro.evaluate({ ...problem, radius: 0.108 }, 1e-12 * 1.05 ** k).value,
    );
    const [, , warm] = dro.sweep(problem, [0.324, 0.0154, 0.108]);
    // Orders 5% apart come within 0.1% of a smooth minimum.
    expectClose(warm, { value: Math.min(...values), status: "optimal" }, 1e-3);
  });

  test.each([100, 600])("at radius %d an exponential is not worth stocking", (radius) => {
    const solution = dro.solve({ nominal: exponential, radius, cost: { ...profit, price: 1.1 } });
    expectClose(solution, { x: 0, value: 0, status: "optimal" }, 0, 1e-20);
  });

  test("a spread of a billionth of the mean loses nothing", () => {
    const solveAround = (centre) =>
      dro.solve({ nominal: discrete(sales.map((day) => centre + day)), radius: 0.3, cost });
    // A double near 1e10 is only good to 2e-6.
    expectClose(solveAround(1e10).value, solveAround(0).value, 0, 2e-5);
  });
});
