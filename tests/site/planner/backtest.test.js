import { readFile } from "node:fs/promises";
import { load } from "dro-bas";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { runBacktest } from "../../../web/site/planner/planning/backtest.ts";
import { makePlan } from "../../../web/site/planner/planning/plan.ts";
import { periodsToReplay, replayProduct } from "../../../web/site/planner/planning/replay.ts";
import { createDecider } from "../../../web/site/planner/planning/strategies.ts";
import { verdict, worstCaseRecord } from "../../../web/site/planner/words/verdict.ts";
import { dataPath, hasData } from "../../support/data.js";
import { around, dailyCsv, dayAt, historyOf, settingsWith } from "./shop.js";

const dro = await load();

function replayAll(history, settings) {
  const periods = periodsToReplay(history, settings);
  const decide = createDecider(dro);
  return history.products.map((product) => replayProduct(decide, product, periods, settings));
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe.skipIf(!hasData)("the YAZ restaurant, with h = 3 and b = 8", () => {
  const reference = { price: 11, unitCost: 3, packSize: 0, family: "normal", guard: "mismatch" };
  const replays = {};
  let history;
  let backtest;

  beforeAll(async () => {
    history = await historyOf(await readFile(dataPath("yaz_daily.csv")));
    for (const caution of [0.5, 0.9]) {
      replays[caution] = replayAll(history, settingsWith({ ...reference, caution }));
    }
    backtest = await runBacktest(dro, history, settingsWith(reference));
  });

  // Computed apart from this code, to two decimals; the standard deviation divides by n.
  test.each([
    ["last", 0.5, 33.72, 40.87],
    ["average", 0.5, 26.71, 34.45],
    ["quantile", 0.5, 23.93, 28.89],
    ["plan", 0.5, 23.76, 25.96],
    ["plan", 0.9, 24.63, 25.33],
  ])("%s at confidence %d costs %d, with sd %d", (strategy, caution, meanCost, sd) => {
    const costs = replays[caution].flatMap(({ orders, sales }) =>
      orders[strategy].map((x, day) => Math.max(3 * (x - sales[day]), 8 * (sales[day] - x))),
    );
    const found = mean(costs);
    expect(costs).toHaveLength(7 * (765 - 56));
    expect(found).toBeCloseTo(meanCost, 2);
    expect(Math.sqrt(mean(costs.map((cost) => (cost - found) ** 2)))).toBeCloseTo(sd, 2);
  });

  // The trade that docs/your-data.md describes.
  test("guarding profit instead wastes far less, and earns a little less", async () => {
    const settings = settingsWith({ ...reference, guard: "profit" });
    const { plan } = (await runBacktest(dro, history, settings)).results;
    expect(plan.waste / backtest.results.plan.waste).toBeLessThan(0.7);
    expect(plan.meanProfit / backtest.results.plan.meanProfit).toBeGreaterThan(0.99);
  });

  test("the page shows the same in money: 8 × demand − cost, over seven products", () => {
    const demand = mean(replays[0.5].flatMap(({ sales }) => sales));
    const costs = { last: 33.72, average: 26.71, quantile: 23.93, plan: 23.76 };
    for (const [strategy, cost] of Object.entries(costs)) {
      expect(8 * demand - backtest.results[strategy].meanProfit / 7).toBeCloseTo(cost, 2);
    }
  });
});

test("no order depends on its own day or a later one", async () => {
  const figure = fc.oneof(fc.nat(30), fc.constant(0), fc.constant(null), fc.constant(2.5));
  const sales = fc.array(figure, { minLength: 40, maxLength: 40 });
  const settings = settingsWith({ lookBack: { day: 3 } });
  const ordersUpTo = async (cut, sold) => {
    const csv = dailyCsv(40, {
      bun: (day) => (day === cut ? (sold(day) ?? 0) : sold(day)),
      other: around(9),
    });
    const [{ rows, orders, stated }] = replayAll(await historyOf(csv), settings);
    const count = rows.filter((row) => row <= cut).length;
    return [stated, ...Object.values(orders)].map((values) => values.slice(0, count));
  };
  await fc.assert(
    fc.asyncProperty(sales, sales, fc.integer({ min: 20, max: 39 }), async (past, future, cut) => {
      const original = await ordersUpTo(cut, (day) => past[day]);
      expect(original[0].length).toBeGreaterThan(0);
      expect(await ordersUpTo(cut, (day) => (day < cut ? past : future)[day])).toEqual(original);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("the replayed orders are those that the plan gives for each day", async () => {
  const history = await historyOf(dailyCsv(120, { bread: around(30) }, (day) => day % 7 !== 6));
  const settings = settingsWith({ packSize: 4 });
  const [{ rows, orders, stated }] = replayAll(history, settings);
  const planned = rows.map(
    (row) => makePlan(dro, history, history.calendar.dates[row], settings).lines[0].outcome,
  );
  expect(history.calendar.dates[rows[0]]).toBe(dayAt(56));
  expect(orders.plan).toEqual(planned.map(({ quantity }) => quantity));
  expect(stated).toEqual(planned.map(({ worstProfit }) => worstProfit));
  for (const quantity of Object.values(orders).flat()) expect(quantity % 4).toBe(0);
});

test("slow sellers with the same figures but other prices get their own orders", async () => {
  const sold = (day) => day % 5;
  const history = await historyOf(dailyCsv(120, { cheap: sold, dear: sold }));
  const settings = settingsWith({ products: { dear: { price: 30 } } });
  const replays = replayAll(history, settings);
  const plans = replays[0].rows.map((row) => makePlan(dro, history, dayAt(row), settings));
  replays.forEach(({ orders }, product) => {
    expect(orders.plan).toEqual(plans.map(({ lines }) => lines[product].outcome.quantity));
  });
  expect(mean(replays[1].orders.plan)).toBeGreaterThan(mean(replays[0].orders.plan));
});

test("a long file is replayed over its last thousand periods", async () => {
  const history = await historyOf(dailyCsv(1500, { cake: (day) => day % 3 }));
  expect(await runBacktest(dro, history, settingsWith())).toMatchObject({
    periods: 1000,
    span: { from: dayAt(500), to: dayAt(1499) },
  });
});

test("profit, swing, waste and lost sales match a case worked on paper", async () => {
  // Price 3, cost 1. The last two figures are replayed, each from the two before it.
  //   sold          20        5
  //   last    12 → 24  20 →  −5      average 11 → 22  16 → −1      quantile 12 → 24  20 → −5
  const history = await historyOf("bread\n10\n12\n20\n5");
  const { results, periods } = await runBacktest(
    dro,
    history,
    settingsWith({ lookBack: { row: 2 } }),
  );
  const close = (value) => expect.closeTo(value, 9);
  const last = { meanProfit: close(9.5), spread: close(29 / Math.SQRT2), waste: 7.5, lostSales: 4 };
  expect(periods).toBe(2);
  expect(results.last).toEqual(last);
  expect(results.quantile).toEqual(last);
  expect(results.average).toEqual({
    meanProfit: close(10.5),
    spread: close(23 / Math.SQRT2),
    waste: 5.5,
    lostSales: 4.5,
  });
});

test("the worst case holds on the days that earn it, and orders of nothing do not count", async () => {
  // Steady sales of 30 state a profit of 60 with certainty. The last day breaks the promise.
  const csv = dailyCsv(120, { bread: (day) => (day === 119 ? 20 : 30), quiche: () => 0 });
  const backtest = await runBacktest(dro, await historyOf(csv), settingsWith());
  expect(backtest.worstCase).toEqual({
    orders: { held: 63, outOf: 64 },
    products: { held: 0, outOf: 1 },
    stated: 60,
    held: false,
  });
  expect(worstCaseRecord(backtest).advice).toContain("do not count on it");
});

test("says so when a simple rule wins, and when none does", async () => {
  const judge = async (sold) =>
    verdict(await runBacktest(dro, await historyOf(dailyCsv(140, { sold })), settingsWith()));
  // On steady growth, last week is 7 short, and any order from eight weeks is further short.
  const growing = await judge((day) => 100 + day);
  expect(growing.brief).toBe("A simple rule earned more.");
  expect(growing.advice).toMatch(/^“Same as last week” made [\d.]+ a day more than this plan\./);
  expect(growing.advice).not.toContain("luck");
  expect((await judge(() => 30)).brief).toBe("A simple rule did just as well.");
});

test("a win over a handful of periods is put down to luck", async () => {
  const backtest = await runBacktest(
    dro,
    await historyOf("10\n20\n30\n40\n50\n60"),
    settingsWith(),
  );
  expect(verdict(backtest)).toEqual({
    brief: "A simple rule came out ahead.",
    advice: expect.stringContaining("could be luck"),
  });
});

test("products without an order are left out for every rule alike", async () => {
  const [one, three] = await Promise.all([
    historyOf(dailyCsv(120, { bread: around(30) })),
    historyOf(dailyCsv(120, { bread: around(30), loss: around(9), skipped: around(9) })),
  ]);
  const settings = settingsWith({ products: { loss: { price: 1 }, skipped: { leftOut: true } } });
  expect(await runBacktest(dro, three, settings)).toEqual(await runBacktest(dro, one, settings));
});

test("a product that cannot be computed is named, and the rest are replayed", async () => {
  const history = await historyOf(dailyCsv(120, { odd: around(9), bread: around(30) }));
  const settings = settingsWith({ products: { odd: { price: Number.NaN } } });
  expect(await runBacktest(dro, history, settings)).toMatchObject({ products: 1, failed: ["odd"] });
});

test("a file too short to replay gives no backtest", async () => {
  expect(await runBacktest(dro, await historyOf("bread\n10\n12"), settingsWith())).toBeNull();
});
