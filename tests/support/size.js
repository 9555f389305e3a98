import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { minify } from "vite";
import { fromRoot } from "../../scripts/paths.js";

/** The bytes of an entry point as a user's bundler emits it: minified, and then gzipped. */
export async function downloadSize(name) {
  const file = `${name}.js`;
  const { code } = await minify(file, readFileSync(fromRoot(`dist/${file}`), "utf8"), {
    module: true,
  });
  return gzipSync(code).length;
}
