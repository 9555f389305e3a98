import { readRows } from "dro-bas/data";
import { describe, expect, test } from "vitest";
import { itemsOf } from "../../../web/site/planner/order/items.ts";
import {
  isPriceList,
  priceListCsv,
  readPriceList,
} from "../../../web/site/planner/order/price-list.ts";
import { dailyCsv, dayAt, settingsWith, shopFrom, stored } from "./shop.js";

const cells = (text) => readRows(new Blob([text]));

describe("a price list", () => {
  const names = ["Crème brûlée", "Cola", "Bun", "=1+1"];
  const series = [
    ...names.map((name) => ({ name })),
    ...["Small", "Large"].map((size) => ({ name: `Loaf · ${size}`, formerly: ["Loaf"] })),
  ];
  const read = async (text, period = "day") => readPriceList(await cells(text), series, period);

  test("is matched by its headings, and names what it could not use", async () => {
    const list = await read(
      "Vendor;Item;Cost (€);Selling price;Shelf life;Aisle\nA;creme  BRULEE;1,25;4,50;3 days;1\nB;Cola;0,7;two;keeps;2\nB;Fanta;1;2;;2",
    );
    expect(Object.fromEntries(list.products)).toEqual({
      "Crème brûlée": { supplier: "A", unitCost: 1.25, price: 4.5, shelfLife: 3 },
      Cola: { supplier: "B", unitCost: 0.7, shelfLife: "keeps" },
    });
    expect(list).toMatchObject({ unmatched: new Set(["Fanta"]), unused: ["Aisle"] });
    expect([...list.problems]).toEqual([expect.stringContaining("Cola, Selling price: “two”")]);
  });

  test("without headings has the documented order", async () => {
    const { products } = await read("Bun\t2\t0.5\t6\t2\tMill\t4\nCola\t2.2\t\t\t\t\t");
    expect(Object.fromEntries(products)).toEqual({
      Bun: { price: 2, unitCost: 0.5, packSize: 6, shelfLife: 2, supplier: "Mill", onHand: 4 },
      Cola: { price: 2.2 },
    });
  });

  test("with headings that it does not know says what it took the columns for", async () => {
    const { problems } = await read("Artikel;EK;VK\nBun;1;2");
    expect([...problems]).toEqual([expect.stringContaining("taken as product, price, cost.")]);
  });

  test.each([
    ["day", "shelf life,lead time", "2 weeks,3", 14, 3],
    ["week", "shelf life,lead time", "20 days,3 days", 2, 1],
    ["week", "Shelf life (days),Lead time in days", "3,14", 1, 2],
    ["month", "shelf life,lead time", "2 years,1", 24, 1],
  ])(
    "counts times in the sales' periods: by %s, %s are %s",
    async (period, heads, row, shelfLife, leadTime) => {
      const { products } = await read(`product,${heads}\nBun,${row}`, period);
      expect(products.get("Bun")).toEqual({ shelfLife, leadTime });
    },
  );

  test("gives a line to all of a product's sizes, unless one has its own", async () => {
    const { products } = await read("product,price,pack\nLoaf · Large,5,\nloaf,3,6");
    expect(Object.fromEntries(products)).toEqual({
      "Loaf · Small": { price: 3, packSize: 6 },
      "Loaf · Large": { price: 5, packSize: 6 },
    });
  });

  test("never guesses whether 1,200 is a thousand", async () => {
    const { products, problems } = await read('product,price\nBun,"1,200"\nCola,2.50');
    expect([products.get("Bun"), problems.size]).toEqual([{}, 1]);
  });

  test("reads back as it was downloaded, and as the stored sample was", async () => {
    const products = {
      "Crème brûlée": {
        price: 1.125,
        unitCost: 0.5,
        leftoverValue: -0.1,
        shelfLife: 2,
        leftOut: true,
      },
      Cola: { packSize: 24, shelfLife: "keeps", leadTime: 2, cover: 7, serviceLevel: 0.975 },
      Bun: {},
      "=1+1": { supplier: "@home", leftOut: false },
    };
    const shop = await shopFrom(
      dailyCsv(3, Object.fromEntries(names.map((name) => [name, () => 4]))),
    );
    const settings = settingsWith({ products });
    for (const csv of [
      priceListCsv(itemsOf(shop, settings, dayAt(3)), settings),
      stored("price-list-v1.csv"),
    ]) {
      const list = await read(csv);
      expect(Object.fromEntries(list.products)).toEqual(products);
      expect([...list.unmatched, ...list.unused, ...list.problems]).toEqual([]);
    }
  });

  test.each([
    ["Product,Price,Cost", true],
    ["Item,SKU,Supplier", true],
    ["Date,Item,Price", false],
    ["Item,Qty,Price", false],
    ["Product,Price,Jan,Feb,Mar", false],
    ["Bun,Cola", false],
    ["Item,Price\nBun,2\nBun,2\nBun,2", false],
  ])("is told from sales by %j", (text, expected) => {
    expect(isPriceList(text.split("\n").map((row) => row.split(",")))).toBe(expected);
  });
});
