import { experiments, load } from "dro-bas";
import puppeteer from "puppeteer-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { findFirefox } from "../../../scripts/find-program.js";
import { serveSite } from "../../support/site.js";

/** Firefox looks up no name, so it can reach nothing but the test's own server. */
const offline = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
};

let browser;
let site;
let page;
let errors;

beforeAll(async () => {
  const executablePath = findFirefox();
  if (!executablePath) throw new Error("Firefox was not found. Install it, or set FIREFOX.");
  site = await serveSite({ base: "/some/sub-path/" });
  // Playwright drives only its own build of Firefox; Puppeteer drives any, over WebDriver BiDi.
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox: offline,
    defaultViewport: { width: 1280, height: 800 },
    timeout: 120_000,
  });
});

afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

afterAll(() => Promise.all([browser?.close(), site?.close()]));

async function open(path) {
  page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(String(error)));
  await page.evaluateOnNewDocument(() => {
    window.results = {};
    addEventListener("dro-change", ({ target, detail }) => {
      window.results[target.localName] = JSON.stringify(detail);
    });
  });
  await page.goto(site.url + path);
}

async function resultOf(tag) {
  const found = await page.waitForFunction((name) => window.results[name], {}, tag);
  return JSON.parse(await found.jsonValue());
}

const textsOf = (selector) => page.$$eval(selector, (all) => all.map((each) => each.textContent));

test("Figure 2 finishes with the same bits as in Node", async () => {
  await open("");
  const { result } = await resultOf("dro-experiment");
  const dro = await load();
  expect(result.rows).toEqual(
    (await dro.runExperiment({ ...experiments.normal, perSeed: true })).rows,
  );
  expect(await textsOf("dro-experiment >>> figcaption")).toEqual([
    expect.stringMatching(/beats \d+ of 21 BDRO points/),
    expect.stringMatching(/beats \d+ of 21 BDRO points/),
    expect.stringContaining("DRO-BAS and BDRO are too close to call"),
  ]);
});

test("Stop stops a long run", async () => {
  await open("#v=1&seeds=500000");
  await page.waitForSelector("dro-experiment >>> .panel");
  await page.click("dro-experiment >>> button");
  await page.waitForSelector("dro-experiment >>> [data-state=stopped]");
  expect((await textsOf("dro-experiment >>> .status"))[0]).toMatch(/^Stopped after .* of 500,000/);
});

test("the sample sales file becomes a plan and a backtest", async () => {
  await open("data.html");
  await page.click("#sample");
  await page.waitForSelector("#plan[aria-busy=false] ~ #backtest[aria-busy=false]");
  expect((await textsOf("#plan-table tbody tr")).length).toBeGreaterThan(1);
  expect((await textsOf("#planner"))[0]).not.toMatch(/NaN|undefined/);
});

test("every figure of the tutorial starts and draws", async () => {
  await open("tutorial.html");
  const tags = await page.$$eval("main figure > :first-child", (all) =>
    all.map((each) => each.localName),
  );
  expect(tags.length).toBeGreaterThanOrEqual(7);
  for (const tag of tags) {
    await page.$eval(tag, (element) => element.scrollIntoView());
    await resultOf(tag);
    await page.waitForSelector(`${tag} >>> svg`, { visible: true });
  }
});

test("live code runs, can be edited, and names the line of an error", async () => {
  await open("tutorial.html");
  const runs = await page.$$eval("#newsvendor dro-code, #week dro-code", (all) =>
    Promise.all(all.map((each) => each.run())),
  );
  expect(runs.map(({ error }) => error)).toEqual([null, null, null, null]);
  expect(runs[1].output).toEqual(["47 59"]);

  await page.$eval("dro-code", (element) => {
    element.code = "";
  });
  await page.click("dro-code >>> textarea");
  // Unless asked for what is visible, Puppeteer misses changes inside a shadow tree.
  await page.waitForSelector("dro-code >>> .cm-content:focus", { visible: true });
  await page.keyboard.type("await 1;\nnull.x;");
  expect((await page.$eval("dro-code", (element) => element.run())).error.line).toBe(2);
});
