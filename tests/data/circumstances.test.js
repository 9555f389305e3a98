import { plan } from "dro-bas/plan";
import { describe, expect, test } from "vitest";
import { writeExport } from "./shops/export-file.js";
import { lines, march, notes, outcomes, read } from "./support.js";

// Drivers, promotions, prices and sell-outs.

const LONG = lines(`Date,Item,Sold,Price,Promo,Stock,Rain,Weekday
  2024-03-14,Bread,5,2.50,no,3,0,Thu
  2024-03-14,Cake,2,4.00,yes,0,0,Thu
  2024-03-15,Bread,7,2.00,yes,0,1.5,Fri
  2024-03-15,Cake,1,4.00,no,6,1.5,Fri`);

const WIDE =
  lines(`Date,Bread,Bread price,Bread promo,Bread stock,Cake,Cake price,Cake promo,Cake stock,Rain
  2024-03-14,5,2.50,0,3,2,4.00,1,0,0
  2024-03-15,7,2.00,1,0,1,4.00,0,6,1.5`);

test.each([
  ["a row", LONG],
  ["a column", WIDE],
])("with %s for each product, each comes out in step with the dates", async (_, file) => {
  const { series, drivers } = await read(file);
  expect(series).toEqual([
    { name: "Bread", values: [5, 7], price: [2.5, 2], promotion: [0, 1], soldOut: [false, true] },
    { name: "Cake", values: [2, 1], price: [4, 4], promotion: [1, 0], soldOut: [true, false] },
  ]);
  expect(drivers).toEqual([{ name: "Rain", values: [0, 1.5] }]);
});

test.each([
  [{ price: null }, "price"],
  [{ promotion: null }, "promotion"],
  [{ stock: null }, "soldOut"],
])("%j leaves out each series' %s", async (options, field) => {
  for (const file of [LONG, WIDE]) {
    const { series } = await read(file, options);
    expect(series.map(({ name }) => name)).toEqual(["Bread", "Cake"]);
    expect(series[0]).not.toHaveProperty(field);
  }
});

test("options name the columns that no name or value gives away", async () => {
  const file = LONG.replace(/^.*/, "Date,Item,Sold,A,B,C,D,E");
  const options = { price: "A", promotion: "B", stock: "C", drivers: ["D"] };
  const { series, drivers } = await read(file, options);
  expect(series).toEqual((await read(LONG)).series);
  expect(drivers).toEqual([{ name: "D", values: [0, 1.5] }]);
  expect(await read(LONG, { drivers: [] })).not.toHaveProperty("drivers");
});

describe("prices", () => {
  const pricesIn = async (file) => (await read(lines(file))).series.map(({ price }) => price);

  test("a day's price is the mean of what was paid, less refunds", async () => {
    const file = `Date,Item,Qty,Price
      2024-03-14,Tea,3,2.00
      2024-03-14,Tea,1,4.00
      2024-03-14,Tea,-1,9.00`;
    expect(await pricesIn(file)).toEqual([[(3 * 2 + 4) / 4]]);
  });

  test("an amount is divided by its quantity, and a cost is no price", async () => {
    const file = `Date,Item,Qty,Unit cost,Revenue
      2024-03-14,Tea,3,1.00,7.50
      2024-03-15,Tea,2,1.00,5.00
      2024-03-16,Tea,4,1.00,10.00`;
    expect(await pricesIn(file)).toEqual([[2.5, 2.5, 2.5]]);
  });
});

describe("sell-outs", () => {
  const soldOutIn = async (file) => (await read(lines(file))).series[0].soldOut;

  test("the stock after a day's last sale decides, in whatever order the rows come", async () => {
    const file = `Date,Item,Qty,Stock
      2024-03-14 16:00,Tea,1,9
      2024-03-14 09:00,Tea,2,0
      2024-03-15 17:00,Tea,4,0
      2024-03-15 08:00,Tea,5,4`;
    expect(await soldOutIn(file)).toEqual([false, true]);
  });

  test.each([
    ["Sold out", "yes", "no"],
    ["Ausverkauft", "x", ""],
    ["In stock", "no", "yes"],
    ["Left", "0", "4"],
  ])("%s: %j, and not %j", async (name, out, left) => {
    const file = `Date,Item,Qty,${name}\n2024-03-14,Tea,8,${out}\n2024-03-15,Tea,5,${left}`;
    expect(await soldOutIn(file)).toEqual([true, false]);
  });

  test("a column of any name is the stock if it falls by what was sold", async () => {
    const { file, shop } = writeExport("days", "A=date; B=product; C=stock; D=quantity");
    const { soldOut } = (await read(file)).series.find(({ name }) => name === "Rye");
    const rows = shop.rows.filter(({ product }) => product === "Rye");
    expect(soldOut).toEqual(rows.map(({ stock }) => stock === 0));
  });
});

