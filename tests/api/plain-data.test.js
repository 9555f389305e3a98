import { experiments, load } from "dro-bas";
import { describe, expect, test } from "vitest";
import { discrete, dro, newsvendor, normal, sales } from "./support/checks.js";
import { validCalls } from "./support/valid-calls.js";

const other = await load();

/** A copy of `value` with `change` applied to each array and object, from the inside out. */
function rebuilt(value, change) {
  if (typeof value !== "object" || value === null) return value;
  const parts = Object.entries(value).map(([key, part]) => [key, rebuilt(part, change)]);
  return change(Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries(parts));
}

/** A view into the middle of a larger buffer. */
const asTyped = (value) =>
  Array.isArray(value) && value.length > 0 && value.every((part) => typeof part === "number")
    ? Float64Array.from([Number.NaN, ...value, Number.NaN]).subarray(1, -1)
    : value;

async function answer(instance, name, inputs) {
  const result = await instance[name](...inputs);
  return name === "runExperiment" ? { ...result, timings: null } : result;
}

const calls = validCalls(dro);

describe.each([...new Set(calls.map(([name]) => name))])("%s", (name) => {
  const each = async (check) => {
    for (const [, ...inputs] of calls.filter(([own]) => own === name)) {
      await check(inputs, await answer(dro, name, inputs));
    }
  };

  test("returns data that survives JSON", () =>
    each((_, result) => expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result)));

  test("gives equal bits on another instance, from frozen inputs", () =>
    each(async (inputs, result) => {
      expect(await answer(other, name, rebuilt(inputs, Object.freeze))).toStrictEqual(result);
    }));

  test("takes typed arrays for arrays, and leaves them as they were", () =>
    each(async (inputs, result) => {
      const typed = inputs.map((input) => rebuilt(input, asTyped));
      expect(await answer(dro, name, typed)).toStrictEqual(result);
      expect(typed).toStrictEqual(inputs.map((input) => rebuilt(input, asTyped)));
    }));
});

test("an answer does not depend on the calls before it, nor change with those after", async () => {
  const forwards = [];
  for (const [name, ...inputs] of calls) forwards.push(await answer(dro, name, inputs));
  const fresh = await load();
  for (const [name, ...inputs] of calls.toReversed()) {
    expect(await answer(fresh, name, inputs)).toStrictEqual(forwards.pop());
  }
});

test.each([Uint8Array, Int32Array, Float32Array])("a $name is read as its numbers", (Type) => {
  expect(dro.fit(Type.from(sales), { family: "poisson" })).toEqual(
    dro.fit(sales, { family: "poisson" }),
  );
  const solveOn = (values) =>
    dro.solve({ nominal: discrete(values), radius: 1, cost: newsvendor() });
  expect(solveOn(Type.from(sales))).toEqual(solveOn(sales));
});

test("an experiment's timings survive JSON, and changing its config once started does nothing", async () => {
  const start = () => structuredClone({ ...experiments.normal, seeds: 3, samples: [9] });
  const config = start();
  const running = dro.runExperiment(config);
  config.epsilons.fill(9);
  config.truth.mean = 0;
  const result = await running;
  expect(result.rows).toEqual((await dro.runExperiment(start())).rows);
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
});

test("x is a number for one product, and γ an array only where each nominal has its own", () => {
  const solveOn = (nominal, more) =>
    dro.solve({ nominal, radius: 0.1, cost: newsvendor(), ...more });
  const number = expect.any(Number);
  expect(solveOn(discrete([[1], [5]]))).toMatchObject({ x: number, gamma: number, draws: 0 });
  expect(
    solveOn(
      discrete([
        [1, 2],
        [5, 9],
        [3, 3],
      ]),
    ),
  ).toMatchObject({ x: [number, number], gamma: number });
  expect(solveOn([normal]).gamma).toEqual([number]);
  expect(solveOn([normal, normal], { sharedGamma: true }).gamma).toEqual(number);
  expect(solveOn([normal, normal], { radius: 0 }).gamma).toEqual([null, null]);
});
