import { describe, expect, test } from "vitest";
import {
  discrete,
  dro,
  expectClose,
  expectRefusal,
  newsvendor,
  normal,
  profit,
  sales,
} from "./support/checks.js";
import { minimise, optimum } from "./support/oracle.js";
import { countPoints, logGamma } from "./support/quadrature.js";

const cost = newsvendor();
const posteriorOf = (family, data = sales) =>
  dro.fit(data, { family, sd: family === "normal-known-sd" ? 6 : undefined });
const families = ["normal", "normal-known-sd", "exponential", "poisson"];

describe.each(families)("%s", (family) => {
  const posterior = posteriorOf(family);

  test("bas is the nominal's ball of radius ε − ε_min", () => {
    const radius = 0.6 - posterior.epsilonMin;
    const direct = dro.solve({ nominal: posterior.nominal, radius, cost });
    expect(dro.solve({ posterior, epsilon: 0.6, cost })).toEqual({
      ...direct,
      epsilon: 0.6,
      epsilonMin: posterior.epsilonMin,
    });
  });

  test("below ε_min the set is empty, and the ε_min in the message is one that works", () => {
    const call = () => dro.solve({ posterior, epsilon: 0.999 * posterior.epsilonMin, cost });
    const { message } = expectRefusal(call, "EMPTY_AMBIGUITY_SET", "epsilon");
    const epsilon = Number(message.match(/epsilonMin = ([\d.e-]*\d)/)[1]);
    expectClose(dro.solve({ posterior, epsilon, cost }).radius, 0, 0, 1e-6);
  });

  test.each(["bdro", "bas-bound"])(
    "%s is the balls of radius ε around posterior draws",
    (method) => {
      const nominal = dro.samplePosterior(posterior, 100, { seed: 5 });
      const direct = dro.solve({
        nominal,
        radius: 0.01,
        sharedGamma: method === "bas-bound",
        cost,
      });
      expect(dro.solve({ posterior, method, epsilon: 0.01, cost, seed: 5 })).toMatchObject(direct);
    },
  );

  test("samples replaces each nominal by that many draws", () => {
    const drawn = discrete(dro.sample(posterior.nominal, 40, { seed: 5 }));
    const { value, radius, draws } = dro.solve({ posterior, cost, samples: 40, seed: 5 });
    expectClose(value, optimum({ nominal: drawn, radius, cost }, [0, 300]).value, 1e-8);
    expect(draws).toBe(40);
    const balls = { posterior, method: "bdro", epsilon: 1, posteriorSamples: 7, cost, samples: 40 };
    expect(dro.solve(balls).draws).toBe(280);
  });

  test("predictive at ε = 0 is bayes, and many draws come close to it", () => {
    const { value } = dro.solve({ posterior, method: "bayes", cost });
    expectClose(
      dro.solve({ posterior, method: "predictive", epsilon: 0, cost }).value,
      value,
      1e-9,
    );
    // The cost's sd is under twice its mean, so 2% is over four standard errors.
    expectClose(
      dro.solve({ posterior, method: "bayes", cost, samples: 200_000 }).value,
      value,
      0.02,
    );
  });
});

