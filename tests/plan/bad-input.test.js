import { backtest, DroError, explain, plan, planLimits } from "dro-bas/plan";
import { describe, expect, test } from "vitest";
import { around, daily, dayAt, PRICES, range, undated } from "./support.js";

const good = daily(3, { Rye: around(5) });
const withSeries = (own) => ({ ...good, series: [{ ...good.series[0], ...own }] });
const refusal = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe.each([
  ["plan", plan],
  ["backtest", backtest],
])("%s refuses", (_, call) => {
  async function expectRefusal(sales, options, field, code = "INVALID_ARGUMENT") {
    const error = await refusal(call(sales, { ...PRICES, ...options }));
    expect(error).toBeInstanceOf(DroError);
    expect(error).toMatchObject({
      code,
      field,
      message: expect.stringContaining(field.replace(/^dates.*/, "dates")),
    });
    return error.message;
  }

  test.each([
    ["series[0].values[1]", withSeries({ values: [1, Number.NaN, 2] }), {}],
    ["series[0].values[2]", withSeries({ values: [1, 2, "3"] }), {}],
    ["series[0].values", withSeries({ values: [1, 2] }), {}],
    ["series[0].promotion[0]", withSeries({ promotion: [2, 0, 0] }), {}],
    ["series[0].price[1]", withSeries({ price: [1, -1, 1] }), {}],
    ["series[0].soldOut[0]", withSeries({ soldOut: ["yes", false, false] }), {}],
    ["series[0].soldout", withSeries({ soldout: [true, false, false] }), {}],
    ["products.Rye.price", good, { products: { Rye: { price: -1 } } }],
    ["products.Rye.cover", good, { products: { Rye: { cover: 1.5 } } }],
    ["products.Rye.budget", good, { products: { Rye: { budget: 5 } } }],
    ["products.Rye.order", good, { products: { Rye: { order: null } } }],
    ["unitCost", good, { unitCost: undefined }],
  ])("%s, and names the product", async (field, sales, options) => {
    expect(await expectRefusal(sales, options, field)).toContain('"Rye"');
  });

  test.each([
    ["sales", null],
    ["series", { dates: null, series: [] }],
    ["dates", { series: good.series }],
    ["dates[1]", { ...good, dates: ["2024-02-28", "2024-02-30", "2024-03-01"] }],
    ["dates[2]", { ...good, dates: [dayAt(0), dayAt(1), dayAt(1)] }],
    ["series[1].name", { ...good, series: [...good.series, ...good.series] }],
    ["drivers[0].values", { ...good, drivers: [{ name: "Rain", values: [1] }] }],
    ["driver", { ...good, driver: [] }],
  ])("sales with a bad %s", (field, sales) => expectRefusal(sales, {}, field));

  test.each([
    ["caution", 1],
    ["guard", "waste"],
    ["budget", -1],
    ["serviceLevel", 95],
    ["shelfLife", 0],
    ["leadTime", -1],
    ["onHand", Infinity],
    ["packSize", "6"],
    ["leftOut", 1],
    ["date", "3 May"],
    ["closed", "2024-01-04"],
    ["lookBack", 4],
    ["family", "normal"],
    ["order", 4],
    ["products", new Map()],
    ["signal", {}],
    ["onProgress", true],
    ["wasm", 5],
    ["prize", 3],
  ])("%s: %j", (field, value) => expectRefusal(good, { [field]: value }, field));

  test("options that could have no effect", async () => {
    const error = await refusal(call(good, { ...PRICES, products: { rye: {} } }));
    expect(error).toMatchObject({
      field: "products.rye",
      message: expect.stringContaining('"rye"'),
    });
    await expectRefusal(undated([1, 2]), { date: dayAt(0) }, "date");
    await expectRefusal(undated([1, 2]), { closed: [dayAt(0)] }, "closed");
    expect(await refusal(call(good, PRICES, { caution: 0 }))).toMatchObject({ field: "caution" });
  });

  test("more than the limits", async () => {
    const named = (count, values) => range(count).map((k) => ({ name: `${k}`, values }));
    const over = (sales, field) => expectRefusal(sales, {}, field, "LIMIT_EXCEEDED");
    await over({ dates: null, series: named(planLimits.products + 1, [1]) }, "series");
    await over({ ...good, drivers: named(planLimits.drivers + 1, [1, 2, 3]) }, "drivers");
    const dates = (last) => [dayAt(0), dayAt(1), dayAt(last)];
    await over({ ...good, dates: dates(planLimits.periods) }, "dates");
    await over({ dates: dates(50_000), series: named(1000, [1, 2, 3]) }, "series");
  });
});

test("explain refuses a name that no series has", async () => {
  expect(await refusal(explain(good, "Spelt", PRICES))).toMatchObject({ field: "name" });
});

test("typed arrays, and products named like an object's own members, are taken", async () => {
  const series = ["constructor", "__proto__"].map((name) => ({
    name,
    values: Float64Array.of(5, 10, 15),
  }));
  const { lines } = await plan(
    { dates: null, series },
    { ...PRICES, products: JSON.parse('{"__proto__": {"order": 2}}') },
  );
  expect(lines.map(({ suggested }) => suggested !== null)).toEqual([false, true]);
});

test("a price too small to compute with fails its own line only", async () => {
  const sales = daily(20, { dust: around(5), bread: around(30) });
  const options = { ...PRICES, products: { dust: { price: 3e-200, unitCost: 1e-200 } } };
  const { lines } = await plan(sales, options);
  expect(lines[0]).toMatchObject({ order: null, notes: [{ code: "failed" }] });
  expect(lines[1].order).toBeGreaterThan(30);
  expect((await backtest(sales, options)).failed).toEqual(["dust"]);
});
