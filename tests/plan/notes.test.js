import { readFileSync } from "node:fs";
import { readDemand } from "dro-bas/data";
import { backtest, plan } from "dro-bas/plan";
import { describe, expect, test } from "vitest";
import { around, codes, daily, dayAt, lineOf, PRICES } from "./support.js";

const read = (name) => readDemand(readFileSync(new URL(`files/${name}.csv`, import.meta.url)));

describe.each(["forecast", "look-back"])("with the %s model", (model) => {
  const notesOn = async (bun, options, days = 56) =>
    (await lineOf(daily(days, { bun, other: around(50) }), { model, ...options })).notes;

  test("ordinary sales, large or small, have no notes", async () => {
    expect(await notesOn(around(40))).toEqual([]);
    expect(await notesOn((day) => day % 3)).toEqual([]);
    expect((await plan(daily(28, { cake: (day) => day % 3 }), { ...PRICES, model })).notes).toEqual(
      [],
    );
  });

  test.each([
    ["on any day", (day) => (day % 2 ? 24 : 10 + (day % 9)), { level: 24, times: 28, outOf: 56 }],
    [
      "on this weekday",
      (day) => (day % 7 === 0 && day > 20 ? 60 : around(40)(day)),
      { level: 60, times: 5, outOf: 8 },
    ],
    ["that is low", (day) => (day % 4 ? 3 : 1), { level: 3, times: 42, outOf: 56 }],
  ])("sales stuck at a maximum %s may be sell-outs", async (_, sold, details) => {
    expect(await notesOn(sold)).toMatchObject([{ code: "sold-out", ...details }]);
  });

  test("boxes of five now and then are no sell-outs", async () => {
    expect(await notesOn((day) => (day % 3 ? 0 : 5))).toEqual([]);
  });

  test.each([
    [(day) => (day <= 44 ? around(40)(day) : 0), { code: "stopped", since: dayAt(44) }],
    [(day) => (day < 30 ? 0 : around(40)(day)), { code: "new", since: dayAt(30) }],
    [(day) => (day === 21 ? 900 : around(40)(day)), { code: "odd-period", sold: 900 }],
    [(day) => (day === 8 ? -2 : around(40)(day)), { code: "refunds", negativePeriods: 1 }],
  ])("a history is noted as %2$j", async (sold, note) => {
    expect(await notesOn(sold)).toContainEqual(expect.objectContaining(note));
  });

  test("so are too little history, and an order far above anything ever sold", async () => {
    expect(await notesOn(around(40), {}, 3)).toMatchObject([
      { code: "little-history", figures: 3 },
    ]);
    expect(await notesOn(around(40), { packSize: 100, price: 10 })).toMatchObject([
      { code: "far-above", most: 50 },
    ]);
  });

  test("a till's own entry is pointed out, even once it is left out", async () => {
    const line = await lineOf(daily(20, { NONE: around(3) }), { model, leftOut: true });
    expect(codes(line)).toEqual(["left-out", "not-a-product"]);
  });

  test("an order of 0 for a pack that is too large is explained", async () => {
    const line = await lineOf(await read("under-one-pack"), { model, packSize: 12 });
    expect(line).toMatchObject({ order: 0, notes: [{ code: "under-one-pack" }] });
    expect(line.notes[0].message).toMatch(/^One pack is too much.* it would be [34]\./);
  });

  test("a month that has only begun is left out, and the next is still planned", async () => {
    const sales = await read("unfinished-month");
    const found = await plan(sales, { ...PRICES, model });
    expect(found).toMatchObject({
      date: "2027-01-01",
      learnt: { periods: 11 },
      notes: [{ code: "unfinished-period", date: "2026-12-01", sold: 90 }],
    });
    expect(Math.abs(found.lines[0].order / 625 - 1)).toBeLessThan(0.08);
    const { scored, notes } = await backtest(sales, { ...PRICES, model });
    expect([scored.span.to, notes]).toEqual(["2026-11-01", found.notes]);
  });

  test("the last month can be said to be finished, or not", async () => {
    const sales = await read("unfinished-month");
    expect(await plan(sales, { ...PRICES, model, lastPeriod: "finished" })).toMatchObject({
      learnt: { periods: 12 },
      notes: [],
    });
    sales.series[0].values[11] = 560;
    expect(codes(await plan(sales, { ...PRICES, model }))).toEqual([]);
    expect(codes(await plan(sales, { ...PRICES, model, lastPeriod: "unfinished" }))).toEqual([
      "unfinished-period",
    ]);
  });
});

