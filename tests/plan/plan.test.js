import { load } from "dro-bas";
import { readDemand } from "dro-bas/data";
import { backtest, explain, plan } from "dro-bas/plan";
import { describe, expect, test } from "vitest";
import {
  around,
  codes,
  daily,
  dayAt,
  lineOf,
  mean,
  mixedShop,
  PRICES,
  poissons,
  range,
  sum,
  undated,
} from "./support.js";

const dro = await load();
const MONDAY = { date: dayAt(105) };

describe("a line", () => {
  const profit = { type: "profit", price: 4.5, unitCost: 1.2, salvage: 0.3 };
  const mismatch = { type: "newsvendor", holding: 0.9, backorder: 3.3 };
  const terms = { price: 4.5, unitCost: 1.2, leftoverValue: 0.3, caution: 0.8 };

  test.each([
    ["mismatch", mismatch, undefined],
    ["mismatch", mismatch, 4],
    ["profit", profit, undefined],
  ])("guarding %s is what dro.solve makes of its posterior", async (guard, cost, packSize) => {
    const { lines } = await plan(mixedShop(), { ...terms, guard, packSize });
    for (const { posterior, order, worstProfit, orderWithoutCaution, terms: own } of lines) {
      const set = { posterior, epsilon: { confidence: 0.8 } };
      const step = own.packSize || undefined;
      expect(order).toBeCloseTo(dro.solve({ ...set, cost, step }).x, 5);
      expect(worstProfit).toBeCloseTo(-dro.evaluate({ ...set, cost: profit }, order).value, 7);
      const bold = dro.solve({ nominal: posterior.nominal, radius: 0, cost, step });
      expect(orderWithoutCaution).toBeCloseTo(bold.x, 5);
    }
    expect(lines.map(({ model }) => model.family)).toContain("gamma");
  });

  test("has the profit, the range and the chance of one predictive distribution", async () => {
    // One more unit adds the price times the chance that it sells, less its cost.
    const at = (order) => lineOf(mixedShop(), { products: { bread: { order } } });
    const { demand } = await lineOf(mixedShop());
    const [low, next] = [await at(demand.low), await at(demand.low + 1)];
    expect(next.expectedProfit - low.expectedProfit).toBeCloseTo(3 * low.sellOutChance - 1, 9);
    expect(low.sellOutChance).toBeLessThanOrEqual(0.9);
    expect((await at(demand.low - 1)).sellOutChance).toBeGreaterThan(0.9);
    expect((await at(demand.high)).sellOutChance).toBeLessThanOrEqual(0.1);
    expect((await at(demand.high - 1)).sellOutChance).toBeGreaterThan(0.1);
    expect((await at(1000)).expectedProfit).toBeCloseTo(3 * demand.mean - 1000, 8);
  });

  test("that is overruled keeps the plan's own order beside it", async () => {
    const own = await lineOf(mixedShop());
    const { order, cost, expectedProfit, worstProfit, sellOutChance } = own;
    const overruled = await lineOf(mixedShop(), { products: { bread: { order: 20 } } });
    expect(own.suggested).toBeNull();
    expect(overruled).toMatchObject({ order: 20, cost: 20 });
    expect(overruled.suggested).toEqual({
      order,
      cost,
      expectedProfit,
      worstProfit,
      sellOutChance,
    });
    expect(overruled.expectedProfit).toBeLessThan(expectedProfit);
  });

  test("that is overruled is paid for even if it has never sold", async () => {
    const found = await plan(undated([0, 0]), { ...PRICES, products: { bun: { order: 5 } } });
    expect(found).toMatchObject({
      spend: 5,
      lines: [{ order: 5, notes: [{ code: "no-history" }] }],
    });
  });

  test("that has no order neither changes the others nor enters the totals", async () => {
    const products = { tart: { price: 1 }, ham: { leftoverValue: 1 }, party: { leftOut: true } };
    const all = await plan(mixedShop(), PRICES);
    const some = await plan(mixedShop(), { ...PRICES, products });
    expect(some.lines.slice(1, 4).map((line) => [line.order, codes(line)[0]])).toEqual([
      [null, "no-margin"],
      [null, "free-leftovers"],
      [null, "left-out"],
    ]);
    const rest = all.lines.filter(({ name }) => !(name in products));
    expect(some.lines.filter(({ order }) => order !== null)).toEqual(rest);
    expect(some.spend).toBeCloseTo(sum(rest.map(({ order }) => order)), 9);
    expect(some.worstProfit).toBeCloseTo(sum(rest.map(({ worstProfit }) => worstProfit)), 9);
  });
});

