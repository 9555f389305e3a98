import { readFileSync } from "node:fs";
import { load } from "dro-bas";
import { readDemand } from "dro-bas/data";
import { backtest, explain, plan } from "dro-bas/plan";
import { describe, expect, test } from "vitest";
import { dataPath, hasData } from "../support/data.js";
import {
  around,
  codes,
  daily,
  dayAt,
  lineOf,
  mean,
  mixedShop,
  PRICES,
  range,
  sum,
  undated,
} from "./support.js";

const dro = await load();
const LOOK_BACK = { ...PRICES, model: "look-back", guard: "profit" };

const released = JSON.parse(readFileSync(new URL("files/released.json", import.meta.url), "utf8"));

test.each(released)(
  "gives what release 154ef48 planned, with $options",
  async ({ options, lines }) => {
    const found = await plan(mixedShop(), { ...LOOK_BACK, ...options });
    // An order of any amount is found to about half the digits of its value.
    const near = (value) => (value === null ? null : expect.closeTo(value, 5));
    expect(
      found.lines.map((line) => [
        line.model?.family ?? null,
        line.order,
        line.expectedProfit,
        line.worstProfit,
      ]),
    ).toEqual(lines.map(([family, ...numbers]) => [family, ...numbers.map(near)]));
  },
);

describe("what an order learns from", () => {
  /** Sales that name their own day. */
  const counting = { bread: (day) => 100 + day };

  async function learntFrom(sales, day, options) {
    const date = day === undefined ? undefined : dayAt(day);
    const { past } = await explain(sales, sales.series[0].name, { ...LOOK_BACK, date, ...options });
    return past.filter(({ used }) => used).map(({ sold }) => sold);
  }

  test("the same weekday over the last eight weeks, however old they are", async () => {
    const sales = daily(70, counting);
    expect(await learntFrom(sales, 70)).toEqual([114, 121, 128, 135, 142, 149, 156, 163]);
    expect(await learntFrom(sales, 702)).toEqual([116, 123, 130, 137, 144, 151, 158, 165]);
  });

  test("only earlier days, for a day inside the history", async () => {
    expect(await learntFrom(daily(70, counting), 22)).toEqual([101, 108, 115]);
  });

  test.each([2, { day: 2, week: 30 }])("every day, with a look-back of %j", async (lookBack) => {
    expect(await learntFrom(daily(70, counting), 70, { learnFrom: "all-days", lookBack })).toEqual(
      range(14).map((index) => 156 + index),
    );
  });

  test("no day that has no row, or no figure", async () => {
    expect(
      await learntFrom(
        daily(28, counting, (day) => day !== 14),
        28,
      ),
    ).toEqual([100, 107, 121]);
    const blank = daily(28, { bread: (day) => (day === 7 ? null : 100 + day), cake: around(5) });
    expect(await learntFrom(blank, 28)).toEqual([100, 114, 121]);
  });

  test("a day with next to no sales, unless that is taken as closed", async () => {
    const sales = daily(28, { bread: (day) => (day === 14 ? 1 : 100 + day) });
    expect(await learntFrom(sales, 28)).toEqual([100, 107, 1, 121]);
    expect(await learntFrom(sales, 28, { quietDays: "closed" })).toEqual([100, 107, 121]);
  });

  test("a day below zero as 0", async () => {
    expect(await learntFrom(daily(21, { bread: (day) => (day === 7 ? -2 : 8) }))).toEqual([
      8, 0, 8,
    ]);
  });

  test("all days, while a weekday has too few figures", async () => {
    const short = await plan(daily(10, counting), LOOK_BACK);
    expect(codes(short)).toEqual(["few-weekdays"]);
    expect(short.lines[0]).toMatchObject({ figures: 10, notes: [] });

    const cake = (day) => (day > 0 && day < 47 ? null : 100 + day);
    const long = await plan(daily(56, { ...counting, cake }), LOOK_BACK);
    expect(long.learnt).toEqual({ periods: 8, span: { from: dayAt(0), to: dayAt(49) } });
    expect(long.lines[1]).toMatchObject({ figures: 10, notes: [{ code: "few-weekdays" }] });
  });

  test("nothing on a weekday when the shop is closed", async () => {
    const sales = daily(56, counting, (day) => day % 7 < 5);
    const saturday = { ...LOOK_BACK, date: dayAt(61) };
    expect(await lineOf(sales, saturday)).toMatchObject({
      order: null,
      notes: [{ code: "closed-weekday" }],
    });
    expect((await lineOf(sales, { ...saturday, learnFrom: "all-days" })).figures).toBe(40);
  });

  test("not the zeros before a launch, but those before a rare product's first sale", async () => {
    const shop = (first) => daily(70, { first, bread: around(50) });
    expect(await learntFrom(shop((day) => (day < 45 ? 0 : day)))).toEqual([49, 56, 63]);
    expect(await learntFrom(shop((day) => (day === 49 ? 2 : 0)))).toEqual([0, 0, 0, 0, 0, 2, 0, 0]);
  });

  test("the last twelve weeks, or the last twenty rows that have a figure", async () => {
    const values = range(30).map(around(40));
    const weeks = { ...undated(values), dates: range(30).map((week) => dayAt(7 * week)) };
    expect(await learntFrom(weeks)).toEqual(values.slice(18));
    expect(await learntFrom(undated(values.toSpliced(25, 0, null)))).toEqual(values.slice(10));
  });
});

