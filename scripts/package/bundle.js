import { build } from "vite";
import { fromRoot } from "../paths.js";
import { inlineWasm } from "./inline-wasm.js";

/**
 * A page that names no charset would misread any other character in a script.
 * @param {string} code
 */
const toAscii = (code) =>
  code.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/**
 * Bundles one entry point with all that it imports, except the main entry, which it finds beside
 * itself: a browser needs no import map, and the WebAssembly is there once.
 * @param {string} source
 * @param {{format: "es" | "cjs", keepLines?: boolean, module?: string}} options
 * @returns {Promise<{code: string, packages: string[]}>} With the npm packages that went into it.
 */
export async function bundle(source, { format, keepLines = true, module }) {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    root: fromRoot(""),
    plugins: module ? [inlineWasm(module)] : [],
    build: {
      write: false,
      target: "es2022",
      cssTarget: ["chrome123", "firefox120", "safari17.5"],
      lib: { entry: fromRoot(source), formats: [format] },
      rolldownOptions: {
        external: ["dro-bas"],
        checks: { bundlerTimings: false },
        output: {
          paths: { "dro-bas": format === "es" ? "./index.js" : "./index.cjs" },
          codeSplitting: false,
          strict: format === "cjs",
          comments: { legal: true, annotation: true, jsdoc: false },
          minify: {
            compress: { keepNames: { class: true, function: false } },
            mangle: { keepNames: { class: true, function: false } },
            codegen: { removeWhitespace: !keepLines },
          },
        },
      },
    },
  });
  const [chunk, ...assets] =
    /** @type {import("vite").Rolldown.RolldownOutput[]} */ (result)[0]?.output ?? [];
  if (!chunk || assets.length > 0) {
    throw new Error(`${source} must make one file, not also ${assets.map((a) => a.fileName)}.`);
  }
  const packages = chunk.moduleIds.flatMap(
    (id) => id.match(/.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? [],
  );
  return { code: toAscii(chunk.code), packages };
}
