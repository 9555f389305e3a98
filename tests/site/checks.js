import axe from "axe-core";

/** What axe finds wrong with a page, shadow trees included, as one line for each element. */
export async function accessibilityViolations(page) {
  // Evaluated, not added as a script, which a strict policy would refuse.
  await page.evaluate(axe.source);
  // Without `preload`, axe does not fetch the stylesheets a second time.
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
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
