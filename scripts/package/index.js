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

/** @param {Map<string, string | Uint8Array>} files */
function write(files) {
  for (const [path, content] of files) replaceFile(inDist(path), content);
}

/**
 * Rewrites one entry point from the WebAssembly that is already built, and returns what it wrote.
 * @param {string} name
 * @param {"es" | "cjs"} [format]
 */
export async function bundleEntry(name, format = "es") {
  const entry = entries[name] ?? fail(`The entry points are ${Object.keys(entries).join(", ")}.`);
  const { code, lateFiles, packages } = await bundle(entry.source, { ...entry, name, format });
  /** @type {Map<string, string | Uint8Array>} */
  const files = new Map([...lateFiles, [`${name}.${format === "es" ? "js" : "cjs"}`, code]]);
  if (entry.module) files.set(`${entry.module}.wasm`, wasmOf(entry.module));
  write(files);
  return { paths: [...files.keys()], packages };
}

/** Makes dist/ hold the package and nothing else, from the WebAssembly that is already built. */
export async function bundlePackage() {
  const bundles = [];
  for (const name of Object.keys(entries)) {
    bundles.push(await bundleEntry(name, "es"), await bundleEntry(name, "cjs"));
  }
  const texts = declarations();
  texts.set("THIRD-PARTY.md", notices(bundles.flatMap(({ packages }) => packages)));
  write(texts);

  const kept = new Set([...texts.keys(), ...bundles.flatMap(({ paths }) => paths)]);
  for (const path of readdirSync(inDist(""), { recursive: true, encoding: "utf8" })) {
    if (!kept.has(path) && statSync(inDist(path)).isFile()) rmSync(inDist(path));
  }
}
