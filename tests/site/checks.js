import { readFileSync } from "node:fs";
import { fromRoot } from "../../scripts/paths.js";
import { cors } from "../support/server.js";
import { serveSite } from "../support/site.js";

/** Serves the site from a sub-path, with the headers that docs/deploying.md asks for. */
export function serveUnderPolicy() {
  const [policy] = readFileSync(fromRoot("docs/deploying.md"), "utf8").match(/^default-src .*/m);
  const headers = { "Content-Security-Policy": policy, ...cors };
  return serveSite({ base: "/some/sub-path/", headers });
}

const AXE = readFileSync(fromRoot("node_modules/axe-core/axe.min.js"), "utf8");

/** What axe finds wrong with a page, shadow trees included, as one line for each element. */
export async function accessibilityViolations(page, { contrast = true } = {}) {
  // Evaluated, not added as a script, which a strict policy would refuse.
  if (await page.evaluate(() => !window.axe)) await page.evaluate(AXE);
  // Without `preload`, axe does not fetch the stylesheets a second time. Describing all that
  // passed, and handing it over, would take longer than the checks.
  const options = {
    preload: false,
    resultTypes: ["violations"],
    rules: { "color-contrast": { enabled: contrast } },
  };
  const violations = await page.evaluate(
    async (given) => (await window.axe.run(given)).violations,
    options,
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target.flat().join(" ")}: ${node.failureSummary}`),
  );
}

/** By how many pixels a page is wider than its window. */
export function overflow(page) {
  return page.evaluate(() => {
    const { scrollWidth, clientWidth } = document.documentElement;
    return scrollWidth - clientWidth;
  });
}
