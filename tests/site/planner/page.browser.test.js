import { readFile } from "node:fs/promises";
import { load } from "dro-bas";
import Papa from "papaparse";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { launchChromium, openPage } from "../../support/browser.js";
import { dataPath, hasData } from "../../support/data.js";
import { strictPolicy } from "../../support/server.js";
import { serveSite } from "../../support/site.js";
import { accessibilityViolations, overflow } from "../checks.js";
import { around, dailyCsv, dayAt } from "./shop.js";

const KEY = "dro-bas.planner.settings";
const BAKERY = dailyCsv(84, { Bread: around(40), Tart: (day) => day % 4 });

let site;
let browser;
let opened;

beforeAll(async () => {
  site = await serveSite({ headers: strictPolicy });
  browser = await launchChromium();
});

afterEach(async () => {
  const { page, errors, requests } = opened;
  await page.close();
  expect(errors).toEqual([]);
  // Only the site's own files are fetched, and no address carries anything.
  const strange = requests.filter((url) => !url.startsWith(site.url) || url.includes("?"));
  expect(strange).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  await site?.close();
});

async function visit(options) {
  opened = await openPage(browser, `${site.url}data.html`, { locale: "en-GB", ...options });
  return opened.page;
}

async function drop(page, text, name = "sales.csv") {
  const dataTransfer = await page.evaluateHandle(
    ([text, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [text, name],
  );
  await page.dispatchEvent("#drop-zone", "drop", { dataTransfer });
}

const settled = (page) =>
  page.locator("#plan[aria-busy=false] ~ #backtest[aria-busy=false]").waitFor();

async function visitWith(text, options) {
  const page = await visit(options);
  await drop(page, text);
  await settled(page);
  return page;
}

async function type(scope, label, text) {
  const input = scope.getByLabel(label, { exact: true });
  await input.fill(text);
  await input.blur();
  await settled(opened.page);
}

const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

async function downloadText(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, label)]);
  return readFile(await download.path(), "utf8");
}

async function downloadPlan(page) {
  const csv = await downloadText(page, "Download as CSV");
  const { data } = Papa.parse(csv, { header: true, skipEmptyLines: true, dynamicTyping: true });
  return Object.fromEntries(data.map((row) => [row.product, row]));
}

const text = (page, selector) => page.locator(selector).innerText();

/** The order from the open product's script, once that holds `hasText`. */
async function runScript(page, hasText) {
  await page.locator("#product summary").click();
  const script = await page.locator("#product pre", { hasText }).innerText();
  return new Function("dro", script.replace("dro.solve", "return dro.solve"))(await load()).x;
}

async function expectAccessible(page) {
  expect(await accessibilityViolations(page)).toEqual([]);
  expect(await overflow(page)).toBe(0);
}

test.skipIf(!hasData)("the Bread Basket's till log goes from drop to downloaded plan", async () => {
  const log = await readFile(dataPath("BreadBasket_DMS.csv"), "utf8");
  const page = await visitWith(log);
  expect(await text(page, "#file")).toContain("95 products over 159 days");
  expect(await text(page, "#file-gaps")).toContain("no rows for 3 days");
  expect((await text(page, "#file")).match(/no rows/g)).toHaveLength(1);
  expect(await text(page, "#plan-notices")).toContain("latest sales are from 9 Apr 2017");

  await type(page, "Day to order for", "2017-04-10");
  await type(page.locator("#settings"), "Price", "2,80");
  await press(page, "NONE");
  await page.getByLabel("Include in the plan").uncheck();
  await press(page, "Done");
  const plan = await downloadPlan(page);

  // Counted from the raw lines, without the reader.
  const mondays = ["02-13", "02-20", "02-27", "03-06", "03-13", "03-20", "03-27", "04-03"];
  const coffees = mondays.map((day) => log.match(RegExp(`^2017-${day},.*,Coffee$`, "gm")).length);
  const dro = await load();
  const { x, value } = dro.solve({
    posterior: dro.fit(coffees, { family: "normal" }),
    epsilon: { confidence: 0.5 },
    cost: { type: "profit", price: 2.8, unitCost: 1 },
    step: 1,
  });
  expect(plan.Coffee).toMatchObject({ date: "2017-04-10", order: x, periods_used: 8 });
  expect(plan.Coffee.worst_case_profit).toBeCloseTo(-value, 2);
  expect(Object.keys(plan)).toHaveLength(94);
  expect(await text(page, "#plan-table tbody tr:first-child")).toMatch(
    RegExp(`^Coffee\\s+${x}\\s`),
  );

  // Paper gets the orders whatever the search box holds, and nothing else of the page.
  await page.getByLabel("Find a product in the plan").fill("coffee");
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const ordered = Object.values(plan).filter(({ order }) => order > 0);
  expect(await page.locator("tbody tr:visible").count()).toBe(ordered.length);
  expect(await page.locator(":is(button, input, nav):visible").count()).toBe(0);
  expect(await text(page, "main")).toContain("sales.csv");
});