test.each([0, null])("a product still ordered after months of %s is noted", async (figure) => {
  const sales = daily(200, {
    bun: (day) => (day < 60 ? around(9)(day) : figure),
    other: around(5),
  });
  const { order, notes } = await lineOf(sales, { shelfLife: null, cover: 28 });
  expect(order).toBeGreaterThan(0);
  expect(notes).toMatchObject([{ code: "stopped", since: dayAt(59) }]);
});

test("a quiet day after the date is not noted", async () => {
  const sales = daily(40, { bun: (day) => (day === 35 ? 0 : around(40)(day)) });
  expect(codes(await plan(sales, { ...PRICES, date: dayAt(35) }))).toEqual([]);
  expect(codes(await plan(sales, { ...PRICES, date: dayAt(36) }))).toEqual(["quiet-days"]);
});

test("sell-outs that are marked need no note", async () => {
  const sales = daily(56, { bun: (day) => (day % 2 ? 24 : 10 + (day % 9)) });
  sales.series[0].soldOut = sales.series[0].values.map((sold) => sold === 24);
  const line = await lineOf(sales);
  expect(line.notes).toEqual([]);
  expect(line.demand.mean).toBeGreaterThan(
    (await lineOf(daily(56, { bun: (day) => sales.series[0].values[day] }))).demand.mean,
  );
});

describe("the whole plan notes", () => {
  const notesFor = async (sales, day) => (await plan(sales, { ...PRICES, date: dayAt(day) })).notes;
  const bread = around(100);

  test.each([
    ["has no rows", daily(70, { bread }, (day) => day < 42 || day % 7 !== 1)],
    ["has zeros", daily(70, { bread: (day) => (day < 42 || day % 7 !== 1 ? bread(day) : 0) })],
  ])("a weekday that lately %s, and the next open day", async (_, sales) => {
    const note = { code: "closed-weekday", date: dayAt(71), nextOpenDay: dayAt(72) };
    expect(await notesFor(sales, 71)).toContainEqual(expect.objectContaining(note));
    expect(codes({ notes: await notesFor(sales, 70) })).not.toContain("closed-weekday");
  });

  test("no weekday for two holidays a week apart", async () => {
    expect(
      await notesFor(
        daily(70, { bread }, (day) => day !== 56 && day !== 63),
        70,
      ),
    ).toEqual([]);
  });

  test("sales that are old, or that all come after the date", async () => {
    const sales = daily(70, { bread });
    expect(await notesFor(sales, 702)).toMatchObject([{ code: "stale", since: dayAt(69) }]);
    expect(await notesFor(sales, 72)).toEqual([]);
    expect(await notesFor(sales, -3)).toMatchObject([{ code: "no-history" }]);
  });

  test("days with next to no sales, and figures that are often negative", async () => {
    const quiet = daily(28, { bread: (day) => (day === 14 ? 1 : bread(day)) });
    expect(await notesFor(quiet, 28)).toMatchObject([{ code: "quiet-days", dates: [dayAt(14)] }]);
    const signed = daily(28, { change: (day) => (day % 2 ? -3 : 4) });
    expect(await notesFor(signed, 28)).toMatchObject([{ code: "negative-figures", share: 0.5 }]);
  });
});
