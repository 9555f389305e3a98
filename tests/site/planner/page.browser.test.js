import { load } from "dro-bas";
import { readDemand } from "dro-bas/data";
import { plan } from "dro-bas/plan";
import { expect, test } from "vitest";
import { overflow } from "../checks.js";
import {
  BAKERY,
  downloadPlan,
  downloadText,
  drop,
  expectAccessible,
  planned,
  press,
  settled,
  shows,
  text,
  type,
  usePlanner,
} from "./browser.js";
import { around, dailyCsv, dayAt } from "./shop.js";

const visit = usePlanner();

async function visitWith(csv, options) {
  const page = await visit(options);
  await drop(page, csv);
  await planned(page);
  return page;
}

const orders = (lines) => Object.values(lines).map(({ order }) => order);

test.each([
  ["light", 1280],
  ["dark", 390],
])("the sample is planned for tomorrow, accessibly: %s, %d px", async (colorScheme, width) => {
  // Late on New Year's Eve there, and already 2025 in UTC.
  const clock = { now: "2025-01-01T06:00:00Z", timezoneId: "America/Los_Angeles" };
  const page = await visit({ colorScheme, viewport: { width, height: 800 }, ...clock });
  await press(page, "Try a synthetic sample");
  await settled(page);
  expect(await text(page, "#plan-source")).toContain("Synthetic");
  expect(await text(page, "#plan-heading")).toBe("Order for Wednesday 1 January 2025");
  expect((await page.getByLabel("Order: Croissant").boundingBox()).y).toBeLessThan(400);
  expect(await text(page, "#backtest-report strong >> nth=0")).toMatch(
    /would have made [\d,.]+ (more|less) profit/,
  );
  expect(await text(page, "#backtest-report")).toMatch(/worst case held for \d of the 8 products/);
  for (const fold of await page.locator("details").all())
    await fold.evaluate((each) => each.toggleAttribute("open", true));
  await expectAccessible(page);

  await press(page, "Croissant");
  await page.locator("#product-backtest table").waitFor();
  expect(await text(page, "#product-outcome")).toMatch(/promotion adds \d\d%/);
  expect(await page.locator("table.ahead tbody tr").count()).toBe(7);
  await expectAccessible(page);
  for (const opener of ["Add sales", "Calendar", "Prices", "Settings"]) {
    await page.keyboard.press("Escape");
    await press(page, opener);
    await expectAccessible(page);
  }
});

test("long names and large orders fit a small phone and a tablet", async () => {
  const name = "Dinkelvollkornbrot mit Sonnenblumenkernen";
  const page = await visitWith(dailyCsv(14, { [name]: around(123_000) }));
  const cutOff = (input) => input.scrollWidth - input.clientWidth;
  for (const width of [360, 768]) {
    await page.setViewportSize({ width, height: 800 });
    expect((await page.getByRole("button", { name }).boundingBox()).width).toBeGreaterThan(90);
    expect(await page.getByLabel(`Order: ${name}`).evaluate(cutOff)).toBe(0);
    expect(await overflow(page)).toBe(0);
  }
});

test("a file and a price give the package's order, and stock and overruling change one line", async () => {
  const page = await visitWith(BAKERY);
  await type(page, "Price", "2,70");
  const demand = await readDemand(new Blob([BAKERY]));
  const { lines, spend } = await plan(demand, { price: 2.7, unitCost: 0.9 });
  const [bread, tart] = orders(lines);
  expect(orders(await downloadPlan(page))).toEqual([bread, tart]);
  expect(await text(page, "#plan-total strong")).toBe(spend.toFixed(2));

  await type(page, "In stock: Bread", "10");
  expect(orders(await downloadPlan(page))).toEqual([bread - 10, tart]);
  await type(page, "Order: Bread", "100");
  const overruled = await downloadPlan(page);
  expect(overruled.Bread).toMatchObject({ order: 100, suggested_order: bread - 10 });
  const [, loss] = /expect ([\d.]+) less profit/.exec(await text(page, "#plan-table"));
  expect(Number(loss)).toBeCloseTo(lines[0].expectedProfit - overruled.Bread.expected_profit, 1);
  await press(page, `Back to ${bread - 10}`);
  await planned(page);
  expect(await page.getByLabel("Order: Bread").inputValue()).toBe(String(bread - 10));

  await type(page, "In stock: Bread", "");
  await press(page, "Bread");
  await page.getByText("Price, pack and delivery").click();
  await type(page, "Pack size", "12");
  await page.getByText("The mathematics").click();
  const script = await page.locator("#product pre", { hasText: "step: 12" }).innerText();
  const { x } = new Function("dro", `return ${script}`)(await load());
  await page.keyboard.press("Escape");
  await shows(page, "button:focus", "Bread");
  expect(orders(await downloadPlan(page))).toEqual([x, tart]);
});

