import { load } from "dro-bas";
import { expect, test } from "vitest";
import { dro, newsvendor, normal } from "./support/checks.js";
import { validCalls } from "./support/valid-calls.js";

const problem = { nominal: normal, radius: 0.5, cost: newsvendor() };
const refusal = { code: "INVALID_ARGUMENT", field: "step" };
const oneOfEach = [...new Map(validCalls(dro).map(([name, ...given]) => [name, given]))];

test.each(oneOfEach)("%s refuses options in a further argument", (name, given) =>
  expect((async () => dro[name](...given, { step: 6 }))()).rejects.toMatchObject(refusal),
);

test("so does load", () => expect(load({}, { step: 6 })).rejects.toMatchObject(refusal));

test("what map adds, and an object that sets nothing, are let through", () => {
  const solution = dro.solve(problem);
  expect([problem, problem].map(dro.solve)).toEqual([solution, solution]);
  expect(dro.solve(problem, {})).toEqual(solution);
  expect(dro.solve(problem, { step: undefined })).toEqual(solution);
});
