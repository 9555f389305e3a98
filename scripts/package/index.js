import { readdirSync, rmSync, statSync } from "node:fs";
import { fromRoot } from "../paths.js";
import { fail } from "../run.js";
import { bundle } from "./bundle.js";
import { declarations } from "./declarations.js";
import { entries } from "./entries.js";
import { wasmOf } from "./inline-wasm.js";
import { notices } from "./notices.js";
import { replaceFile } from "./replace-file.js";

/** @param {string} path */
const inDist = (path) => fromRoot(`dist/${path}`);

/**
 * Rewrites one entry point's ES module from the WebAssembly that is already built.
 * @param {string} name
 */
export async function bundleEntry(name) {
  const entry = entries[name] ?? fail(`The entry points are ${Object.keys(entries).join(", ")}.`);
  const { code } = await bundle(entry.source, { ...entry, format: "es" });
  replaceFile(inDist(`${name}.js`), code);
  if (entry.module) replaceFile(inDist(`${entry.module}.wasm`), wasmOf(entry.module));
}

/** Makes dist/ hold the package and nothing else, from the WebAssembly that is already built. */
export async function bundlePackage() {
  /** @type {Map<string, string | Uint8Array>} */
  const files = new Map(declarations());
  const packages = [];
  for (const [name, { source, ...entry }] of Object.entries(entries)) {
    const esm = await bundle(source, { ...entry, format: "es" });
    files.set(`${name}.js`, esm.code);
    files.set(`${name}.cjs`, (await bundle(source, { ...entry, format: "cjs" })).code);
    packages.push(...esm.packages);
    if (entry.module) files.set(`${entry.module}.wasm`, wasmOf(entry.module));
  }
  files.set("THIRD-PARTY.md", notices(packages));

  for (const [path, content] of files) replaceFile(inDist(path), content);
  for (const path of readdirSync(inDist(""), { recursive: true, encoding: "utf8" })) {
    if (!files.has(path) && statSync(inDist(path)).isFile()) rmSync(inDist(path));
  }
}
