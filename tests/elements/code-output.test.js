import { describe, expect, test } from "vitest";
import { logText, tableText } from "../../web/lib/elements/code/worker/console-text.ts";
import { graphOf } from "../../web/lib/elements/code/worker/graph.ts";

describe("a logged value", () => {
  const loop = { name: "a" };
  loop.self = loop;

  test.each([
    [["a", 1, -0, 2n, null, undefined, Number.NaN], "a 1 -0 2n null undefined NaN"],
    [[{ a: "x", "b c": [1, { d: [] }], ε: {} }], '{ a: "x", "b c": [1, { d: [] }], ε: {} }'],
    [
      [Float64Array.of(1, 2.5), new Set([1]), new Map([["a", 1]])],
      'Float64Array [1, 2.5] Set { 1 } Map { "a" => 1 }',
    ],
    [
      [new Date(0), new RangeError("no"), Math.max],
      "1970-01-01T00:00:00.000Z RangeError: no [function max]",
    ],
    [[loop, Object.create(null)], '{ name: "a", self: [circular] } {}'],
    [["%s has %d%, %s", "Bread", 5], "Bread has 5%, %s"],
    [["%d%%", 5, Promise.resolve()], "5% [a promise: await it to see its value]"],
    [
      [{ a: "x".repeat(40), b: { c: "y".repeat(40) } }],
      `{\n  a: "${"x".repeat(40)}",\n  b: { c: "${"y".repeat(40)}" }\n}`,
    ],
  ])("reads as in code: %#", (values, text) => expect(logText(...values)).toBe(text));

  test("is cut where it is long, deep or vast", () => {
    expect(logText(new Uint8Array(1e6))).toMatch(/^Uint8Array \[(0, ){100}… 999900 more\]$/);
    let tree = [];
    for (let depth = 0; depth < 50; depth++) tree = Array(100).fill(tree);
    expect(logText(tree).length).toBeLessThan(100_000);
  });

  test("lines up in a table", () => {
    const rows = [
      { name: "Bread", sold: 12 },
      { name: "Tea", left: 3 },
    ];
    expect(tableText(rows)).toBe("   name   sold  left\n0  Bread  12\n1  Tea          3");
    expect(tableText(rows, ["sold"])).toBe("   sold\n0  12\n1");
    expect(tableText(new Map([["Tea", 3]]))).toBe("   0    1\n0  Tea  3");
  });
});

describe("plot", () => {
  const curves = [
    {
      name: "y",
      points: [
        [0, 3],
        [1, 5],
      ],
    },
  ];

  test.each([
    [{ x: [0, 1], y: Float64Array.of(3, 5) }, "x"],
    [
      [
        { x: 0, y: 3 },
        { x: 1, y: 5 },
        { x: 2, y: null },
      ],
      "x",
    ],
    [{ y: [3, 5] }, "index"],
  ])("reads %j", (data, across) => expect(graphOf(data)).toEqual({ across, curves, dots: false }));

  test.each([
    [[5], /takes a list/],
    [[[]], /takes a list/],
    [[{ x: 1 }], /takes a list/],
    [
      [
        [1, 2],
        [3, 4],
      ],
      /only option/,
    ],
    [[[1, 2], { colour: "red" }], /only option/],
    [[{ x: [1, 2], y: [1] }], /needs 2 values in y/],
    [[[1, "2"]], /value\[1\] is "2"/],
    [[[null]], /nothing to draw/],
    [[Array(10_001).fill(1)], /at most/],
  ])("refuses bad input: %#", (given, message) => expect(() => graphOf(...given)).toThrow(message));
});
