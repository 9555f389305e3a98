import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { load } from "dro-bas";
import { expect, onTestFinished, test } from "vitest";
import { fromRoot } from "../../../scripts/paths.js";
import { drag, latest, openRecorded, screenX, started } from "../../elements/support.js";
import { launchChromium } from "../../support/browser.js";
import { cors, serve } from "../../support/server.js";
import { installTarball } from "../../support/tarball.js";

test("a plain page embeds elements that another origin serves from the packed tarball", async () => {
  const project = await installTarball();
  const library = await serve(join(project.folder, "node_modules/dro-bas"), { headers: cors });
  const snippet = await readFile(fromRoot("web/site/tutorial/snippets/embed.html"), "utf8");
  const html = `<!doctype html><title>Course notes</title>
    ${snippet.replace("https://example.org/dro-bas/lib/", `${library.url}dist/`)}
    <dro-experiment samples="25" seeds="40" epsilons="0.1,1"></dro-experiment>`;
  const notes = await serve(null, { files: { "index.html": html } });
  const browser = await launchChromium();
  onTestFinished(async () => {
    await Promise.all([browser.close(), notes.close(), library.close()]);
    await project.remove();
  });

  const { page, errors, requests } = await openRecorded(browser, notes.url);
  const newsvendor = await started(page, "dro-newsvendor");
  const chart = newsvendor.locator(".chart").last();
  await drag(chart, await screenX(chart, 30));
  // Left over: 7 + 12 + 3 at 3 each. Short: 1 + 5 at 8 each. The best is the 8/11 quantile.
  const { order, cost, bestOrder } = await latest(page, "dro-newsvendor");
  expect(order).toBe(30);
  expect(cost).toBeCloseTo((22 * 3 + 6 * 8) / 5, 9);
  expect(bestOrder).toBeCloseTo(31, 6);

  await started(page, "dro-experiment");
  const { config, result } = await latest(page, "dro-experiment");
  const expected = await (await load()).runExperiment({ ...config, perSeed: true }, { workers: 0 });
  expect(config.seeds).toBe(40);
  expect(result.rows).toEqual(expected.rows);

  expect(errors).toEqual([]);
  expect(requests.filter((url) => url === `${library.url}dist/index.js`)).toHaveLength(1);
});
