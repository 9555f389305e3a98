import { afterAll, beforeAll, expect, test } from "vitest";
import { parts } from "../../../web/site/shell/plugin.ts";
import { launchChromium, openPage } from "../../support/browser.js";
import { serve, strictPolicy } from "../../support/server.js";
import { accessibilityViolations, overflow, serveUnderPolicy } from "../checks.js";

const PHONE = { width: 390, height: 844 };
const DESKTOP = { width: 1280, height: 800 };

let browser;
let site;

beforeAll(async () => {
  [browser, site] = await Promise.all([launchChromium(), serveUnderPolicy()]);
});

afterAll(() => Promise.all([browser?.close(), site?.close()]));

/** Starts every figure that is shown, waits for its results, and unfolds all that is folded. */
async function showEverything(page) {
  await page.locator(".frame > .contents:visible").evaluateAll(async (all) => {
    for (const contents of all) {
      while (!contents.querySelector("svg") && !contents.hidden) {
        contents.scrollIntoView();
        await new Promise(requestAnimationFrame);
      }
    }
  });
  await page.locator("dro-code").evaluateAll((all) => all[0]?.run());
  await page.locator("[data-state=running]").waitFor({ state: "detached" });
  await page.locator("details").evaluateAll((folds) => {
    for (const fold of folds) fold.open = true;
  });
}

test.each([...parts, { file: "manual/embedding.html", title: "Manual" }])(
  "$file works under a sub-path and the documented policy, dark on a phone and light on a desktop",
  async ({ file, title }) => {
    const options = { colorScheme: "dark", viewport: PHONE, reducedMotion: "reduce" };
    const { page, errors, requests } = await openPage(browser, site.url + file, options);
    const links = page.getByRole("navigation", { name: "Site" }).getByRole("link");
    expect(await links.evaluateAll((all) => all.map(({ text, href }) => [text, href]))).toEqual(
      parts.map((part) => [part.title, site.url + part.file]),
    );
    expect(await page.locator(".site-header [aria-current]").textContent()).toBe(title);
    await showEverything(page);
    expect(await page.locator(".message:not(:empty)").allTextContents()).toEqual([]);
    expect(await accessibilityViolations(page)).toEqual([]);
    expect(await overflow(page)).toBe(0);
    await Promise.all([page.emulateMedia({ colorScheme: "light" }), page.setViewportSize(DESKTOP)]);
    await page.evaluate(async () => {
      // Charts follow a new width a frame after it is seen.
      for (let left = 3; left > 0; left--) await new Promise(requestAnimationFrame);
    });
    expect(await accessibilityViolations(page)).toEqual([]);
    expect(await overflow(page)).toBe(0);
    expect(errors).toEqual([]);
    const elsewhere = requests.filter(
      (url) => !url.startsWith(site.url) && !/^(blob|data):/.test(url),
    );
    expect(elsewhere).toEqual([]);
    // Only entering code loads the editor, and only a page with code loads what runs it.
    // The planner has its own copy of dro-bas/plan, inside its worker.
    const hasCode = (await page.locator("dro-code").count()) > 0;
    const unwanted = hasCode
      ? /editor|passages/
      : /editor|passages|manual|compiler|-source|\/plan-/;
    expect(requests.filter((url) => unwanted.test(url.replace(site.url + file, "")))).toEqual([]);
    await page.close();
  },
);

test("under a policy that forbids workers, an experiment still fills in and can be stopped", async () => {
  const strict = await serve(site.folder, { headers: strictPolicy });
  const { page, errors } = await openPage(browser, `${strict.url}#v=1&seeds=500000`);
  await page.locator(".panel").first().waitFor();
  expect(page.workers()).toEqual([]);
  await page.getByRole("button", { name: "Stop" }).click();
  await page.getByText(/^Stopped after/).waitFor();
  expect(errors.filter((error) => !/worker.*Content Security Policy/.test(error))).toEqual([]);
  await page.close();
  await strict.close();
});

test("the experiments page stays accessible and in bounds while it shows an error", async () => {
  const link = `${site.url}#v=1&preset=fiveProducts&testSize=${"x".repeat(200)}`;
  const { page } = await openPage(browser, link, { viewport: PHONE });
  await page.locator("#testSize-error").waitFor();
  expect(await accessibilityViolations(page)).toEqual([]);
  expect(await overflow(page)).toBe(0);
  await page.close();
});