test("a file that is read becomes plain data", async () => {
  const csv = `date,Bread\n${range(30)
    .map((day) => `${dayAt(day)},${around(20)(day)}`)
    .join("\n")}`;
  const found = await plan(await readDemand(new Blob([csv])), { ...PRICES, leadTime: 1, cover: 2 });
  expect(found).toMatchObject({ period: "day", date: dayAt(30), learnt: { periods: 30 } });
  expect(found.lines[0].covers).toEqual({ from: dayAt(31), to: dayAt(32) });
  expect(JSON.parse(JSON.stringify(found))).toEqual(found);
});

test.each([
  ["week", ["2024-01-01", "2024-01-08", "2024-01-22"], "2024-01-29"],
  ["month", ["2023-11-30", "2023-12-31", "2024-01-31"], "2024-02-01"],
  ["quarter", ["2023-07-01", "2023-10-01", "2024-01-01"], "2024-04-01"],
  ["quarter", ["2023-06-30", "2023-09-30", "2023-12-31"], "2024-01-01"],
  ["year", ["2021-03-31", "2022-03-31", "2023-03-31"], "2023-04-01"],
  ["year", ["2021-01-01", "2022-01-01", "2023-01-01"], "2024-01-01"],
  ["row", null, null],
])("figures by %s are planned for the next one", async (period, dates, date) => {
  const found = await plan({ ...undated([40, 44, 42]), dates }, PRICES);
  expect(found).toMatchObject({ period, date });
  expect(Math.abs(found.lines[0].demand.mean - 42)).toBeLessThan(6);
});

test("figures from the date onwards are not used", async () => {
  const sales = (days) => daily(days, { bread: (day) => around(30)(day) + (day >= 40 ? 50.5 : 0) });
  expect(await lineOf(sales(60), { date: dayAt(40) })).toEqual(await lineOf(sales(40)));
});

test("the units of sales and of money do not matter", async () => {
  const sales = (unit) => daily(50, { ham: (day) => around(3.37)(day) * unit });
  const kilos = await lineOf(sales(1), { onHand: 2, shelfLife: 3, leadTime: 1 });
  const terms = { price: 3e5, unitCost: 1e5, onHand: 2e-3, shelfLife: 3, leadTime: 1 };
  const tonnes = await lineOf(sales(1e-3), terms);
  expect((1000 * tonnes.order) / kilos.order).toBeCloseTo(1, 6);
  expect(tonnes.worstProfit / 100 / kilos.worstProfit).toBeCloseTo(1, 6);
});

test("the same sales give the same bits, whatever was planned before or meanwhile", async () => {
  const first = await plan(mixedShop(), { ...PRICES, ...MONDAY });
  const changed = mixedShop();
  changed.series[0].values[80] += 30;
  expect(await plan(changed, { ...PRICES, ...MONDAY })).not.toEqual(first);
  const calls = [{ price: 9 }, MONDAY, { caution: 0.9 }, MONDAY];
  const found = await Promise.all(calls.map((own) => plan(mixedShop(), { ...PRICES, ...own })));
  expect([found[1], found[3]]).toEqual([first, first]);
  await plan(mixedShop(), { ...PRICES, ...MONDAY, price: 9 });
  expect(await plan(mixedShop(), { ...PRICES, ...MONDAY })).toEqual(first);
});

describe("on simulated demand", () => {
  // A Saturday sells 1.5 times another day, rain 0.7 times and a promotion 1.4 times.
  const DAYS = 740;
  const rain = range(DAYS + 1).map((day) => Number((day * 7) % 10 < 3 || day === DAYS));
  const promotion = range(DAYS + 1).map((day) => Number(day % 11 < 2 || day === DAYS));
  const rate = (day) => 60 * (day % 7 === 5 ? 1.5 : 1) * 0.7 ** rain[day] * 1.4 ** promotion[day];
  const draw = poissons(2);
  const sold = (day) => (day < DAYS ? draw(rate(day)) : null);
  const sales = daily(DAYS + 1, { a: sold, b: sold, c: sold, d: sold });
  for (const series of sales.series) series.promotion = promotion;
  sales.drivers = [{ name: "Rain", values: rain }];

  test("the effects of a day to come are recovered", async () => {
    const { lines } = await plan(sales, PRICES);
    const factor = (name) =>
      mean(lines.map(({ effects }) => effects.find((effect) => effect.name === name).factor));
    // Over four products, each has a standard error of about 1%, and the forecast one of 2.4%.
    expect(Math.abs(factor("Rain") / 0.7 - 1)).toBeLessThan(0.05);
    expect(Math.abs(factor("promotion") / 1.4 - 1)).toBeLessThan(0.05);
    expect(Math.abs(factor("weekday") / 1.5 ** (6 / 7) - 1)).toBeLessThan(0.05);
    expect(Math.abs(mean(lines.map(({ demand }) => demand.mean)) / rate(DAYS) - 1)).toBeLessThan(
      0.08,
    );
  });

  test("the range holds 80% of the next days' sales", async () => {
    const held = [];
    for (const { name } of sales.series) {
      for (const { sold, forecast } of (await explain(sales, name, PRICES)).past) {
        held.push(Number(forecast.low <= sold && sold <= forecast.high));
      }
    }
    // The standard error is 1.8 points, and whole ends add about 2.
    expect(held).toHaveLength(480);
    expect(Math.abs(mean(held) - 0.82)).toBeLessThan(0.055);
  });
});

