import { readFileSync } from "node:fs";
import { fromRoot } from "../paths.js";

/**
 * Emscripten's glue for a WebAssembly module, with two changes.
 * - Its ways of finding the .wasm file are taken out. The engine hands it a compiled module, and
 *   a user's bundler would try to resolve them.
 * - Emscripten 4 awaits the exports, although our hook has already set them. Without that wait, the engine
 *   can restart after a trap in time for the very next call.
 * @param {string} module
 */
export const glueOf = (module) =>
  readFileSync(fromRoot(`build/wasm/${module}.mjs`), "utf8")
    .replace(/new URL\((["'][^"']*\.wasm["']),\s*import\.meta\.url\)/g, "$1")
    .replaceAll("import.meta.url", '""')
    .replace(/(?<=wasmExports)\s*=\s*await (?=createWasm\(\))/, ";");
