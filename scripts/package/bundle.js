import { parse } from "node:path";
import { build } from "vite";
import { fromRoot } from "../paths.js";
import { inlineWasm } from "./inline-wasm.js";
import { sources } from "./sources.js";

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
 * `import()` works in CommonJS too, so that format shares the ES module's late files.
 * @param {string} name
 * @returns {import("vite").Plugin}
 */
const sharedLateFiles = (name) => ({
  name: "shared-late-files",
  enforce: "pre",
  resolveDynamicImport: (id) =>
    id.startsWith(".") ? { id: `./${name}-${parse(id).name}.js`, external: true } : null,
});

/**
 * Bundles one entry point with all that it imports, except the other entry points, which it finds
 * beside itself: a browser needs no import map, and the WebAssembly is there once. What it loads
 * late, by `import()`, gets a file of its own. `packages` are the npm packages that went in.
 * @param {string} source
 * @param {{format: "es" | "cjs", name?: string, keepLines?: boolean, module?: string}} options
 */
export async function bundle(source, { format, name = "entry", keepLines = true, module }) {
  const extension = format === "es" ? "js" : "cjs";
  const paths = { "dro-bas": `./index.${extension}`, "dro-bas/plan": `./plan.${extension}` };
  const result = await build({
    configFile: false,
    logLevel: "warn",
    root: fromRoot(""),
    plugins: [
      sources(),
      module ? inlineWasm(module) : null,
      format === "cjs" && sharedLateFiles(name),
    ],
    build: {
      write: false,
      target: "es2022",
      cssTarget: ["chrome123", "firefox120", "safari17.5"],
      lib: { entry: fromRoot(source), formats: [format] },
      rolldownOptions: {
        external: Object.keys(paths),
        checks: { bundlerTimings: false },
        output: {
          paths,
          entryFileNames: name,
          chunkFileNames: `${name}-[name].js`,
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
  const [{ output }] = /** @type {[import("vite").Rolldown.RolldownOutput]} */ (result);
  const chunks = output.filter((file) => file.type === "chunk");
  const shared = chunks.flatMap(({ imports }) => imports).filter((id) => id.startsWith(name));
  if (chunks.length < output.length || shared.length > 0) {
    const made = output.map(({ fileName }) => fileName).join(", ");
    throw new Error(`${source} must make only scripts, which share no code, but it made ${made}.`);
  }
  const packages = chunks
    .flatMap(({ moduleIds }) => moduleIds)
    .flatMap((id) => id.match(/.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? []);
  const lateFiles = new Map(
    chunks.filter(({ isEntry }) => !isEntry).map(({ fileName, code }) => [fileName, toAscii(code)]),
  );
  return { code: toAscii(output[0].code), lateFiles, packages };
}
