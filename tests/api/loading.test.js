import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { serve } from "../support/server.js";
import { downloadSize } from "../support/size.js";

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
  ["the module of dro-bas/plan", readFileSync(fromRoot("dist/dro-bas-plan.wasm"))],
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

test("a host that compiles nothing is told to give a compiled module, which works", async () => {
  const load = await freshLoad();
  const wasm = await WebAssembly.compile(bytes);
  const refusal = new WebAssembly.CompileError("Wasm code generation disallowed by embedder");
  vi.spyOn(WebAssembly, "compile").mockRejectedValue(refusal);
  for (const settings of [undefined, { wasm: bytes }]) {
    await expect(load(settings)).rejects.toThrow(/give that WebAssembly.Module as `wasm`/);
  }
  vi.spyOn(WebAssembly, "validate").mockReturnValue(false);
  expect((await load({ wasm })).solve(problem).x).toBeCloseTo(25, 6);
});

test("every script is pure ASCII, so a page need not name its charset", () => {
  const scripts = readdirSync(fromRoot("dist")).filter((name) => /\.c?js$/.test(name));
  expect(scripts).toContain("data.js");
  const isAscii = (name) => readFileSync(fromRoot(`dist/${name}`)).every((byte) => byte < 128);
  expect(scripts.filter((name) => !isAscii(name))).toEqual([]);
});

test("the main entry point is within 200 KB, as a bundler emits it", async () => {
  expect(await downloadSize("index")).toBeLessThan(200_000);
});
