import { cpSync, readdirSync } from "node:fs";
import { compile } from "./cmake.js";
import { pack } from "./package/tarball.js";
import { fromRoot } from "./paths.js";
import { runStep, tool } from "./run.js";

/** Builds the WebAssembly and dist/. It needs the set-up done. */
export async function buildPackage() {
  compile("wasm");
  // Imported late, because it needs what the set-up installs.
  const { bundlePackage } = await import("./package/index.js");
  await bundlePackage();
  // Loading compares the binding's lists of tags with those in TypeScript.
  const sales = "{ dates: null, series: [{ name: '', values: [] }] }";
  runStep(process.execPath, [
    "--eval",
    `require("./dist/index.cjs").load(); require("./dist/plan.cjs").plan(${sales}, { leftOut: true })`,
  ]);
}

/** Builds build/site from dist/, with the package to download, and in lib/ for other pages to embed. */
export function buildSite() {
  runStep(tool("vite"), ["build", "--logLevel", "warn"]);
  for (const file of readdirSync(fromRoot("dist")).filter((name) => /\.(js|md)$/.test(name))) {
    cpSync(fromRoot(`dist/${file}`), fromRoot(`build/site/lib/${file}`));
  }
  pack(fromRoot("build/site"));
}
