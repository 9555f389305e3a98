import { readDemand } from "dro-bas/data";
import { expect, test } from "vitest";
import { dro, expectClose, reference } from "./support/checks.js";

// What a release answered, a later one answers too. A result may gain fields.

/** A minimum is flat, so its place is known to about the square root of its value's accuracy. */
const TOLERANCE = { value: 1e-7, place: 1e-4 };

function expectSameSolution(actual, { value, x, gamma, status, ...rest }) {
  expectClose(actual, rest, 1e-9, 1e-12);
  // A run of a few stochastic steps promises no particular answer, only one of this shape.
  if (status === "approximate") {
    expect([actual.x].flat().map(Number.isFinite)).toEqual([x].flat().map(() => true));
    return;
  }
  expectClose(actual, { status, value }, TOLERANCE.value, 1e-9);
  expectClose(actual, { x, gamma }, TOLERANCE.place, 1e-6);
}

const cases = reference("release-154ef48").map((entry, index) => ({ ...entry, index }));
const read = (text, options) => readDemand(new TextEncoder().encode(text), options);
const answer = async ({ call, given }) => (call === "readDemand" ? read : dro[call])(...given);

test.each(cases.filter((entry) => entry.error))("$call $index is still refused", (entry) =>
  expect(answer(entry)).rejects.toMatchObject(entry.error),
);

test.each(cases.filter((entry) => !entry.error))(
  "$call $index answers as it did",
  async (entry) => {
    const actual = await answer(entry);
    if (entry.call === "solve" || entry.call === "sweep") {
      const solutions = [actual].flat();
      for (const [k, expected] of [entry.result].flat().entries()) {
        expectSameSolution(solutions[k], expected);
      }
    } else if (entry.call === "readDemand") {
      expect(actual).toMatchObject(entry.result);
    } else {
      expectClose(
        actual,
        entry.result,
        entry.call === "runExperiment" ? 1e-5 : TOLERANCE.value,
        1e-9,
      );
    }
  },
);