test("the calendar's special days, promotions and closures reach the order", async () => {
  const special = [77, 80, 82];
  const csv = dailyCsv(84, { Bread: (day) => around(40)(day) * (special.includes(day) ? 2 : 1) });
  const page = await visitWith(csv);
  const day = (name) => page.getByRole("group", { name });
  await press(page, "Calendar");
  await day("Mon 25 Mar").getByLabel("Closed").check();
  await day("Tue 26 Mar").getByLabel("Special day").check();
  await type(day("Tue 26 Mar"), "On promotion", "bread");
  await shows(page, "#plan-notices", "cannot yet allow for “Special day”");
  await press(page, "Earlier");
  for (const name of ["Mon 18 Mar", "Thu 21 Mar", "Sat 23 Mar"])
    await day(name).getByLabel("Special day").check();
  await type(day("Sun 24 Mar"), "Sold out", "Bread");
  await press(page, "Done");

  const days = [...Array(86).keys()];
  const { series } = await readDemand(new Blob([csv]));
  const bread = {
    name: "Bread",
    values: [...series[0].values, null, null],
    promotion: days.map((each) => Number(each === 85)),
    soldOut: days.map((each) => each === 83),
  };
  const drivers = [
    { name: "Special day", values: days.map((each) => Number([...special, 85].includes(each))) },
  ];
  const sales = { dates: days.map(dayAt), series: [bread], drivers };
  const [line] = (
    await plan(sales, { price: 3, unitCost: 1, date: dayAt(85), closed: [dayAt(84)] })
  ).lines;
  const { Bread } = await downloadPlan(page);
  expect(Bread).toMatchObject({ date: dayAt(85), order: line.order });
  expect(Bread.forecast).toBeGreaterThan(55);
  expect(await text(page, "#plan-notices")).toBe("");
});

test("a dropped price list sets terms and stock, and the order goes out by supplier", async () => {
  const page = await visitWith(dailyCsv(28, { "=1+1": around(30), "<b>x</b>": around(20) }));
  await drop(
    page,
    "Item,Price,Cost,Pack,Supplier,Stock\n=1+1,5,2,6,<i>Mill</i>,4\n<b>X</b>,4,1,,Farm,\n<b>Pie</b>,1,1,,,",
  );
  await shows(page, "#price-report", "1 name matched no product");
  expect(await text(page, "#price-report li")).toBe("<b>Pie</b>");
  expect(await downloadText(page, "Download the list")).toContain(`"'=1+1",5,2,6,,<i>Mill</i>,4`);
  await press(page, "Done");
  expect(await downloadPlan(page, "Download for <i>Mill</i>")).toEqual({
    "'=1+1": expect.objectContaining({ price: 5, unit_cost: 2, pack_size: 6, on_hand: 4 }),
  });

  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await page.locator("#printed-plan h3").allInnerTexts()).toEqual(["<i>Mill</i>", "Farm"]);
  expect(await page.locator(":is(button, input, nav):visible, b, i").allInnerTexts()).toEqual([]);
});

test("a question is asked, a column can be changed, and a wrong change can be undone", async () => {
  const page = await visit();
  await press(page, "Paste figures");
  await page.locator("#paste-box").fill("flour\n1.204\n1.310\n1.150\n1.275");
  await press(page, "Read these figures");
  await shows(page, ".question", /1\.204.*1204/s);
  await expectAccessible(page);
  await page.locator(".question button").first().click();
  expect((await downloadPlan(page)).flour.order).toBeLessThan(2);
  await page.getByText("Check or correct how each column was read").click();
  await page.getByLabel("Two and a half is written").selectOption("2,5");
  await shows(page, "#correction-fields", "1,204");
  expect((await downloadPlan(page)).flour.order).toBeGreaterThan(1000);

  await drop(page, BAKERY);
  await shows(page, "#plan-table", "Tart");
  await page.locator("#file").getByLabel("Tart", { exact: true }).selectOption("Not used");
  await shows(page, "#file-summary", "1 product over");
  await page.locator("#file").getByLabel("Bread", { exact: true }).selectOption("Date");
  await page.getByRole("alert").waitFor();
  await press(page, "Undo that change");
  expect(Object.keys(await downloadPlan(page))).toEqual(["Bread"]);

  await drop(page, "%PDF-1.7\n", "a.pdf");
  await shows(page, "[role=alert]", "PDF");
  await expectAccessible(page);
  expect(Object.keys(await downloadPlan(page))).toEqual(["Bread"]);
});

test("trade past midnight is offered a later start, and a split product keeps its settings", async () => {
  const log = (sizes) => {
    const rows = [...Array(14).keys()].flatMap((day) =>
      [`${dayAt(day)} 21:30`, `${dayAt(day)} 23:10`, `${dayAt(day + 1)} 01:15`].flatMap((time) =>
        sizes.map((size) => `${time},Beer,${size},${3 + (day % 3)}`),
      ),
    );
    return ["Date,Item,Variant,Qty", ...rows].join("\n");
  };
  const page = await visitWith(dailyCsv(14, { Beer: around(20) }));
  await drop(page, "product,price\nBeer,7");
  await press(page, "Done");
  await drop(page, log(["Half", "Pint"]));
  await shows(page, "#intake", "carried over");
  expect(await text(page, "#file-summary")).toContain("2 products over 15 days");
  await press(page, "Start the day at 04:00");
  await shows(page, "#file-summary", "2 products over 14 days");
  expect(await downloadPlan(page)).toMatchObject({
    "Beer · Half": { price: 7 },
    "Beer · Pint": { price: 7 },
  });
});

test("a weekday without rows offers the next, unless the shop was open and sold nothing", async () => {
  const page = await visitWith(dailyCsv(84, { Bread: around(40) }, (day) => day % 7 !== 0));
  await press(page, "Plan Tuesday instead");
  await shows(page, "#plan-heading", "Tuesday 26 March 2024");
  await page.getByLabel("We were open and sold nothing").check();
  await type(page, "Day to order for", dayAt(84));
  expect((await downloadPlan(page)).Bread.forecast).toBeLessThan(20);

  await page.getByLabel("We were closed").check();
  await press(page, "Yes, every Monday");
  await type(page, "Order: Bread", "7");
  expect((await downloadPlan(page)).Bread).toMatchObject({ date: dayAt(85), order: 7 });
  expect(await text(page, "#plan-notices")).toBe("");
});