test.each([
  ["light", 1280],
  ["dark", 390],
])("the sample is planned for tomorrow, accessibly: %s, %d px", async (colorScheme, width) => {
  // Late on New Year's Eve there, and already 2025 in UTC.
  const timezoneId = "America/Los_Angeles";
  const page = await visit({ colorScheme, viewport: { width, height: 800 }, timezoneId });
  await page.clock.setFixedTime("2025-01-01T06:00:00Z");
  await page.reload();
  await expectAccessible(page);

  await press(page, "Try a synthetic sample");
  await settled(page);
  expect(await text(page, "#file-name")).toContain("Synthetic");
  expect(await text(page, "#plan-heading")).toBe("Order for Wednesday 1 January 2025");
  expect(await page.locator("#backtest tbody tr").count()).toBe(4);
  await page.getByText("Check or correct how it was read").click();
  await page.getByText("More settings").click();
  await expectAccessible(page);

  await press(page, "Cinnamon bun");
  await page.locator("#product svg").nth(2).waitFor();
  expect(await text(page, "#product-outcome")).toContain("Sales often stop at 24");
  await expectAccessible(page);
  await press(page, "Done");
  await press(page, "Set product by product");
  await expectAccessible(page);
  await press(page, "Done");

  // As it looks while new figures are slow to come.
  await page.evaluate(async () => {
    for (const section of document.querySelectorAll("[aria-busy]")) section.ariaBusy = "true";
    await Promise.all(document.getAnimations().map(({ finished }) => finished));
  });
  await expectAccessible(page);
});

test("a product's own figures change its order alone, and its script gives that order", async () => {
  const page = await visitWith(BAKERY);
  const before = await downloadPlan(page);
  await press(page, "Bread");
  await type(page.locator("#product"), "Pack size", "12");
  const scripted = await runScript(page, "step: 12");
  await page.keyboard.press("Escape");
  await page.locator("button:focus", { hasText: "Bread" }).waitFor();

  const after = await downloadPlan(page);
  expect(after.Bread).toMatchObject({ order: scripted, pack_size: 12 });
  expect(after.Bread.order).toBe(12 * after.Bread.packs);
  expect(after.Tart).toEqual(before.Tart);
});

test("a party order is pointed out and not baked for, and its script gives that order", async () => {
  const page = await visitWith("buns\n23\n31\n18\n27\n5000\n22\n29\n25");
  const { buns } = await downloadPlan(page);
  expect(buns).toMatchObject({ model: "empirical", notes: expect.stringContaining("5,000") });
  expect(buns.order).toBeLessThan(31);
  await press(page, "buns");
  expect(await runScript(page, "discrete")).toBe(buns.order);
});

test("a wrong correction says what is wrong, and can be undone", async () => {
  const rows = [...Array(28).keys()].map((day) => `${dayAt(day)},Bun,${around(20)(day)}`);
  const page = await visitWith(["date,product,qty", ...rows].join("\n"));
  const before = await downloadPlan(page);
  await page.getByText("Check or correct how it was read").click();
  await page.getByLabel("Quantities are in").selectOption("product (Bun)");
  expect(await page.getByRole("alert").innerText()).toContain("product");
  await press(page, "Undo that change");
  await settled(page);
  expect(await downloadPlan(page)).toEqual(before);
});

test("names that look like formulas or markup stay text", async () => {
  const page = await visitWith(dailyCsv(28, { "=1+1": around(30), "<b>x</b>": around(20) }));
  expect(await page.locator("#plan-table button").allInnerTexts()).toEqual(["=1+1", "<b>x</b>"]);
  expect(Object.keys(await downloadPlan(page))).toEqual(["'=1+1", "<b>x</b>"]);
  await press(page, "<b>x</b>");
  expect(await text(page, "#product-heading")).toBe("<b>x</b>");
  await press(page, "Done");
  await press(page, "Set product by product");
  expect(await page.locator("b").count()).toBe(0);
});

