import { experiments, load } from "dro-bas";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { fromRoot } from "../../../scripts/paths.js";
import { launchChromium, openPage } from "../../support/browser.js";
import { serve, strictPolicy } from "../../support/server.js";

const config = { ...experiments.normal, seeds: 100 };
const endless = { ...config, seeds: 50_000 };
const { rows } = await (await load()).runExperiment(config, { workers: 0 });

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** A page with the library loaded as `dro`, and with the workers that it starts in `started`. */
async function openLibrary(headers) {
  const files = {
    "index.html": '<script type="module" src="main.js"></script>',
    "main.js": `
      import { load } from "./index.js";
      window.started = [];
      window.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          started.push(this);
        }
      };
      window.loading = load().then((dro) => { window.dro = dro; });`,
  };
  const server = await serve(fromRoot("dist"), { files, headers });
  const opened = await openPage(browser, server.url);
  onTestFinished(() => Promise.all([opened.page.close(), server.close()]));
  await opened.page.evaluate(() => window.loading);
  return opened;
}

const expectNoWorkers = (page) =>
  expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);

test("a page runs even one seed off its main thread, and ends its workers", async () => {
  const { page, errors } = await openLibrary();
  const run = (asked) => page.evaluate((asked) => dro.runExperiment(asked), asked);
  expect((await run({ ...config, seeds: 1 })).timings.workers).toBeGreaterThan(0);
  expect((await run(config)).rows).toEqual(rows);
  await expectNoWorkers(page);
  expect(errors).toEqual([]);
});

test("an abort ends the page's workers", async () => {
  const { page } = await openLibrary();
  const reason = await page.evaluate((endless) => {
    const controller = new AbortController();
    const onProgress = () => controller.abort("stopped");
    return dro
      .runExperiment(endless, { workers: 2, signal: controller.signal, onProgress })
      .catch(String);
  }, endless);
  expect(reason).toBe("stopped");
  await expectNoWorkers(page);
});

test("the rows are the same when the browser ends the workers without a word", async () => {
  const { page, errors } = await openLibrary();
  const result = await page.evaluate((config) => {
    const onProgress = () => {
      for (const worker of started) worker.terminate();
    };
    return dro.runExperiment(config, { workers: 2, onProgress });
  }, config);
  expect(result.rows).toEqual(rows);
  expect(errors).toEqual([]);
});

test("where a policy forbids workers, the page still draws while it computes", async () => {
  const { page } = await openLibrary(strictPolicy);
  const reason = await page.evaluate((endless) => {
    const controller = new AbortController();
    const frame = () => new Promise(requestAnimationFrame);
    const onProgress = () =>
      frame()
        .then(frame)
        .then(() => controller.abort("drew two frames"));
    return dro.runExperiment(endless, { signal: controller.signal, onProgress }).catch(String);
  }, endless);
  expect(reason).toBe("drew two frames");
});
