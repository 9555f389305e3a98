import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  addPeriods,
  localDay,
  missingDates,
  periodStart,
} from "../../../web/site/planner/shop/calendar.ts";
import { markedSales, withMark, withSellOuts } from "../../../web/site/planner/shop/marks.ts";
import { addSales, findMismatch, setFigures } from "../../../web/site/planner/shop/merge.ts";
import { isLog } from "../../../web/site/planner/shop/shop.ts";
import { isShopFile, readShopFile, shopFile } from "../../../web/site/planner/shop/shop-file.ts";
import { readFile } from "../../../web/site/planner/worker/read.ts";
import { around, dailyCsv, dayAt, salesFrom, shopFrom, stored } from "./shop.js";

const figures = ({ series }) =>
  Object.fromEntries(series.map(({ name, values }) => [name, values]));
const read = (csv, recipe) => readFile({ file: new File([csv], "a.csv"), options: {}, recipe });
const tillLog = (sales) =>
  ["Date,Item", ...sales.map(([day, item]) => `${dayAt(day)},${item}`)].join("\n");

describe("adding sales", () => {
  test("two overlapping exports of a till give the same history as one export of it all", async () => {
    const sale = fc.tuple(fc.nat(9), fc.constantFrom("Bun", "Pie", "Jam", "Ham"));
    const everyDay = [...Array(20).keys()].map((index) => [index >> 1, "Tea"]);
    const property = fc.asyncProperty(
      fc.array(sale),
      fc.nat(8),
      fc.nat(4),
      async (more, end, overlap) => {
        const sales = [...everyDay, ...more].sort(([a], [b]) => a - b);
        const first = await shopFrom(tillLog(sales.filter(([day]) => day <= end)));
        const second = await salesFrom(tillLog(sales.filter(([day]) => day > end - overlap)));
        const { shop, newDates, changedDates } = addSales(first, second);
        const count = (name) =>
          shop.sales.dates.map(
            (_, day) => sales.filter((s) => s[0] === day && s[1] === name).length,
          );
        const names = [...new Set(sales.map(([, name]) => name))];
        expect(figures(shop.sales)).toEqual(
          Object.fromEntries(names.map((name) => [name, count(name)])),
        );
        expect([newDates.length, changedDates]).toEqual([9 - end, []]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("a later figure replaces an earlier one, an empty cell does not, and it is said", async () => {
    const shop = await shopFrom(dailyCsv(3, { Bun: () => 5, Pie: () => 2 }));
    const later = await salesFrom(`date,Bun,Tea\n${dayAt(1)},,7\n${dayAt(2)},9,7\n${dayAt(3)},8,7`);
    const added = addSales(shop, later);
    expect(figures(added.shop.sales)).toEqual({
      Bun: [5, 5, 9, 8],
      Pie: [2, 2, 2, null],
      Tea: [null, 7, 7, 7],
    });
    expect(added).toMatchObject({
      newDates: [dayAt(3)],
      changedDates: [dayAt(2)],
      newProducts: ["Tea"],
    });
    expect(figures(shop.sales).Bun).toEqual([5, 5, 5]);
  });

  test("a log that starts in the middle of a day does not replace the whole of it", async () => {
    const sales = [0, 1, 2, 3].flatMap((day) =>
      ["Bun", "Bun", "Tea", "Bun"].map((item) => [day, item]),
    );
    const shop = await shopFrom(tillLog(sales.slice(0, 10)));
    const { sales: later, source } = await read(tillLog(sales.slice(7)));
    const added = addSales(shop, later, isLog(source));
    expect(figures(added.shop.sales)).toEqual({ Bun: [3, 3, 3, 3], Tea: [1, 1, 1, 1] });
    expect([added.partDates, added.changedDates]).toEqual([[dayAt(1)], [dayAt(2)]]);
    expect(isLog((await read(`Date,Item,Qty\n${dayAt(1)} 00:00:00,Bun,2`)).source)).toBe(false);
  });

  test("one more day is read as the history was, though it cannot show as much", async () => {
    const row = (day) =>
      `${day + 1}/2/2024,${around(30)(day)},${day % 7},${around(30)(day) + (day % 7)}`;
    const file = (days) => ["Date,Bun,Pie,Both", ...days.map(row)].join("\n");
    const { sales } = await read(file([...Array(20).keys()]));
    const day = (await read(file([2]), sales.recipe)).sales;
    expect([day.dates, figures(day)]).toEqual([["2024-02-03"], { Bun: [40], Pie: [2] }]);
    const other = await read(dailyCsv(2, { Tea: () => 4 }), sales.recipe);
    expect(figures(other.sales)).toEqual({ Tea: [4, 4] });
  });

  test("a renamed product keeps its history and its marks", async () => {
    const key = { date: dayAt(0), kind: "soldOut", name: "Roll" };
    const shop = withMark(await shopFrom(dailyCsv(2, { Roll: () => 5 })), key, true);
    const later = await salesFrom(dailyCsv(4, { Bun: () => 6 }, (day) => day > 1));
    later.series[0].formerly = ["Roll"];
    const { sales, marks } = addSales(shop, later).shop;
    expect([figures(sales), marks[0].name]).toEqual([{ Bun: [5, 5, 6, 6] }, "Bun"]);
  });

  const weekly = (first) => dailyCsv(30, { Bun: () => 50 }, (day) => day % 7 === first);
  test.each([
    [undefined, weekly(0), `date,Bun\n${dayAt(35)},40`],
    ["other-periods", weekly(0), `date,Bun\n${dayAt(34)},40`],
    ["other-periods", weekly(0), weekly(3)],
    ["other-periods", dailyCsv(9, { Bun: () => 5 }), weekly(0)],
    ["other-products", weekly(0), weekly(0).replace("Bun", "Nail")],
    ["undated", weekly(0), "Bun\n4\n5\n6"],
  ])("the mismatch is %s (%#)", async (mismatch, earlier, later) => {
    expect(findMismatch(await salesFrom(earlier), await salesFrom(later))).toBe(mismatch);
  });

  test("typed figures make a day, correct one, or add an undated row", async () => {
    const sales = await salesFrom(dailyCsv(2, { Bun: () => 5, Pie: () => 2 }));
    const typed = new Map(Object.entries({ Bun: 7, Tea: 1 }));
    expect(figures(setFigures(sales, dayAt(2), typed))).toEqual({
      Bun: [5, 5, 7],
      Pie: [2, 2, null],
      Tea: [null, null, 1],
    });
    expect(figures(setFigures(sales, dayAt(0), typed))).toEqual({
      Bun: [7, 5],
      Pie: [2, 2],
      Tea: [1, null],
    });
    const undated = setFigures(await salesFrom("Bun\n4\n5\n6"), null, typed);
    expect(figures(undated)).toEqual({ Bun: [4, 5, 6, 7], Tea: [null, null, null, 1] });
  });
});

test("marks become rows, drivers, promotions and sell-outs, and can be taken back", () => {
  const { shop } = readShopFile(stored("shop-v1.json"));
  const closed = withMark(shop, { date: dayAt(1), kind: "closed", name: "" }, true);
  const { dates, series, drivers } = markedSales(closed, "zero");
  expect(dates).toEqual([0, 1, 2, 3, 4, 5].map(dayAt));
  expect(series[0]).toMatchObject({
    values: [12, null, 0, 9, null, null],
    promotion: [0, 1, null, 0, 0, null],
    soldOut: [false, true, null, true, null, null],
  });
  expect(drivers[1]).toEqual({ name: "Special day", values: [1, 0, 0, 0, 0, 0] });
  expect(withMark(closed, { date: dayAt(1), kind: "closed", name: "" }, false)).toEqual(shop);
});

test("the days that stopped at one figure are marked as sold out together, and unmarked", async () => {
  const shop = await shopFrom(dailyCsv(4, { Bun: (day) => [24, 9, 24, 20][day], Pie: () => 24 }));
  const marked = withSellOuts(shop, "Bun", 24);
  const { series } = markedSales(marked, "closed");
  expect(series.map(({ soldOut }) => soldOut)).toEqual([[true, false, true, false], undefined]);
  expect(withSellOuts(marked, "Bun", null)).toEqual(shop);
});

describe("the copy of a shop", () => {
  const text = stored("shop-v1.json");
  const edited = (edit) => {
    const copy = JSON.parse(text);
    edit(copy, copy.shop.sales);
    return JSON.stringify(copy);
  };

  test("version 1 is read in full, and what is written reads back", async () => {
    const { shop, settings } = readShopFile(text);
    expect(shop).toEqual(JSON.parse(text).shop);
    expect([settings.price, settings.products.get("Bun")]).toEqual([4, { packSize: 6 }]);
    expect(readShopFile(shopFile(shop, settings))).toEqual({ shop, settings });
    expect(await isShopFile(new Blob([text]))).toBe(true);
  });

  test.each([
    ["cut short", text.slice(0, 400), /damaged/],
    ["with a figure missing", edited((_, sales) => sales.series[0].price.pop()), /damaged/],
    ["with a figure as text", edited((_, sales) => sales.series[0].values.fill("7")), /damaged/],
    ["with dates out of order", edited((_, sales) => sales.dates.reverse()), /damaged/],
    ["with 31 February", edited((_, sales) => sales.dates.splice(3, 1, "2024-02-31")), /damaged/],
    ["with a product twice", edited((_, sales) => sales.series.push(sales.series[0])), /damaged/],
    ["with a bad price", edited((copy) => Object.assign(copy.settings, { price: -1 })), /damaged/],
    ["from a later version", edited((copy) => Object.assign(copy, { version: 2 })), /newer/],
  ])("%s is refused whole", (_, broken, message) => {
    expect(() => readShopFile(broken)).toThrow(message);
  });
});

test("the calendar steps by the file's period, and today is the day on the wall", () => {
  expect(addPeriods("quarter", "2024-10-01", 1)).toBe("2025-01-01");
  expect(periodStart("month", "2024-01-01", "2024-03-29")).toBe("2024-03-01");
  expect(periodStart("week", "2024-01-08", "2024-01-07")).toBe("2024-01-01");
  expect(missingDates("month", ["2023-12-01", "2024-03-01"])).toEqual(["2024-01-01", "2024-02-01"]);
  expect(missingDates("week", ["2024-12-23", "2025-01-01", "2025-01-15"])).toEqual(["2025-01-08"]);
  expect([0, 23].map((hour) => localDay(new Date(2024, 2, 31, hour, 30)))).toEqual([
    "2024-03-31",
    "2024-03-31",
  ]);
});