test("an ambiguous file becomes a question, and the answer can be corrected", async () => {
  const page = await visit();
  await press(page, "Paste figures");
  await page.locator("#paste-box").fill("flour\n1.204\n1.310\n1.150\n1.275");
  await press(page, "Read these figures");
  await page.locator(".question").waitFor();
  expect(await text(page, ".question")).toMatch(/\(1\.204\).*1204/s);
  await expectAccessible(page);

  await page.locator(".question button").first().click();
  await settled(page);
  expect((await downloadPlan(page)).flour.order).toBeLessThan(2);
  await page.getByText("Check or correct how it was read").click();
  await page.getByLabel("Two and a half is written").selectOption("2,5");
  await settled(page);
  expect((await downloadPlan(page)).flour.order).toBeGreaterThan(1000);
});

test("days without rows are closed or zero, and a closed weekday offers the next", async () => {
  const page = await visitWith(dailyCsv(56, { Bread: around(40) }, (day) => day % 7 !== 0));
  await type(page, "Day to order for", dayAt(56));
  await expectAccessible(page);
  await press(page, "Plan Tuesday instead");
  await settled(page);
  expect(await text(page, "#plan-heading")).toBe("Order for Tuesday 27 February 2024");

  await page.getByLabel("We were open and sold nothing").check();
  await settled(page);
  await type(page, "Day to order for", dayAt(56));
  expect((await downloadPlan(page)).Bread).toMatchObject({ order: 0, periods_used: 7 });
});

test("an unreadable file says what it is, and the next file works", async () => {
  const page = await visitWith(BAKERY);
  const buffer = Buffer.from("%PDF-1.7\n");
  await page.setInputFiles("#file-chooser", { name: "a.pdf", mimeType: "application/pdf", buffer });
  expect(await page.getByRole("alert").innerText()).toContain("PDF");
  await expectAccessible(page);
  expect(await page.locator("#planner").isVisible()).toBe(false);
  await drop(page, BAKERY);
  await settled(page);
  expect(Object.keys(await downloadPlan(page))).toEqual(["Bread", "Tart"]);
});

test("settings survive a reload, a mistyped one is refused, and sales are not stored", async () => {
  const page = await visitWith(BAKERY);
  await type(page, "Price", "4.20");
  await type(page, "Cost", "1,200");
  expect(await text(page, "#shop-terms")).toContain("Type 1200 or 1.200.");
  await expectAccessible(page);
  await type(page, "Cost", "1.1");
  await page.getByLabel("Caution", { exact: true }).fill("0.8");
  const before = await downloadPlan(page);
  expect(before.Bread).toMatchObject({ price: 4.2, unit_cost: 1.1, caution: 0.8 });

  const { cookies, origins } = await page.context().storageState({ indexedDB: true });
  const [{ localStorage: stored, indexedDB }] = origins;
  expect([cookies, indexedDB, stored.map(({ name }) => name)]).toEqual([[], [], [KEY]]);
  expect(stored[0].value).not.toMatch(/Bread|Tart|2024/);

  await page.reload();
  expect(await page.locator("#planner").isVisible()).toBe(false);
  await drop(page, BAKERY);
  await settled(page);
  expect(await page.getByLabel("Price", { exact: true }).inputValue()).toBe("4.2");
  expect(await downloadPlan(page)).toEqual(before);
});

test("settings from a later version are kept until the person replaces them", async () => {
  const later = '{"version":99,"price":{"amount":5}}';
  const page = await visit();
  const stored = () => page.evaluate((key) => localStorage.getItem(key), KEY);
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, later]);
  await page.reload();
  await drop(page, BAKERY);
  await settled(page);
  await type(page, "Price", "7");
  expect(await text(page, "#page-notices")).toContain("newer version");
  await expectAccessible(page);
  expect(await stored()).toBe(later);
  expect(await downloadText(page, "Download the saved settings")).toBe(later);

  await press(page, "Replace them");
  expect(JSON.parse(await stored())).toMatchObject({ version: 1, price: 7 });
});
