import { describe, expect, test } from "vitest";
import { contents, march, read } from "./support.js";

describe("names", () => {
  test("products that sound like other columns stay products", async () => {
    const names = [
      "Date loaf",
      "Dates",
      "Half price cake",
      "Total Greek yoghurt",
      "Dim Sum",
      "Product A",
      "Item 1",
      "No 5",
      "Steak tips",
      "Orders",
      "Mars",
      "Bonbon",
      "Bonnet",
      "Pain",
    ];
    const wide = [
      `date,${names}`,
      ...march(14, 15).map((day) => `${day},${names.map((_, n) => n * n + 1)}`),
    ];
    expect((await read(wide)).series.map(({ name }) => name)).toEqual(names);
    const long = ["date,item,qty", ...names.map((name) => `2024-03-14,${name},1`)];
    expect((await read(long)).series.map(({ name }) => name)).toEqual(names.toSorted());
  });

  test("are trimmed, but otherwise as written", async () => {
    const names = [
      "007",
      "7",
      "7.0",
      "=1+1",
      "<b>x</b>",
      "__proto__",
      "bread",
      "Bread",
      "n/a",
      "NONE",
    ];
    const file = ["date;product;qty", ...names.map((name) => `2024-03-14; ${name} ;1`)];
    const { series, notes } = await read(file);
    expect(series.map(({ name }) => name).toSorted()).toEqual(names.toSorted());
    expect(notes.join()).toContain('"Bread" beside "bread"');
  });

  test("codes name the products, with or without a header", async () => {
    const rows = ["2024-03-14,007,5", "2024-03-14,7,2", "2024-03-15,007,1", "2024-03-15,7,4"];
    const expected = { dates: march(14, 15), "007": [5, 1], 7: [2, 4] };
    for (const header of ["date,item,sales", "date,sku,qty", "date,code,qty", ""]) {
      expect(await contents([header, ...rows])).toEqual(expected);
    }
    expect(await contents(["date,007,7", "2024-03-14,5,2", "2024-03-15,1,4"])).toEqual(expected);
    expect(await contents([",007,7", "2024-03-14,5,2", "2024-03-15,1,4"])).toEqual(expected);
  });

  test("a repeated name takes its group's, or a number", async () => {
    const grouped = [",Bread,,Cake,", "Date,Qty,Revenue,Qty,Revenue", "2024-03-14,5,10,2,6"];
    expect(await contents(grouped)).toEqual({
      dates: march(14),
      "Bread Qty": [5],
      "Cake Qty": [2],
    });
    expect(await contents("Roll,Roll\n1,2\n5,4")).toEqual({
      dates: null,
      Roll: [1, 5],
      "Roll (2)": [2, 4],
    });
  });
});
