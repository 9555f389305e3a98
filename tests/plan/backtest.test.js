import { backtest, plan } from "dro-bas/plan";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  around,
  daily,
  dayAt,
  lineOf,
  mean,
  mixedShop,
  PRICES,
  poissons,
  range,
  sum,
  trade,
  undated,
} from "./support.js";

const close = (value) => expect.closeTo(value, 9);
const draw = poissons(4);
const steady = daily(140, { bun: (day) => draw(day % 7 === 5 ? 30 : 18) });

test.each([{}, { model: "look-back", lookBack: 3 }, { shelfLife: 3, leadTime: 1, budget: 25 }])(
  "no order depends on its own day or a later one, with %j",
  async (options) => {
    const figure = fc.oneof(fc.nat(30), fc.constant(0), fc.constant(null), fc.constant(2.5));
    const sales = fc.array(figure, { minLength: 30, maxLength: 30 });
    const upTo = async (cut, bun) => {
      const found = await backtest(daily(30, { bun, other: around(9) }), { ...PRICES, ...options });
      expect(found.failed).toEqual([]);
      expect(found.products[1].orders[cut]).not.toBeNull();
      return found.products.flatMap(({ orders, expectedProfit, worstProfit }) =>
        [orders, expectedProfit, worstProfit].map((values) => values.slice(0, cut + 1)),
      );
    };
    await fc.assert(
      fc.asyncProperty(sales, sales, fc.integer({ min: 5, max: 29 }), async (past, future, cut) => {
        const changed = await upTo(cut, (day) => (day < cut ? past : future)[day]);
        expect(changed).toEqual(await upTo(cut, (day) => past[day]));
      }),
      { seed: 1, numRuns: 15 },
    );
  },
);

test.each([{}, { packSize: 4, guard: "profit" }, { model: "look-back" }, { budget: 50 }])(
  "each day's orders are the plan's for that day, with %j",
  async (own) => {
    const [sales, options] = [mixedShop(), { ...PRICES, ...own }];
    const { products } = await backtest(sales, options);
    for (const row of [0, 1, 2, 6, 30, 52, 53, 85]) {
      const { lines } = await plan(sales, { ...options, date: sales.dates[row] });
      expect(
        products.map((one) => [one.orders[row], one.expectedProfit[row], one.worstProfit[row]]),
      ).toEqual(lines.map((line) => [line.order, line.expectedProfit, line.worstProfit]));
    }
  },
);

test("orders start after the first sale, and skip closed days and days to come", async () => {
  const { products } = await backtest(undated([0, 0, 5, 4, null, 6, null]), PRICES);
  expect(products[0].orders.map((order) => order !== null)).toEqual([
    false,
    false,
    false,
    true,
    false,
    true,
    false,
  ]);
});

test("profit, swing, waste and lost sales match a case worked on paper", async () => {
  // The last two figures are scored, each from all those before it.
  //   sold          20        5
  //   last    12 → 24  20 → −5      average 11 → 22  14 → 1      quantile 12 → 24  12 → 3
  const { rules, scored } = await backtest(undated([10, 12, 20, 5]), PRICES);
  const [last, average, quantile] = rules.slice(1);
  expect(scored.periods).toBe(2);
  expect(last).toEqual({
    name: "same as last period",
    kind: "last",
    window: 1,
    sameWeekday: false,
    meanProfit: 9.5,
    spread: close(29 / Math.SQRT2),
    waste: 7.5,
    lostSales: 4,
    stock: 0,
    service: 0.5,
    fillRate: close(17 / 25),
  });
  expect(average).toMatchObject({ meanProfit: 11.5, waste: 4.5, lostSales: 4.5 });
  expect(quantile).toMatchObject({ meanProfit: 13.5, waste: 3.5, lostSales: 4 });
});

