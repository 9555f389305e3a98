import { expect, test } from "vitest";
import { downloadPlan, drop, planned, text, type, usePlanner } from "./browser.js";
import { around, dailyCsv } from "./shop.js";

const visit = usePlanner();

test("3,000 products show progress, and are searched and counted a page at a time", async () => {
  const columns = Array.from({ length: 3000 }, (_, index) => [
    `Part ${index}`,
    (day) => around(index % 40)(day + index),
  ]);
  const page = await visit();
  page.setDefaultTimeout(300_000);
  await page.evaluate(() => {
    const bar = document.getElementById("plan-progress");
    window.shown = new Set();
    new MutationObserver(() => window.shown.add(bar.value)).observe(bar, { attributes: true });
  });
  await drop(page, dailyCsv(84, Object.fromEntries(columns)));
  await planned(page);
  expect(await page.evaluate(() => window.shown.size)).toBeGreaterThan(20);
  expect(await text(page, "#plan-table")).toContain("30 of 3,000 shown");

  await page.getByLabel("Find a product in the plan").fill("part 2999");
  await type(page, "In stock: Part 2999", "5");
  const order = await downloadPlan(page);
  expect([Object.keys(order).length, order["Part 2999"].on_hand]).toEqual([3000, 5]);
});
