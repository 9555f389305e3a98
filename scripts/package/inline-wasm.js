import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { fromRoot } from "../paths.js";
import { glueOf } from "./glue.js";
import { exporting, scriptText } from "./script-text.js";

/** @param {string} module */
export const wasmOf = (module) => readFileSync(fromRoot(`build/wasm/${module}.wasm`));

/** @type {Record<string, (module: string) => string | Promise<string>>} */
const generated = {
  "#glue": glueOf,
  "#wasm-file": (module) => exporting(`${module}.wasm`),
  // Gzipped first, because base64 hides from a server's gzip most of what it could save.
  "#inlined-wasm": (module) => exporting(gzipSync(wasmOf(module), { level: 9 }).toString("base64")),
  "#worker-script": async (module) =>
    exporting(await scriptText("wasm/api/pool/worker.ts", "iife", [inlineWasm(module)])),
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
