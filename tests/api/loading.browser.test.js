import { expect, onTestFinished, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { launchChromium, openPage } from "../support/browser.js";
import { serve } from "../support/server.js";

/** At radius 0 and equal costs, the best order is the median. */
const problem = {
  nominal: { type: "normal", mean: 25, sd: 10 },
  radius: 0,
  cost: { type: "newsvendor", holding: 1, backorder: 1 },
};

test.each([
  ["script-src 'self' 'wasm-unsafe-eval'", /^25,25$/],
  ["script-src 'self'", /Add 'wasm-unsafe-eval'/],
])("a page under %s loads both copies, or is told what to allow", async (policy, expected) => {
  const files = {
    "index.html": '<script type="module" src="main.js"></script>',
    "main.js": `
      import { load } from "./index.js";
      const order = (dro) => dro.solve(${JSON.stringify(problem)}).x.toPrecision(2);
      window.outcome = Promise.all([load().then(order), load({ wasm: "dro-bas.wasm" }).then(order)])
        .then(String, String);`,
  };
  const site = await serve(fromRoot("dist"), {
    files,
    headers: { "Content-Security-Policy": policy },
  });
  const browser = await launchChromium();
  onTestFinished(() => Promise.all([browser.close(), site.close()]));
  const { page } = await openPage(browser, site.url);
  expect(await page.evaluate(() => window.outcome)).toMatch(expected);
});