describe("stock is carried from day to day", () => {
  const sales = steady.series[0].values;

  test.each([
    { shelfLife: 3 },
    { shelfLife: 2, leadTime: 1, packSize: 25 },
    { shelfLife: 7, leadTime: 2, cover: 7 },
    { shelfLife: null, leadTime: 2, cover: 7 },
  ])("as a separate simulation of the same orders does, with %j", async (terms) => {
    const { products, rules } = await backtest(steady, { ...PRICES, leftoverValue: 0.2, ...terms });
    const days = trade(sales, products[0].orders, terms).slice(56);
    const each = (key) => mean(days.map((day) => day[key]));
    expect(rules[0]).toMatchObject({
      meanProfit: close(2 * each("sold") - 0.8 * each("waste")),
      waste: close(each("waste")),
      lostSales: close(each("lost")),
      stock: close(each("stock")),
    });
    expect(rules[0].fillRate).toBeGreaterThan(0.95);
  });

  test("and each order is the plan's for the stock then on hand", async () => {
    const { orders } = (await backtest(steady, { ...PRICES, shelfLife: 3 })).products[0];
    const days = trade(sales, orders, { shelfLife: 3 });
    for (const day of [9, 60, 139]) {
      const terms = { shelfLife: 3, date: dayAt(day), onHand: days[day - 1].stock };
      expect(orders[day]).toBe((await lineOf(steady, terms)).order);
    }
  });

  test("by a simple rule too", async () => {
    const orders = [];
    for (const day of range(140)) {
      const stock = trade(sales.slice(0, day), orders, { shelfLife: 3 }).at(-1)?.stock ?? 0;
      orders.push(Math.max(0, (sales[day - 7] ?? sales[day - 1] ?? 0) - stock));
    }
    const days = trade(sales, orders, { shelfLife: 3 }).slice(56);
    const { rules } = await backtest(steady, { ...PRICES, shelfLife: 3 });
    expect(rules[1].meanProfit).toBeCloseTo(
      mean(days.map(({ sold, waste }) => 2 * sold - waste)),
      9,
    );
  });

  test("with one order for each cover", async () => {
    const { orders } = (await backtest(steady, { ...PRICES, cover: 7 })).products[0];
    expect(range(140).filter((day) => orders[day] !== null)).toEqual(
      range(20).map((week) => 7 * week + 1),
    );
  });
});

test("a budget binds the simple rules too", async () => {
  const shop = daily(100, { a: around(30), b: around(20) });
  const { rules } = await backtest(shop, { ...PRICES, budget: 20 });
  // Twenty units always sell, and a rule may leave one unbought in rounding.
  for (const { meanProfit } of rules) expect(Math.abs(meanProfit - 39)).toBeLessThanOrEqual(1);
});

test("the worst case is judged on average, for the products that were stocked", async () => {
  // Steady sales of 30 state a profit of 60 with certainty. The last day breaks that promise.
  const shop = daily(120, {
    bread: (day) => (day === 119 ? 20 : 30),
    cake: () => 12,
    quiche: () => 0,
  });
  const { worstCase, products } = await backtest(shop, { ...PRICES, model: "look-back" });
  expect(worstCase).toEqual({ products: { held: 1, outOf: 2 }, stated: close(84), held: false });
  expect(products.map(({ heldWorstCase }) => heldWorstCase)).toEqual([false, true, null]);
});

test("the best simple rule is named, and a lead over a few periods is put down to luck", async () => {
  // On steady growth, last week is 7 short, and any order from eight weeks is further short.
  const options = { ...PRICES, model: "look-back" };
  const { rival, rules } = await backtest(daily(140, { bun: (day) => 100 + day }), options);
  const best = Math.max(...rules.slice(1).map(({ meanProfit }) => meanProfit));
  expect(rival).toMatchObject({
    rule: { meanProfit: best },
    lead: close(rules[0].meanProfit - best),
    clear: true,
  });
  expect(rival.lead).toBeLessThan(0);
  expect((await backtest(undated([10, 20, 30, 40, 50, 60]), options)).rival.clear).toBe(false);
});

test("products without an order are left out for every rule alike", async () => {
  const products = Object.fromEntries(
    ["tart", "ham", "party", "scone", "patchy"].map((name) => [name, { leftOut: true }]),
  );
  const found = await backtest(mixedShop(), {
    ...PRICES,
    products: { ...products, ham: { price: 1 } },
  });
  const sales = mixedShop().series[0].values.slice(-found.scored.periods);
  expect(found.scored.products).toBe(1);
  for (const { meanProfit, waste, lostSales } of found.rules) {
    expect(meanProfit + waste + 2 * lostSales).toBeCloseTo((2 * sum(sales)) / sales.length, 9);
  }
});

test("a history too short to score has no rules", async () => {
  expect(await backtest(undated([10]), PRICES)).toMatchObject({
    rules: [],
    rival: null,
    scored: { periods: 0 },
  });
});

describe.each([
  ["plan", plan],
  ["backtest", backtest],
])("%s", (_, call) => {
  const shop = (level) =>
    daily(200, Object.fromEntries(range(12).map((k) => [k, around(level + k)])));

  test("reports progress that rises to the end", async () => {
    const shares = [];
    await call(shop(5), { ...PRICES, onProgress: ({ done, total }) => shares.push(done / total) });
    expect(shares.length).toBeGreaterThan(2);
    expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  test("stops when it is aborted, and gives the right answer afterwards", async () => {
    const expected = await call(shop(6), PRICES);
    await call(steady, PRICES);
    const stop = new AbortController();
    const options = { ...PRICES, signal: stop.signal, onProgress: () => stop.abort("enough") };
    await expect(call(shop(6), options)).rejects.toBe("enough");
    await expect(call(shop(6), { ...PRICES, signal: stop.signal })).rejects.toBe("enough");
    expect(await call(shop(6), PRICES)).toEqual(expected);
  });
});