describe("the predictive", () => {
  test("of a known sd is the normal that adds the mean's variance", () => {
    const nominal = { type: "normal", mean: 26.25, sd: 6 * Math.sqrt(1 + 1 / 8) };
    const { value } = dro.solve({
      posterior: posteriorOf("normal-known-sd"),
      method: "predictive",
      epsilon: 0.4,
      cost,
    });
    expectClose(value, optimum({ nominal, radius: 0.4, cost }, [25, 45]).value, 1e-8);
  });

  test.each([0, 0.4, 3])("of counts is negative binomial: ε = %d", (epsilon) => {
    const posterior = posteriorOf("poisson", [2, 0, 5]);
    const nominal = countPoints(0, 2000, (k) => (7.5 + k) / (k + 1) / (3 + 1));
    const { value } = dro.solve({ posterior, method: "predictive", epsilon, cost });
    expectClose(value, optimum({ nominal, radius: epsilon, cost }, [0, 30]).value, 1e-8);
  });

  test("of an exponential is Lomax", () => {
    const [alpha, beta] = [8, 210];
    const x = beta * ((11 / 3) ** (1 / alpha) - 1);
    const shortfall = ((beta + x) / (alpha - 1)) * (3 / 11);
    const value = 3 * (x - beta / (alpha - 1)) + 11 * shortfall;
    expectClose(
      dro.solve({ posterior: posteriorOf("exponential"), method: "bayes", cost }),
      { x, value },
      1e-8,
    );
  });

  test("of a normal is Student-t: equal costs pay its mean absolute deviation", () => {
    const df = 7;
    const scale = Math.sqrt((205.5 / df) * (1 + 1 / 8));
    const ratio = Math.exp(logGamma((df - 1) / 2) - logGamma(df / 2));
    const solution = dro.solve({
      posterior: posteriorOf("normal"),
      method: "bayes",
      cost: newsvendor(1, 1),
    });
    expectClose(solution, { x: 26.25, value: scale * Math.sqrt(df / Math.PI) * ratio }, 1e-8);
  });
});

describe("heavy tails", () => {
  const predictive = { method: "predictive", epsilon: 0.1, cost };

  describe.each(["exact", "sgd"])("%s", (solver) => {
    test.each([
      ["Student-t", { ...predictive, posterior: posteriorOf("normal") }],
      ["Lomax", { ...predictive, posterior: posteriorOf("exponential") }],
      [
        "multivariate t",
        {
          ...predictive,
          posterior: posteriorOf(
            "multivariate-normal",
            sales.map((day, k) => [day, k]),
          ),
        },
      ],
      [
        "Cauchy, even at radius 0",
        { method: "bayes", posterior: posteriorOf("normal", [20, 30]), cost },
      ],
    ])("%s is UNBOUNDED, and the message suggests samples, which works", (_, problem) => {
      const error = expectRefusal(() => dro.solve({ ...problem, solver }), "UNBOUNDED", "samples");
      expect(error.message).toContain("samples");
      expect(dro.solve({ ...problem, solver, samples: 50 }).value).toBeGreaterThan(0);
    });
  });

  test("a profit is flat along a Lomax's tail, so its worst case is finite", () => {
    const problem = { ...predictive, posterior: posteriorOf("exponential"), cost: profit };
    const { x, value } = dro.solve(problem);
    // Simpson's rule below x. Above it the cost is −3x, with chance (1 + x/β)^−α.
    const moment = (gamma) => {
      let total = 0;
      for (let k = 0; k <= 2000; k++) {
        const xi = (x * k) / 2000;
        const weight = k === 0 || k === 2000 ? 1 : 2 + 2 * (k % 2);
        total += weight * (8 / 210) * (1 + xi / 210) ** -9 * Math.exp((x - 4 * xi) / gamma);
      }
      return (total * x) / 6000 + (1 + x / 210) ** -8 * Math.exp((-3 * x) / gamma);
    };
    expectClose(
      value,
      minimise((gamma) => gamma * (0.1 + Math.log(moment(gamma))), 1, 500).value,
      1e-8,
    );
  });
});

test.each([
  { type: "truncated-normal", mean: 25, sd: 10, lower: -100 },
  { type: "mixture", components: [normal, normal], weights: [1, 3] },
])("a $type has no exact expectation: it needs samples or sgd", (nominal) => {
  const problem = { nominal, radius: 0.1, cost };
  const error = expectRefusal(() => dro.solve(problem), "UNSUPPORTED", "samples");
  expect(error.message).toContain("samples");
  // Both nominals are this normal in all but name.
  const { value } = dro.solve({ ...problem, nominal: normal });
  expectClose(dro.solve({ ...problem, samples: 100_000 }).value, value, 0.01);
  expectClose(dro.solve({ ...problem, solver: "sgd" }).value, value, 0.01);
});
