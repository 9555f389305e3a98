import { DroError } from "dro-bas";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, dro, expectWorking, forAll } from "./support/checks.js";
import { changed, partAt, pathsIn, validCalls } from "./support/valid-calls.js";

const calls = validCalls(dro);

/** Nothing that any input takes. */
const nonsense = fc.constantFrom(
  Number.NaN,
  "3",
  "",
  1n,
  Symbol("junk"),
  new BigInt64Array(2),
  [1, [2]],
  [[1, 2], [3]],
  Array(2),
);
const extremes = [
  0,
  -0,
  -1,
  0.5,
  5e-324,
  1e-300,
  1e300,
  -1e300,
  1e-50,
  1e50,
  -1e50,
  2 ** 53,
  Infinity,
  -Infinity,
];
const anything = fc.oneof(
  nonsense,
  fc.constantFrom(
    undefined,
    null,
    true,
    [],
    [[]],
    {},
    () => 1,
    new Float64Array(0),
    new Map(),
    Object.create(null),
  ),
  { arbitrary: fc.constantFrom(...extremes), weight: 4 },
  between(1e-9, 1e3),
  between(1e12, 1e60),
);

/** A posterior's other fields follow from `params`, so calls do not read them. */
function isRead(inputs, path) {
  return !path.some(
    (key, depth) =>
      partAt(inputs, path.slice(0, depth))?.params && !["family", "params"].includes(key),
  );
}

/** The answer or the `DroError`. Anything else fails the test, and so does a hidden trap. */
async function outcome(name, inputs) {
  try {
    return { answer: await dro[name](...inputs) };
  } catch (error) {
    if (!(error instanceof DroError) || error.cause) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
    return { error };
  } finally {
    expectWorking();
  }
}

describe.each([...new Set(calls.map(([name]) => name))])("%s", (name) => {
  const own = calls.filter(([called]) => called === name).map(([, ...inputs]) => inputs);
  const runs = Math.min(1500, 100 * own.length);
  const spoiling = (pathsOf, count) =>
    fc.noBias(fc.constantFrom(...own)).chain((inputs) =>
      fc.tuple(
        fc.constant(inputs),
        fc.array(fc.noBias(fc.constantFrom(...pathsOf(inputs))), {
          minLength: 1,
          maxLength: count,
        }),
      ),
    );
  const readPaths = (inputs) => pathsIn(inputs).filter((path) => isRead(inputs, path));

  test("nonsense anywhere is INVALID_ARGUMENT, and names a field", () =>
    forAll(
      { target: spoiling(readPaths, 1), nonsense },
      runs,
      async ({ target: [inputs, [path]], nonsense }) => {
        const { error } = await outcome(
          name,
          changed(inputs, path, () => nonsense),
        );
        expect(error).toMatchObject({ code: "INVALID_ARGUMENT", field: expect.any(String) });
      },
    ));

  test("any values anywhere end in finite numbers or a DroError", () => {
    const values = fc.tuple(anything, anything);
    return forAll(
      { target: spoiling(readPaths, 2), values },
      2 * runs,
      async ({ target: [inputs, paths], values }) => {
        const spoilt = paths.reduce((all, path, k) => changed(all, path, () => values[k]), inputs);
        const { answer = null } = await outcome(name, spoilt);
        const parts = [answer, ...pathsIn(answer).map((path) => partAt(answer, path))];
        expect(
          parts.filter((part) => [undefined, Number.NaN, Infinity, -Infinity].includes(part)),
        ).toEqual([]);
      },
    );
  });

  const keyPaths = (inputs) =>
    readPaths(inputs).filter((path) => Number.isNaN(Number(path.at(-1))));
  if (keyPaths(own[0]).length === 0) return;

  test("a misspelt option is never ignored", async () => {
    for (const inputs of own) {
      for (const path of keyPaths(inputs)) {
        const typo = `${path.at(-1)}z`;
        const spoilt = changed(inputs, path.slice(0, -1), (parent) => ({
          ...parent,
          [typo]: partAt(inputs, path),
        }));
        const { error } = await outcome(name, spoilt);
        expect(error, path.join(".")).toMatchObject({
          code: "INVALID_ARGUMENT",
          field: expect.stringContaining(typo),
        });
      }
    }
  });
});