describe("an odd history gives a sane order", () => {
  test.each([
    ["constant", () => 30, 200, [30, 33]],
    ["constant in kilograms", () => 2.5, 200, [2.4, 2.8]],
    ["one figure long", () => 12, 1, [6, 30]],
    [
      "back after years of zeros",
      (day) => (day < 30 || day > 800 ? around(20)(day) : 0),
      815,
      [18, 45],
    ],
    [
      "with a party order of 45 times the usual",
      (day) => (day === 57 ? 1125 : around(20)(day)),
      60,
      [20, 50],
    ],
    ["of billions", (day) => 1e9 * around(20)(day), 60, [2e10, 3.5e10]],
  ])("%s", async (_, sold, days, [least, most]) => {
    const line = await lineOf(daily(days, { bun: sold }));
    expect(line.order).toBeGreaterThanOrEqual(least);
    expect(line.order).toBeLessThanOrEqual(most);
    expect(JSON.parse(JSON.stringify(line))).toEqual(line);
  });

  test("of 0, and no speck, for goods by weight that hardly ever sell", async () => {
    const sales = daily(150, { ham: (day) => (day === 20 ? 0.37 : 0) });
    const options = { price: 1.05, unitCost: 1, guard: "profit", shelfLife: 5, leadTime: 4 };
    const { products, failed } = await backtest(sales, { ...options, caution: 0.95 });
    expect(products[0].orders).toContain(0);
    expect(products[0].orders.filter((order) => order > 0 && order < 1e-12)).toEqual([]);
    expect(failed).toEqual([]);
  });

  test("ten years before the date", async () => {
    const { order } = await lineOf(daily(200, { bun: around(20) }), { date: dayAt(3850) });
    expect(order).toBeGreaterThan(15);
    expect(order).toBeLessThan(45);
  });

  test.each([0, null])("or none and a note, if every figure is %s", async (figure) => {
    const line = await lineOf(daily(30, { bun: () => figure }));
    expect(line).toMatchObject({ order: null, demand: null, notes: [{ code: "no-history" }] });
  });
});

describe("an explanation", () => {
  test.each([
    ["bread", {}],
    ["ham", { guard: "profit" }],
    ["bread", { model: "look-back" }],
    ["tart", { model: "look-back", family: "empirical" }],
  ])("of %s with %j agrees with the plan", async (name, own) => {
    const options = { ...PRICES, ...own };
    const { lines } = await plan(mixedShop(), options);
    const { line, ahead, outcomes, demands, problem } = await explain(mixedShop(), name, options);
    expect(line).toEqual(lines.find((planned) => planned.name === name));
    expect(ahead[0]).toEqual({ date: dayAt(100), forecast: line.demand, effects: line.effects });
    expect(ahead.filter(({ forecast }) => !forecast)).toMatchObject([{ date: dayAt(104) }]);
    expect(dro.solve(problem).x).toBeCloseTo(line.order, 6);
    expect(line).toMatchObject(outcomes.find(({ order }) => order === line.order));

    const hasDensity = ["normal", "gamma"].includes(problem.nominal.type);
    const width = (k) =>
      hasDensity ? (demands[k + 1] ?? demands[k]).demand - demands[k].demand : 1;
    const integral = (f) => sum(demands.map((point, k) => f(point) * width(k)));
    // The far tails are left off, and hold under 1%.
    expect(Math.abs(integral(({ fitted }) => fitted) - 1)).toBeLessThan(0.01);
    expect(Math.abs(integral(({ worst }) => worst) - 1)).toBeLessThan(0.01);
    expect(integral(({ demand, worst, fitted }) => demand * (worst - fitted))).toBeLessThan(0);
  });

  test("has curves for counts that are too many to list", async () => {
    const sales = daily(30, { bolt: (day) => 1e6 * (day % 4) });
    const { demands } = await explain(sales, "bolt", PRICES);
    expect(demands.length).toBeGreaterThan(20);
    expect(demands.at(-1).demand).toBeGreaterThan(3e6);
  });

  test("has for each past day the forecast that a plan for that day makes", async () => {
    const { past } = await explain(mixedShop(), "bread", PRICES);
    expect(past[0].forecast).toBeNull();
    expect(past[70].forecast).toEqual((await lineOf(mixedShop(), { date: past[70].date })).demand);
  });
});
