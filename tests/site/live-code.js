import { expect } from "vitest";
import { patternFor } from "../api/support/examples.js";

const bare = (text) => text.replace(/\s/g, "").replaceAll("'", '"');

/** Runs every <dro-code> of a page. Each must end well, and print what its `// →` comments show. */
export async function expectLiveCodeToRun(page) {
  const runs = await page.locator("dro-code").evaluateAll(async (elements) => {
    const outcomes = [];
    for (const element of elements) outcomes.push({ code: element.code, ...(await element.run()) });
    return outcomes;
  });
  for (const { code, output, error } of runs) {
    expect(error, code).toBeNull();
    // A value may be set on several lines, and one call may print several of those shown.
    let printed = output.flatMap((text) => [...new Set([text, ...text.split("\n")])]).map(bare);
    for (const [, shown] of code.matchAll(/\/\/ → (.*)/g)) {
      const at = printed.findIndex((text) => new RegExp(patternFor(shown)).test(text));
      expect(at, `${shown} is not in:\n${output.join("\n")}`).not.toBe(-1);
      printed = printed.slice(at + 1);
    }
  }
  return runs;
}
