import { readFile } from "node:fs/promises";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { crowdedText, latest, openRecorded, started } from "../../elements/support.js";
import { launchChromium } from "../../support/browser.js";
import { serve } from "../../support/server.js";
import { serveUnderPolicy } from "../checks.js";
import { expectLiveCodeToRun } from "../live-code.js";

let browser;
let site;
let page;
let errors;
let tags;

beforeAll(async () => {
  [browser, site] = await Promise.all([launchChromium(), serveUnderPolicy()]);
  const options = { permissions: ["clipboard-read", "clipboard-write"], colorScheme: "dark" };
  ({ page, errors } = await openRecorded(browser, `${site.url}tutorial.html#worst-case`, options));
  tags = await page
    .locator("main > section > figure > :first-child")
    .evaluateAll((all) => all.map((own) => own.localName));
});
afterEach(() => expect(errors.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser?.close(), site?.close()]));

async function copied(button) {
  const pressed = await button.elementHandle();
  await pressed.click();
  await page.waitForFunction((own) => own.textContent === "Copied", pressed);
  return page.evaluate(() => navigator.clipboard.readText());
}

const toolOf = (tag, name) => page.locator(`${tag} + .tools`).getByRole("button", { name });

test("a link to a step stays on it while the figures start", async () => {
  await latest(page, "dro-worst-case");
  expect(Math.abs((await page.locator("#worst-case h2").boundingBox()).y)).toBeLessThan(40);
});

test("the contents name the steps as their headings do, and each ends in an exercise", async () => {
  const headings = await page.locator("section > h2").allTextContents();
  expect(await page.locator(".steps a").allTextContents()).toEqual(headings);
  expect(
    await page.locator("section > .exercise:last-child details:not([open]) dro-code").count(),
  ).toBe(headings.length);
});

test("the contents lie open beside the text, and fold on a phone", async () => {
  const last = page.locator(".steps a").last();
  expect(await last.isVisible()).toBe(true);
  const desktop = page.viewportSize();
  await page.setViewportSize({ width: 390, height: 844 });
  onTestFinished(() => page.setViewportSize(desktop));
  await last.waitFor({ state: "hidden" });
  await page.getByText("Contents", { exact: true }).press("Enter");
  expect(await last.isVisible()).toBe(true);
});

test("formulas are typeset", async () => {
  const source = await (await fetch(`${site.url}tutorial.html`)).text();
  expect(source).toContain("<math");
  expect(source).not.toMatch(/\\[([]/);
});

test("all of the code runs, and the answers give what they show", async () => {
  expect(await expectLiveCodeToRun(page)).toHaveLength(2 * tags.length);
});

test("sold-out days lower the order, and marking them brings it back", async () => {
  const answer = page.locator("#week .exercise dro-code");
  const { output } = await answer.evaluate((own) => own.run());
  const [known, cutShort, marked] = output.map((line) => Number(line.split(": ")[1]));
  expect(cutShort).toBeLessThan(0.9 * known);
  expect(Math.abs(marked - known)).toBeLessThan((known - cutShort) / 2);
});

test("each figure's code gives the figure's numbers", async () => {
  for (const tag of tags) {
    await started(page, tag);
    const detail = await latest(page, tag);
    const { output } = await page
      .locator(`[data-snippet="${tag.slice(4)}.js"] dro-code`)
      .evaluate(async (own) => {
        own.code = `{ const { log } = console; console.log = console.table = (value) => log(JSON.stringify(value)); }\n${own.code}`;
        const outcome = await own.run();
        own.reset();
        return outcome;
      });
    const printed = JSON.parse(output[0]);
    expect(Object.keys(printed)).not.toHaveLength(0);
    for (const row of Array.isArray(printed) ? printed : []) {
      expect(detail.result.rows).toContainEqual(expect.objectContaining(row));
    }
    for (const [name, value] of Array.isArray(printed) ? [] : Object.entries(printed)) {
      // A figure may average equal costs, which rounds in the last bit.
      if (typeof value === "number") expect(detail[name], `${tag} ${name}`).toBeCloseTo(value, 10);
      else expect(detail[name], `${tag} ${name}`).toEqual(value);
    }
  }
});

test("each figure downloads as an SVG that stands alone, in light colours, with its readings", async () => {
  for (const tag of tags) {
    const figure = await started(page, tag);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      toolOf(tag, "Download SVG").dispatchEvent("click"),
    ]);
    expect(download.suggestedFilename()).toBe(`${tag}.svg`);
    const file = await readFile(await download.path(), "utf8");
    expect(file, tag).not.toMatch(/var\(|light-dark|NaN|rgb\(230, 233, 238\)/);
    const words = await page.evaluate((text) => {
      const texts = new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("text");
      return [...texts].map((own) => own.textContent);
    }, file);
    const shown = await figure.locator("svg text, .readout dd").allTextContents();
    expect(words, tag).toEqual(expect.arrayContaining(shown));
    if (tag === "dro-week")
      expect(words).toEqual(expect.arrayContaining(["Order for: Sat", "Caution: 0.5"]));
    expect(file.match(/<path /g)).toHaveLength(await figure.locator("svg path").count());
  }
});

test.each([1280, 390])("at %i px no text is crowded", async (width) => {
  await page.setViewportSize({ width, height: 844 });
  for (const tag of tags.filter((own) => own !== "dro-experiment")) {
    const figure = await started(page, tag);
    const fits = (chart) => chart.querySelector("svg").width.baseVal.value === chart.clientWidth;
    await expect
      .poll(() => figure.locator(".chart").last().evaluate(fits), { timeout: 60_000 })
      .toBe(true);
    expect(await crowdedText(figure), tag).toEqual([]);
  }
});

test("a figure's tag and its code are copied as the reader has left them", async () => {
  await (await started(page, "dro-newsvendor"))
    .getByRole("slider", { name: "Order", exact: true })
    .press("ArrowRight");
  expect(await copied(toolOf("dro-newsvendor", "Copy tag"))).toBe(
    '<dro-newsvendor order="43"></dro-newsvendor>\n',
  );
  const snippet = page.locator(".snippet").first();
  await snippet.getByRole("textbox").focus();
  await snippet.locator(".cm-focused").waitFor();
  for (const key of ["Control+A", "Backspace"]) await page.keyboard.press(key);
  await page.keyboard.type("1 < 2;");
  expect(await copied(snippet.getByRole("button", { name: "Copy code" }))).toBe("1 < 2;\n");
});

test("the embed snippet works as copied, on another origin", async () => {
  const snippet = await copied(page.locator("#embed").getByRole("button", { name: "Copy code" }));
  expect(snippet).toContain(`src="${site.url}lib/elements.js"`);
  const code = '<dro-code>import { limits } from "dro-bas"; console.log(typeof limits);</dro-code>';
  const notes = await serve(null, { files: { "index.html": `<!doctype html>${snippet}${code}` } });
  onTestFinished(notes.close);
  await page.goto(notes.url);
  // The 8/11 quantile of the snippet's five days.
  expect((await latest(page, "dro-newsvendor")).bestOrder).toBeCloseTo(31, 6);
  expect((await page.locator("dro-code").evaluate((own) => own.run())).output).toEqual(["object"]);
});
