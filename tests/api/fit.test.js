import { describe, expect, test } from "vitest";
import { dro, expectClose, expectRefusal, newsvendor, sales } from "./support/checks.js";

const cost = newsvendor();
const methods = [
  {},
  { method: "bayes" },
  ...["bdro", "bas-bound", "predictive"].map((method) => ({ method, epsilon: 0.6 })),
];

test("data that never varies gives one point and a warning, and every method orders it", () => {
  const posterior = dro.fit([0.1, 0.1, 0.1], { family: "normal" });
  expect(posterior.nominal).toEqual({ type: "discrete", values: [0.1] });
  expect(posterior.warnings).toHaveLength(1);
  for (const choice of methods) {
    for (const more of [{}, { samples: 5 }, { solver: "sgd" }]) {
      expectClose(
        dro.solve({ posterior, cost, ...choice, ...more }),
        { x: 0.1, value: 0 },
        0,
        1e-12,
      );
    }
  }
});

test.each([
  ["normal", [], "data"],
  ["normal", [5], "data"],
  ["exponential", [0, 0], "data"],
  ["poisson", [], "data"],
  ["multivariate-normal", [[1, 2]], "data"],
  ["exponential", [1, 2, 3, -1], "data[3]"],
  ["poisson", [1, 2.5], "data[1]"],
  ["normal", [1, Number.NaN], "data[1]"],
  [
    "normal",
    [
      [1, 2],
      [3, 4],
    ],
    "data",
  ],
  ["multivariate-normal", [[1, 2], [3]], "data[1]"],
])("%s refuses %j, naming %s", (family, data, field) => {
  expectRefusal(() => dro.fit(data, { family }), "INVALID_ARGUMENT", field);
});

test("one observation, or none, is enough with a prior", () => {
  const prior = { mu: 20, kappa: 1, alpha: 2, beta: 100 };
  expect(dro.fit([], { family: "normal", prior }).params).toEqual(prior);
  expect(dro.fit([30], { family: "normal", prior }).params).toEqual({
    mu: 25,
    kappa: 2,
    alpha: 2.5,
    beta: 125,
  });
});

test("a huge mean does not swamp a small spread", () => {
  const { sd } = dro.fit(
    sales.map((day) => day + 1e12),
    { family: "normal" },
  ).nominal;
  expectClose(sd, Math.sqrt(205.5 / 7), 1e-9);
});

describe("multivariate-normal", () => {
  const family = "multivariate-normal";

  test("works with fewer periods than products", () => {
    const posterior = dro.fit(
      [
        [1, 10, 5],
        [3, 6, 11],
      ],
      { family },
    );
    // Ψ = S + (d − 1) diag(the sample variances), and ν = d − 2 + n.
    const psi = [
      [6, -4, 6],
      [-4, 24, -12],
      [6, -12, 54],
    ];
    expectClose(posterior.params, { mu: [2, 8, 8], kappa: 2, nu: 3, psi }, 1e-12);
    expectClose(
      posterior.nominal.covariance,
      psi.map((row) => row.map((entry) => entry / 3)),
      1e-12,
    );
    expect(dro.solve({ posterior, cost, samples: 50 }).status).toBe("optimal");
  });

  test.each(methods)("with one product gives normal's answer: %j", (choice) => {
    const more = choice.method === "predictive" ? { samples: 50 } : {};
    const solveOn = (posterior) => dro.solve({ posterior, cost, ...choice, ...more });
    const { x, value, radius, epsilonMin } = solveOn(dro.fit(sales, { family: "normal" }));
    const joint = solveOn(
      dro.fit(
        sales.map((day) => [day]),
        { family },
      ),
    );
    expectClose(joint, { x, value, radius, epsilonMin }, 1e-8);
  });
});
