import { plan } from "dro-bas/plan";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { orderCsv, orderFileName } from "../../../web/site/planner/order/csv.ts";
import {
  itemsOf,
  nextSalesDate,
  planOptions,
  usualDate,
} from "../../../web/site/planner/order/items.ts";
import { bySupplier, orderOf } from "../../../web/site/planner/order/order.ts";
import { withEntries } from "../../../web/site/planner/shop/entries.ts";
import { withMark } from "../../../web/site/planner/shop/marks.ts";
import { forPlan } from "../../../web/site/planner/shop/shop.ts";
import { whyText } from "../../../web/site/planner/words/lines.ts";
import { around, dailyCsv, dayAt, settingsWith, shopFrom, stored } from "./shop.js";

const parse = (csv) => Papa.parse(csv, { skipEmptyLines: true }).data;

async function orderFor(shop, settings, date) {
  const items = itemsOf(shop, settings, date);
  const planned = await plan(forPlan(shop.sales), planOptions(shop, items, settings, date));
  return orderOf(planned, items, settings.caution);
}

describe("the order's CSV", () => {
  // Sales that never vary are ordered exactly and all sold, so the sample can be checked by eye.
  // Spreadsheets are built on it: never edit it. New columns may follow, and notes may be reworded.
  test("keeps the columns and the values of the stored sample", async () => {
    const csv = dailyCsv(56, {
      '"Crème, ""large"""': () => 36,
      "=1+1": () => 20,
      Ham: () => 2.5,
      Cheese: () => 0.3,
      "<b>x</b>": () => 2,
      Quiche: () => 0,
      Skipped: () => 9,
    });
    const products = {
      'Crème, "large"': { price: 6, unitCost: 2, leftoverValue: 0.5, packSize: 12 },
      Ham: { leftoverValue: -0.25 },
      Cheese: { packSize: 0.1 },
      "<b>x</b>": { price: 0.5 },
      Skipped: { leftOut: true },
    };
    const settings = settingsWith({ products, unitCost: 1, model: "look-back", guard: "profit" });
    const order = await orderFor(await shopFrom(csv), settings, dayAt(56));

    const [columns, ...rows] = parse(stored("plan-v1.csv"));
    const [writtenColumns, ...written] = parse(orderCsv(order, bySupplier(order)));
    const notes = columns.indexOf("notes");
    const lasting = (row) => [...row.slice(0, notes), row[notes] !== ""];
    expect(writtenColumns.slice(0, columns.length)).toEqual(columns);
    expect(written.map(lasting)).toEqual(rows.map(lasting));
    expect(orderFileName(order)).toBe("order-plan-2024-02-26.csv");
  });

  test("goes by supplier, with the columns of the second stored sample", async () => {
    const shop = await shopFrom(dailyCsv(28, { Tea: around(50), Bun: around(30), Pie: around(9) }));
    const products = { Bun: { supplier: "Mill & Co" }, Pie: { supplier: "=Farm" } };
    const order = await orderFor(shop, settingsWith({ products }), dayAt(28));
    const [columns, ...rows] = parse(orderCsv(order, bySupplier(order)));
    const [storedColumns] = parse(stored("plan-v2.csv"));
    expect(columns.slice(0, storedColumns.length)).toEqual(storedColumns);
    expect(rows.map((row) => row[columns.indexOf("supplier")])).toEqual([
      "'=Farm",
      "Mill & Co",
      "",
    ]);
    expect(orderFileName(order, "Mill & Co")).toBe("order-plan-2024-01-29-mill-co.csv");
  });
});

describe("the day to order for", async () => {
  const shop = await shopFrom(dailyCsv(28, { Bun: around(30) }));

  test.each([
    ["tomorrow, for sales up to today", 27, 28],
    ["tomorrow, for sales a few days old", 30, 31],
    ["the day after old sales", 400, 28],
    ["the day after sales that run past today", 20, 28],
  ])("is %s", (_, today, planned) => {
    expect(usualDate(shop, settingsWith(), dayAt(today))).toBe(dayAt(planned));
  });

  test.each([
    [27, 27],
    [28, 28],
    [33, 29],
    [400, 29],
  ])("on day %d, with Mondays closed, sales are typed for day %d", (today, typed) => {
    const settings = settingsWith({ closedWeekdays: [1] });
    expect(nextSalesDate(shop, settings, dayAt(today))).toBe(dayAt(typed));
  });

  test("skips closed days", () => {
    const closed = withMark(shop, { date: dayAt(29), kind: "closed", name: "" }, true);
    expect(usualDate(closed, settingsWith({ closedWeekdays: [1] }), dayAt(27))).toBe(dayAt(30));
  });
});

describe("a product's terms", async () => {
  const shop = await shopFrom(dailyCsv(4, { Bun: () => 10, Tea: () => 5 }));
  shop.sales.series[0].price = [2, 2.4000001, null, 9];
  const termsOf = (settings) =>
    itemsOf(shop, settingsWith(settings), dayAt(2)).map(({ terms }) => terms);

  test("take the file's latest price so far, and a share of it as the cost", () => {
    expect(termsOf({ costShare: 0.25 })).toMatchObject([
      { price: 2.4, unitCost: 0.6 },
      { price: 3, unitCost: 0.75 },
    ]);
  });

  test("have a cost in proportion to any price, until one is typed", () => {
    const costs = (settings) => termsOf(settings).map(({ unitCost }) => unitCost);
    expect(costs({ price: 450 })).toEqual([0.8, 150]);
    expect(costs({ products: { Tea: { price: 0.6 } } })).toEqual([0.8, 0.2]);
    expect(costs({ price: 450, unitCost: 100 })).toEqual([0.8, 100]);
  });

  test("put the person's own figures first", () => {
    expect(termsOf({ products: { Bun: { unitCost: 2 } } })[0]).toMatchObject({
      price: 2.4,
      unitCost: 2,
    });
    expect(termsOf({ pricesFromFile: false })[0]).toMatchObject({ price: 3, unitCost: 1 });
  });

  test("carry counted stock on, less what has sold, for as long as it can be sold", () => {
    const entries = Object.entries({ onHand: 25, onOrder: 6, order: 12 });
    const counted = withEntries(
      shop,
      entries.map(([kind, value]) => ({ date: dayAt(1), kind, name: "Bun", value })),
    );
    const stock = (shelfLife, day) =>
      itemsOf(counted, settingsWith({ shelfLife }), dayAt(day))[0].stock;
    expect(stock("keeps", 1)).toEqual({ onHand: 25, onOrder: 6, order: 12 });
    expect(stock("keeps", 3)).toEqual({ onHand: 5, countedFor: dayAt(1) });
    expect(stock("keeps", 4).onHand).toBe(0);
    expect(stock(2, 2).onHand).toBe(15);
    expect(stock(2, 3)).toEqual({});
  });
});

test("the reasons for a forecast are put in words, the largest first", () => {
  const effects = [
    { kind: "season", name: "season", factor: 1.01 },
    { kind: "driver", name: "Rain", factor: 0.9 },
    { kind: "promotion", name: "promotion", factor: 1.25 },
    { kind: "weekday", name: "weekday", factor: 1.4 },
  ];
  expect(whyText(effects, dayAt(5))).toBe(
    "Saturdays sell 40% more; the promotion adds 25%; “Rain” takes off 10%.",
  );
});
