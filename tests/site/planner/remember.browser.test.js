import { readFile } from "node:fs/promises";
import { readDemand } from "dro-bas/data";
import { plan } from "dro-bas/plan";
import { expect, test } from "vitest";
import { dataPath, hasData } from "../../support/data.js";
import {
  BAKERY,
  downloadPlan,
  downloadText,
  drop,
  expectAccessible,
  KEY,
  planned,
  press,
  shows,
  text,
  type,
  usePlanner,
} from "./browser.js";
import { around, dailyCsv, dayAt, stored } from "./shop.js";

const visit = usePlanner();

const saved = (page) => shows(page, "#remember-state", /^Saved\./);
const storedText = (page) => page.evaluate((key) => localStorage.getItem(key), KEY);
const databases = (page) => page.evaluate(() => indexedDB.databases());

async function remember(page, csv) {
  await drop(page, csv);
  await page.getByLabel("Remember on this device").check();
  await saved(page);
}

test.skipIf(!hasData)("two days of the Bread Basket, on a phone", async () => {
  const log = await readFile(dataPath("BreadBasket_DMS.csv"), "utf8");
  const [heading, ...rows] = log.trim().split(/\r?\n/);
  const exported = (from, to) =>
    [heading, ...rows.filter((row) => row >= from && row.slice(0, 10) <= to)].join("\n");

  // Saturday evening: the whole history, one price, and an order for Sunday.
  const page = await visit({ now: "2017-04-08T18:00:00Z", viewport: { width: 390, height: 844 } });
  await remember(page, exported("2016", "2017-04-08"));
  await type(page, "Price", "2.80");
  await type(page, "Cost", "1");
  await expectAccessible(page);
  await type(page, "Order: Bread", "60");
  const sunday = await downloadPlan(page);
  expect(sunday.Bread).toMatchObject({ date: "2017-04-09", order: 60 });
  expect(sunday).not.toHaveProperty("NONE");
  await saved(page);

  // Sunday evening: the page opens on the shop, and takes an export of the last three days.
  await page.clock.setFixedTime("2017-04-09T18:00:00Z");
  await page.reload();
  await planned(page);
  await drop(page, exported("2017-04-07", "2017-04-09"));
  await shows(page, "#intake", "Added 1 day. 2 days that you already had are counted once.");
  await type(page, "In stock: Cake", "2");
  const monday = await downloadPlan(page);

  const options = { price: 2.8, unitCost: 1, products: { Cake: { onHand: 2 } } };
  const { lines } = await plan(await readDemand(new Blob([log])), options);
  const listed = lines.filter(({ name }) => name in monday);
  expect(listed.length).toBeGreaterThan(85);
  expect(listed.map(({ name }) => monday[name].order)).toEqual(listed.map(({ order }) => order));
  expect(monday.Bread).toMatchObject({ date: "2017-04-10", suggested_order: null });

  // Paper gets every order, whatever the search box holds.
  await page.getByLabel("Find a product in the plan").fill("coffee");
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const ordered = Object.values(monday).filter(({ order }) => order > 0);
  expect(await page.locator("tbody tr:visible").count()).toBe(ordered.length);
});

test("a typed day is remembered, goes to another device in one file, and is erased", async () => {
  const page = await visit({ now: `${dayAt(84)}T18:00:00Z` });
  await remember(page, BAKERY);
  await press(page, "Add sales");
  await type(page, "Bread", "4800");
  await press(page, "Save these sales");
  await press(page, "Undo");
  await shows(page, "#file-summary", "over 84 days");
  await press(page, "Add sales");
  await type(page, "Bread", "48");
  await page.getByRole("group", { name: "Sales of Bread" }).getByLabel("Sold out").check();
  await press(page, "Save these sales");
  await type(page, "Price", "4");
  await type(page, "In stock: Bread", "5");
  const order = await downloadPlan(page);
  expect(order.Bread).toMatchObject({ periods_used: 85, on_hand: 5, price: 4 });
  await saved(page);

  // Neither the sample nor another shop's file takes its place.
  await drop(page, dailyCsv(9, { Nails: around(9) }));
  await shows(page, "#intake", "not added");
  await press(page, "Try a synthetic sample");
  await shows(page, "#plan-source", "Synthetic");
  await press(page, "Back to my shop");
  await shows(page, "#plan-source", "sales.csv");
  const copy = await downloadText(page, "Download everything");
  expect(JSON.parse(copy).shop.marks).toEqual([
    { date: dayAt(84), kind: "soldOut", name: "Bread", value: 1 },
  ]);

  const other = await visit({ now: `${dayAt(84)}T19:00:00Z` });
  await drop(other, copy, "shop.json");
  expect(await downloadPlan(other)).toEqual(order);
  expect(await databases(other)).toEqual([]);

  await press(page, "Erase everything");
  await page.locator("#planner").waitFor({ state: "hidden" });
  expect([await databases(page), await storedText(page)]).toEqual([[], null]);
});

