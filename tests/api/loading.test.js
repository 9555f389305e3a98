import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, expect, onTestFinished, test, vi } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { launchChromium, openPage } from "../support/browser.js";
import { serve } from "../support/server.js";

const path = fromRoot("dist/dro-bas.wasm");
const bytes = readFileSync(path);
const server = await serve(fromRoot("dist"), { files: { "page.html": "<p>Not a module" } });

afterAll(server.close);
afterEach(() => vi.restoreAllMocks());

let copies = 0;
/** A copy of the package that has compiled nothing yet. */
const freshLoad = async () =>
  (await import(`${pathToFileURL(fromRoot("dist/index.js"))}?${copies++}`)).load;
const load = await freshLoad();

/** At radius 0 and equal costs, the best order is the median. */
const problem = {
  nominal: { type: "normal", mean: 25, sd: 10 },
  radius: 0,
  cost: { type: "newsvendor", holding: 1, backorder: 1 },
};

test.each([
  ["a path", path],
  ["a file URL", pathToFileURL(path)],
  ["a web URL", `${server.url}dro-bas.wasm`],
  ["an ArrayBuffer", new Uint8Array(bytes).buffer],
  ["a view into a larger buffer", Buffer.concat([Buffer.alloc(3), bytes]).subarray(3)],
])("loads from %s", async (_, wasm) => {
  expect((await load({ wasm })).solve(problem).x).toBeCloseTo(25, 6);
});

test.each([
  ["a missing file", `${path}.missing`],
  ["a missing page", `${server.url}missing.wasm`],
  ["a page that is not a module", `${server.url}page.html`],
  ["half of the module", bytes.subarray(0, bytes.length >> 1)],
  ["another program's module", Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)],
])("%s is LOAD_FAILED, with its cause", async (_, wasm) => {
  await expect(load({ wasm })).rejects.toMatchObject({
    code: "LOAD_FAILED",
    cause: expect.anything(),
  });
});

test.each([[null], [7], [{}], [[0, 97]], [new ArrayBuffer(0)]])(
  "`wasm: %o` is refused",
  async (wasm) => {
    await expect(load({ wasm })).rejects.toMatchObject({ code: "INVALID_ARGUMENT", field: "wasm" });
  },
);

test("an engine without SIMD is UNSUPPORTED", async () => {
  vi.spyOn(WebAssembly, "validate").mockReturnValue(false);
  await expect(load()).rejects.toMatchObject({
    code: "UNSUPPORTED",
    message: expect.stringContaining("SIMD"),
  });
});

test("a failed load can be tried again, and then the module is compiled only once", async () => {
  const load = await freshLoad();
  const compile = vi
    .spyOn(WebAssembly, "compile")
    .mockRejectedValueOnce(new RangeError("no memory"));
  await expect(load()).rejects.toMatchObject({ code: "LOAD_FAILED" });
  for (const dro of await Promise.all([load(), load()]))
    expect(dro.solve(problem).x).toBeCloseTo(25, 6);
  expect(compile).toHaveBeenCalledTimes(2);
});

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
