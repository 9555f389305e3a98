import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { fromRoot } from "../paths.js";
import { glueOf } from "./glue.js";

/** @param {string} module */
export const wasmOf = (module) => readFileSync(fromRoot(`build/wasm/${module}.wasm`));

/**
 * The pool's worker as one script, which starts from a string and so needs no file of its own.
 * @param {string} module
 */
async function workerScript(module) {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    plugins: [inlineWasm(module)],
    build: {
      write: false,
      target: "es2022",
      lib: { entry: fromRoot("wasm/api/pool/worker.ts"), formats: ["iife"], name: "worker" },
    },
  });
  return /** @type {import("vite").Rolldown.RolldownOutput[]} */ (result)[0]?.output[0].code;
}

/** @param {string | undefined} text */
const exporting = (text) => `export default ${JSON.stringify(text)};`;

/** @type {Record<string, (module: string) => string | Promise<string>>} */
const generated = {
  "#glue": glueOf,
  "#wasm-file": (module) => exporting(`${module}.wasm`),
  // Gzipped first, because base64 hides from a server's gzip most of what it could save.
  "#inlined-wasm": (module) => exporting(gzipSync(wasmOf(module), { level: 9 }).toString("base64")),
  "#worker-script": async (module) => exporting(await workerScript(module)),
};

/**
 * Provides the imports that are made from a WebAssembly module. tsconfig.json maps them to types.
 * @param {string} module
 * @returns {import("vite").Plugin}
 */
export const inlineWasm = (module) => ({
  name: "inline-wasm",
  enforce: "pre",
  resolveId: (id) => (Object.hasOwn(generated, id) ? `\0${id.slice(1)}` : null),
  load: (id) => (id.startsWith("\0") ? generated[`#${id.slice(1)}`]?.(module) : null),
});
