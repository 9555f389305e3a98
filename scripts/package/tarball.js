import { readFileSync } from "node:fs";
import { fromRoot } from "../paths.js";
import { runStep } from "../run.js";

const { name, version } = JSON.parse(readFileSync(fromRoot("package.json"), "utf8"));

/** As npm names it. */
export const tarballName = `${name}-${version}.tgz`;

/**
 * Packs dist/ as it stands. Without --ignore-scripts, npm would build it again.
 * @param {string} folder
 */
export function pack(folder) {
  const flags = ["--ignore-scripts", "--loglevel=error", "--pack-destination", folder];
  runStep("npm", ["pack", ...flags], { stdio: ["inherit", "ignore", 2] });
}
