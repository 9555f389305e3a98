import { readFile } from "node:fs/promises";
import Papa from "papaparse";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchChromium } from "../../support/browser.js";
import { strictPolicy } from "../../support/server.js";
import { serveSite } from "../../support/site.js";
import { accessibilityViolations, overflow } from "../checks.js";
import { around, dailyCsv, dayAt } from "./shop.js";

export const KEY = "dro-bas.planner.settings";

/** Twelve weeks that end today, by the clock of `visit`. */
export const BAKERY = dailyCsv(84, { Bread: around(40), Tart: (day) => day % 4 });

/**
 * Serves the site to a browser for one test file, and gives `visit`, which opens the page on a
 * device of its own. Every test fails on an error in the page, or on a request that leaves it.
 */
export function usePlanner() {
  let site;
  let browser;
  let errors = [];
  let requests = [];

  beforeAll(async () => {
    [site, browser] = await Promise.all([serveSite({ headers: strictPolicy }), launchChromium()]);
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const strange = requests.filter((url) => !url.startsWith(site.url) || url.includes("?"));
    const found = [...errors, ...strange];
    [errors, requests] = [[], []];
    expect(found).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  return async function visit({ now = `${dayAt(83)}T12:00:00Z`, before, ...options } = {}) {
    const context = await browser.newContext({ locale: "en-GB", timezoneId: "UTC", ...options });
    context.setDefaultTimeout(60_000);
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on("weberror", (error) => errors.push(String(error.error())));
    context.on("request", (request) => requests.push(request.url()));
    context.on("dialog", (dialog) => dialog.accept());
    await context.clock.setFixedTime(now);
    if (before) await context.addInitScript(before);
    const page = await context.newPage();
    await page.goto(`${site.url}data.html`);
    return page;
  };
}

/** Drops a file on the page, and does not wait for what comes of it. */
export async function drop(page, content, name = "sales.csv") {
  await page.evaluate(
    ([content, name]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], name));
      document.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
    },
    [content, name],
  );
}

export const planned = (page) => page.locator("#plan[aria-busy=false]").waitFor();

export const settled = (page) =>
  page.locator("#plan[aria-busy=false] ~ #backtest[aria-busy=false]").waitFor();

export const shows = (page, selector, hasText) => page.locator(selector, { hasText }).waitFor();

export const text = (page, selector) => page.locator(selector).innerText();

export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

export async function type(scope, label, value) {
  const input = scope.getByLabel(label, { exact: true }).filter({ visible: true });
  await input.fill(value);
  await input.blur();
}

export async function downloadText(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, label)]);
  return readFile(await download.path(), "utf8");
}

export async function downloadPlan(page, label = "Download") {
  const csv = await downloadText(page, label);
  const { data } = Papa.parse(csv, { header: true, skipEmptyLines: true, dynamicTyping: true });
  return Object.fromEntries(data.map((row) => [row.product, row]));
}

export async function expectAccessible(page) {
  expect(await accessibilityViolations(page)).toEqual([]);
  expect(await overflow(page)).toBe(0);
}
