import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { choice, json, number, numbers } from "../../web/lib/elements/base/attributes.ts";
import { definitions } from "../../web/lib/elements/definitions.ts";

const list = numbers([], { min: 0, minLength: 2, maxLength: 4 });

describe("a number", () => {
  test.each([
    ["3", 3],
    [" 2.5 ", 2.5],
    ["-.5", -0.5],
    ["1e-3", 0.001],
  ])("%j reads as %d", (text, value) => {
    expect(number(0).parse(text)).toBe(value);
  });

  // `Number` or `parseFloat` would read most of these as something.
  test.each(["", " ", "3,5", "3 kg", "0x10", "1_000", "Infinity", "NaN", "1e999", "--1", "٣"])(
    "%j is refused",
    (text) => {
      expect(() => number(0).parse(text)).toThrow(/^must be/);
    },
  );

  test("a refusal names the rule and the text", () => {
    expect(() => number(0, { min: 1 }).parse("0")).toThrow('must be at least 1, not "0"');
    expect(() => number(0, { max: 1 }).parse("2")).toThrow('must be at most 1, not "2"');
    expect(() => number(0, { whole: true }).parse("1.5")).toThrow("must be a whole number");
  });
});

describe("a list", () => {
  test.each(["1,2.5,3", "1, 2.5, 3", "1 2.5\n3", " [1, 2.5, 3] "])("%j reads as three", (text) => {
    expect(list.parse(text)).toEqual([1, 2.5, 3]);
  });

  test.each([
    ["1,5 2,5", 'item 2 must be a number, not "5 2"'],
    ["1,,3", 'item 2 must be a number, not ""'],
    ["1;2", 'item 1 must be a number, not "1;2"'],
    ["1,-2", 'item 2 must be at least 0, not "-2"'],
    ["", "needs at least 2 numbers, not 0"],
    ["1,2,3,4,5", "takes at most 4 numbers, not 5"],
  ])("%j is refused", (text, message) => {
    expect(() => list.parse(text)).toThrow(message);
  });

  test("any array or typed array comes back from its attribute to the bit", () => {
    const values = fc.array(fc.double({ min: 0, max: 1e12, noNaN: true }), {
      minLength: 2,
      maxLength: 4,
    });
    fc.assert(
      fc.property(values, (given) => {
        expect(list.parse(list.write(given))).toEqual(given);
        expect(list.parse(list.write(Float64Array.from(given)))).toEqual(given);
      }),
      { seed: 1 },
    );
  });

  test("rows of several products are refused, not flattened into one", () => {
    const rows = [
      [1, 2],
      [3, 4],
    ];
    expect(() => list.parse(list.write(rows))).toThrow("must be a number");
  });
});

test("a refused choice lists the options", () => {
  expect(() => choice("a", ["a", "b"]).parse("A")).toThrow('must be one of "a", "b", not "A"');
});

test("JSON keeps typed arrays and infinite bounds, and does not turn NaN into no bound", () => {
  const { parse, write } = json();
  const given = { epsilons: Float64Array.of(1, 2), bounds: [Number.NaN, Number.POSITIVE_INFINITY] };
  expect(parse(write(given))).toEqual({ epsilons: [1, 2], bounds: ["NaN", null] });
  for (const text of ["", "3", "null", "[]", "{"]) expect(() => parse(text)).toThrow("JSON object");
});

describe("fuzzing", () => {
  const pieces = [
    ...'0123456789.,;-+eE []{}":\n',
    "1e308",
    "NaN",
    "exact",
    "bas",
    "null",
    "__proto__",
  ];
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 }),
    fc.double().map(String),
    fc.array(fc.oneof(fc.nat(), fc.double())).map(String),
    fc.json(),
  );
  const attributes = definitions.flatMap(({ tag, attributes }) =>
    Object.entries(attributes).map(([name, attribute]) => ({ tag, name, attribute })),
  );

  test.each(attributes)("$tag $name reads any text faithfully or says why not", ({ attribute }) => {
    fc.assert(
      fc.property(texts, (text) => {
        let value;
        try {
          value = attribute.parse(text);
        } catch (error) {
          expect(error.message).toMatch(/^(must|needs|takes|item \d+ must) .{5,200}$/s);
          return;
        }
        const written = attribute.write(value);
        expect(attribute.write(attribute.parse(written))).toBe(written);
        const read = [value].flat().filter((item) => typeof item === "number");
        expect(read.filter((item) => !Number.isFinite(item))).toEqual([]);
        if (typeof value === "number") expect(value).toBe(Number.parseFloat(text));
      }),
      { seed: 2, numRuns: 400 },
    );
  });

  // A pattern that backtracks would not finish within the runner's limit.
  test.each(attributes)("$tag $name refuses a megabyte of digits briefly", ({ attribute }) => {
    expect(() => attribute.parse(`${"1".repeat(1e6)}x`)).toThrow(/^.{0,200}$/);
  });
});