describe("drivers", () => {
  test("what all products share on a day is a driver, unless it repeats the calendar", async () => {
    const columns = `A=date; B=product; C=quantity; D=temperature; E=holiday; F=weekend;
      G=weekdayNumber; H=month; I=weekday`;
    const { file, shop } = writeExport("days", columns, { days: 100 });
    expect((await read(file)).drivers).toEqual([
      { name: "D", values: shop.days.map(({ temperature }) => Number(temperature) + 0) },
      { name: "E", values: shop.days.map(({ holiday }) => holiday) },
    ]);
  });

  test("a row of totals, and units in the cells, change nothing", async () => {
    const file = lines(`Date,Tea,PROMO_A,Temperature
      2024-03-14,5,1,9.5°C
      2024-03-15,7,0,-2°C
      2024-03-16,4,1,12°C
      Total,16,2,`);
    expect(await read(file)).toMatchObject({
      series: [{ name: "Tea", values: [5, 7, 4], promotion: [1, 0, 1] }],
      drivers: [{ name: "Temperature", values: [9.5, -2, 12] }],
    });
  });

  test("a number before a unit is read as any other number is", async () => {
    const file = lines(`Date;Tea;Price;Temperature;Rain
      2024-03-14;5;2.50;9.5°C;998 mm
      2024-03-15;7;2.50;−2°C;1,013 mm
      2024-03-16;4;2.50;12°C;0 mm
      2024-03-17;6;2.50;11°C;3 mm
      2024-03-18;9;2.50;10°C;7 mm
      2024-03-19;3;2.50;8°C;2 mm`);
    expect((await read(file)).drivers).toEqual([
      { name: "Temperature", values: [9.5, -2, 12, 11, 10, 8] },
      { name: "Rain", values: [998, 1013, 0, 3, 7, 2] },
    ]);
  });

  test("words become flags, and so do the names of holidays", async () => {
    const file = lines(`Date,Tea,Weather,Holiday
      2024-03-14,5,sunny,
      2024-03-15,7,rain,Founders' Day
      2024-03-16,4,sunny,`);
    expect((await read(file)).drivers).toEqual([
      { name: "Weather: rain", values: [0, 1, 0] },
      { name: "Holiday", values: [0, 1, 0] },
    ]);
  });

  test.each([
    "Date,Tea,Temperature\n2024-03-14,5,9\n2024-03-15,7,8\n2024-03-16,,12",
    "Date,Item,Qty,Temperature\n2024-03-14,Tea,5,9\n2024-03-15,Tea,7,8\n2024-03-16,Tea,,12",
    "Date,Item,Qty,Temperature\n2024-03-14,Tea,5,9\n2024-03-15,Tea,7,8\n2024-03-16,,,12",
    "Item,2024-03-14,2024-03-15,2024-03-16\nTea,5,7,\nTemperature,9,8,12",
  ])("a day ahead keeps its weather, and its sales are unknown: %j", async (file) => {
    expect(await read(file)).toMatchObject({
      dates: march(14, 15, 16),
      series: [{ name: "Tea", values: [5, 7, null] }],
      drivers: [{ name: "Temperature", values: [9, 8, 12] }],
    });
  });

  test("slow sellers and goods sold by weight stay products", async () => {
    const rows = Array.from({ length: 28 }, (_, n) => [
      march(n + 1),
      [20 + (n % 5), n % 2, Number(n === 9), (3 + ((n * 7) % 11) / 4).toFixed(1)],
    ]);
    const results = await outcomes(["Date,Part 1,Part 2,Wedding cake,Cheese", ...rows]);
    expect(results.map(({ series }) => series.length)).toEqual([4]);
  });

  test("past the twenty that plan takes, a note names the rest", async () => {
    const names = Array.from({ length: 22 }, (_, n) => `Temperature ${n + 1}`);
    const rows = [14, 15, 16].map((day) => [march(day), 5, names.map((_, n) => n + day / 10)]);
    const file = [`Date,Tea,${names}`, ...rows];
    expect((await read(file)).drivers).toHaveLength(20);
    expect(await notes(file)).toContain('not "Temperature 21" and "Temperature 22"');
  });
});

test("the result goes into plan as it is", async () => {
  const columns = `Date=date; SKU=sku; Item=product; Size=variant; Sold=quantity; Price=price;
    Promo=promotion; Stock=stock; Temperature=temperature`;
  const { file, shop } = writeExport("days", columns, { days: 60, hasVariants: true });
  const demand = await read(file);
  const planned = await plan(demand, { price: 3, unitCost: 1 });
  expect(planned.lines).toHaveLength(shop.items.length);
  for (const [index, { name, order }] of planned.lines.entries()) {
    expect(name).toBe(demand.series[index].name);
    expect(order).toBeGreaterThan(0);
  }
});
