import { experiments } from "dro-bas";
import { expect, test } from "vitest";
import { dro, expectClose, reference } from "./support/checks.js";
import { expectSolversToAgree } from "./support/presets.js";

const SEEDS = 2000;

test.each([
  ["normal", "experiment-normal", { mean: 0.093, sd: 0.051 }],
  ["truncatedNormal", "experiment-truncated", { mean: 0.192, sd: 0.094 }],
])(
  "%s agrees with the reference in every row",
  async (preset, file, star) => {
    const result = await dro.runExperiment({ ...experiments[preset], seeds: SEEDS });
    const rows = reference(file);
    const fiveErrors = 5 * Math.sqrt(1 / SEEDS + 1 / 20_000);
    expect(result.rows).toHaveLength(rows.length);
    for (const { method, samples, epsilon, mean, variance, meanSd, varianceSd } of rows) {
      const name = `${method} at N = ${samples}, ε = ${epsilon}`;
      const row = result.rows.find(
        (own) => own.method === method && own.samples === samples && own.epsilon === epsilon,
      );
      expectClose(row, { mean }, 0, fiveErrors * meanSd, name);
      expectClose(row, { variance }, 0, fiveErrors * varianceSd, name);
      // The sd of 2,000 skewed values is good to a few percent.
      expectClose(row, { meanError: meanSd / Math.sqrt(SEEDS) }, 0.15, 0, name);
    }
    expectClose(result.epsilonMin, 0.0468809, 0, 5e-8);
    expectClose(result.epsilonStar.mean, star.mean, 0, fiveErrors * star.sd);
    expectClose(result.epsilonStar.sd, star.sd, 0.15);
    expect(result.warnings).toEqual([]);
  },
  600_000,
);

test("at N = 25 and 100, at least 18 of BDRO's 21 points are beaten on both counts", async () => {
  const { rows } = await dro.runExperiment({
    ...experiments.normal,
    seeds: 4000,
    samples: [25, 100],
  });
  for (const samples of [25, 100]) {
    const curve = (method) =>
      rows.filter((row) => row.method === method && row.samples === samples);
    const beaten = curve("bdro").filter(({ mean, variance }) =>
      curve("bas").some((row) => row.mean < mean && row.variance < variance),
    );
    expect(beaten.length).toBeGreaterThanOrEqual(18);
  }
}, 600_000);

test("stochastic gradients give the exact solver's rows on the first 20 seeds", () =>
  expectSolversToAgree("normal", 20));

test.each(Object.keys(experiments))("%s fills each row whose set is not empty", async (preset) => {
  const { rows, warnings, epsilonMin } = await dro.runExperiment({
    ...experiments[preset],
    seeds: 3,
  });
  for (const { method, epsilon, mean, variance } of rows) {
    if (method === "bas" && epsilon < epsilonMin) expect([mean, variance]).toEqual([null, null]);
    else expect(Math.min(mean, variance)).toBeGreaterThan(0);
  }
  expect(warnings).toEqual([]);
});