test("a page left open moves on a day, and takes the till's undated summary of it", async () => {
  const page = await visit();
  await remember(page, BAKERY);
  await drop(page, "product,shelf life,stock\nBread,keeps,100");
  await press(page, "Done");
  await page.clock.setFixedTime(`${dayAt(84)}T18:00:00Z`);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await shows(page, "#plan-heading", "Tuesday 26 March");

  await drop(page, "Item,Qty\nBread,44\nTart,2");
  expect(await page.getByLabel("Day of these sales").inputValue()).toBe(dayAt(84));
  await press(page, "Add these sales");
  await shows(page, "#plan-notices", "Type in the stock of Bread");
  expect((await downloadPlan(page)).Bread).toMatchObject({ periods_used: 85, on_hand: 100 - 44 });
  await type(page, "In stock: Bread", "56");
  await page.getByText("Type in the stock").waitFor({ state: "hidden" });
});

test("a second tab follows the first, and neither writes over the other", async () => {
  const first = await visit();
  await remember(first, BAKERY);
  const second = await first.context().newPage();
  await second.goto(first.url());
  await type(second, "In stock: Bread", "7");
  await shows(first, "#page-notices", "from another tab");
  expect((await downloadPlan(first)).Bread.on_hand).toBe(7);

  // As if the two saved in the same instant, before either heard of the other.
  await second.evaluate(() => {
    BroadcastChannel.prototype.postMessage = () => {};
  });
  await type(second, "In stock: Bread", "8");
  await saved(second);
  await type(first, "In stock: Bread", "9");
  await shows(first, "#page-notices", "Another tab saved this shop first");
  expect((await downloadPlan(first)).Bread.on_hand).toBe(9);
  await press(first, "Use the other tab’s");
  await saved(first);
  expect((await downloadPlan(first)).Bread.on_hand).toBe(8);
});

test("a full store keeps what it had, says so, and the page keeps the rest", async () => {
  const page = await visit();
  await remember(page, dailyCsv(80, { Bread: around(40) }));
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (key === "revision") throw new DOMException("No room", "QuotaExceededError");
      return put.call(this, value, key);
    };
  });
  await drop(page, BAKERY);
  await shows(page, "#page-notices", "no room");
  await expectAccessible(page);
  expect(JSON.parse(await downloadText(page, "Download a copy")).shop.sales.dates).toHaveLength(84);
  await page.reload();
  await shows(page, "#file-summary", "1 product over 80 days");
});

test("a browser that refuses storage still plans, and says so when asked to remember", async () => {
  const page = await visit({
    before: () => Object.defineProperty(window, "indexedDB", { value: undefined }),
  });
  await drop(page, BAKERY);
  await page.getByLabel("Remember on this device").check();
  await shows(page, "#page-notices", "refused to save");
  expect(Object.keys(await downloadPlan(page))).toEqual(["Bread", "Tart"]);
});

test("released settings give the released order until the forecaster is taken, and sales are not stored", async () => {
  const page = await visit();
  await page.evaluate(
    ([key, value]) => localStorage.setItem(key, value),
    [KEY, stored("settings-v1.json")],
  );
  await page.reload();
  await drop(page, BAKERY);
  // What release 154ef48 downloads for this file with these settings.
  expect((await downloadPlan(page)).Bread).toMatchObject({
    order: 47,
    expected_profit: 141.21,
    worst_case_profit: 138.09,
    model: "normal",
    periods_used: 42,
  });
  await press(page, "Use the forecaster");
  await type(page, "Cost", "1,200");
  expect(await text(page, "#basics")).toContain("Type 1200 or 1.200.");

  await page.reload();
  expect([await page.locator("#planner").isVisible(), await databases(page)]).toEqual([false, []]);
  await drop(page, BAKERY);
  expect((await downloadPlan(page)).Bread).toMatchObject({
    model: "negative-binomial",
    unit_cost: 1.25,
  });
  expect(await text(page, "#plan-notices")).not.toContain("forecaster");
  expect(JSON.parse(await storedText(page))).toMatchObject({
    ...JSON.parse(stored("settings-v1.json")),
    version: 2,
  });
});

test("settings and sales from a later version are kept until the person replaces them", async () => {
  const later = '{"version":99,"price":{"amount":5}}';
  const page = await visit();
  await remember(page, BAKERY);
  await page.evaluate(
    async ([key, value]) => {
      localStorage.setItem(key, value);
      const request = indexedDB.open("dro-bas.planner");
      await new Promise((resolve) => request.addEventListener("success", resolve));
      const transaction = request.result.transaction("shop", "readwrite");
      transaction.objectStore("shop").put(99, "version");
      await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    },
    [KEY, later],
  );
  await page.reload();
  await drop(page, dailyCsv(9, { Bread: around(9) }));
  await type(page, "Price", "7");
  expect(await storedText(page)).toBe(later);
  expect(await downloadText(page, "Download the saved settings")).toBe(later);
  const { version, shop } = JSON.parse(await downloadText(page, "Download them"));
  expect([version, shop.sales.dates.length]).toEqual([99, 84]);

  await press(page, "Replace them");
  expect(JSON.parse(await storedText(page))).toMatchObject({ version: 2, price: 7 });
});
