import { readFileSync } from "node:fs";
import { DroError, experiments, limits } from "dro-bas";
import { expect, test } from "vitest";
import { dro, expectClose, newsvendor, thrownBy } from "./support/checks.js";
import { describeSurface } from "./support/surface.js";

// public-api.json is what programs written today rely on. Add to it, and never take away.

const record = JSON.parse(readFileSync(new URL("public-api.json", import.meta.url), "utf8"));
const surface = await describeSurface();
const missingFrom = (list, wanted) => wanted.filter((name) => !list.includes(name));

test.each(Object.keys(record.names))("every recorded one of the %s is still there", (kind) => {
  expect(missingFrom(surface[kind], record.names[kind])).toEqual([]);
});

test.each(["exports", "calls", "experiments", "codes"])(
  "every one of the %s is recorded",
  (kind) => {
    expect(missingFrom(record.names[kind], surface[kind])).toEqual([]);
  },
);

test("no limit is lower than recorded", () => {
  for (const [name, least] of Object.entries(record.limits)) {
    expect(limits[name], name).toBeGreaterThanOrEqual(least);
  }
});

test("a stored posterior still solves", () => {
  const solution = dro.solve({
    posterior: record.posterior,
    epsilon: 0.5 + record.posterior.epsilonMin,
    cost: newsvendor(),
  });
  // Its nominal is N(25, 10²).
  expectClose(solution, { x: 34.640171, value: 70.317707 }, 0, 1e-6);
});

test("the paper's presets have the paper's settings", () => {
  expect(experiments.normal).toMatchObject(record.figure2);
  expect(experiments.truncatedNormal).toEqual({
    ...experiments.normal,
    truth: { type: "truncated-normal", mean: 10, sd: 10, lower: 0 },
  });
});

test("a DroError is an Error with a name, a code and a field", () => {
  const error = thrownBy(() => dro.fit([1, 2, 3, "4"], { family: "normal" }));
  expect(error).toBeInstanceOf(Error);
  expect(error).toBeInstanceOf(DroError);
  expect(error).toMatchObject({ name: "DroError", code: "INVALID_ARGUMENT", field: "data[3]" });
});