describe("the order", () => {
  const SALES = [23, 31, 18, 27, 35, 22, 29, 25];
  const outcome = (options, sales = SALES) => lineOf(undated(sales), { ...LOOK_BACK, ...options });

  test("with no caution and even stakes is the mean, with the normal's closed-form profit", async () => {
    const centre = mean(SALES);
    const sd = Math.sqrt(sum(SALES.map((sold) => (sold - centre) ** 2)) / 7);
    const found = await outcome({ price: 2, caution: 0, packSize: 0 });
    expect(found.order).toBeCloseTo(centre, 3);
    expect(found.expectedProfit).toBeCloseTo(centre - (2 * sd) / Math.sqrt(2 * Math.PI), 6);
    expect(found.worstProfit).toBeCloseTo(found.expectedProfit, 9);
  });

  test("is the package's own answer for the posterior of those figures", async () => {
    const posterior = dro.fit(SALES, { family: "normal" });
    const cost = { type: "profit", price: 4.5, unitCost: 1.2, salvage: 0.3 };
    const { x, value } = dro.solve({ posterior, epsilon: { confidence: 0.8 }, cost, step: 6 });
    const terms = { price: 4.5, unitCost: 1.2, leftoverValue: 0.3, packSize: 6, caution: 0.8 };
    expect(await outcome(terms)).toMatchObject({
      posterior,
      order: x,
      worstProfit: expect.closeTo(-value, 8),
    });
  });

  test("never states a loss beyond that of selling nothing", async () => {
    const found = await outcome(
      { family: "normal", guard: "mismatch", caution: 0.95 },
      [0, 0, 90, 1],
    );
    expect(found.order).toBeGreaterThan(0);
    expect(found.worstProfit).toBe(-found.order);
    expect(codes(found)).toContain("poor-fit");
  });

  test("for sales that never vary is exact", async () => {
    expect(await outcome({}, [30, 30, 30])).toMatchObject({
      order: 30,
      expectedProfit: 60,
      worstProfit: 60,
    });
  });

  test("needs two figures", async () => {
    expect(await outcome({}, [12])).toMatchObject({
      order: null,
      notes: [{ code: "no-history", figures: 1 }],
    });
  });

  test("for several days adds up each weekday's mean", async () => {
    const sales = daily(56, { bread: (day) => 20 + 10 * (day % 7) + (day % 2) });
    const { demand } = await lineOf(sales, { ...LOOK_BACK, cover: 3 });
    expect(demand.mean).toBeCloseTo(20.5 + 30.5 + 40.5, 9);
  });
});

describe.skipIf(!hasData)("the YAZ restaurant, with h = 3 and b = 8", () => {
  // Computed apart from this code, to two decimals.
  test("costs what it did by the plan and by the released simple rules", async () => {
    const sales = await readDemand(readFileSync(dataPath("yaz_daily.csv")), { drivers: [] });
    const terms = { price: 11, unitCost: 3, packSize: 0, family: "normal", guard: "mismatch" };
    const { rules, scored } = await backtest(sales, { ...LOOK_BACK, ...terms });
    const demand = mean(sales.series.flatMap(({ values }) => values.slice(56)));
    const costOf = (kind) => 8 * demand - rules.find((rule) => rule.kind === kind).meanProfit / 7;
    expect(scored).toMatchObject({ periods: 765 - 56, products: 7 });
    const costs = { last: 33.72, average: 26.71, quantile: 23.93, plan: 23.76 };
    for (const [kind, cost] of Object.entries(costs)) expect(costOf(kind)).toBeCloseTo(cost, 2);
  });
});
