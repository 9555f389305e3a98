import { readFileSync } from "node:fs";
import { fromRoot } from "../paths.js";
import { exporting, scriptText } from "./script-text.js";

/** @param {string} name */
const textOf = async (name) =>
  name === "runtime"
    ? scriptText("web/lib/elements/code/worker/runtime.ts", "es")
    : readFileSync(fromRoot(`dist/${name}.js`), "utf8");

/**
 * Provides what <dro-code> gives its worker, as text: `source:runtime`, and `source:index` or any
 * other entry point as it stands in dist/.
 * @returns {import("vite").Plugin}
 */
export const sources = () => ({
  name: "sources",
  enforce: "pre",
  // A chunk is named after the end of its id.
  resolveId: (id) => (id.startsWith("source:") ? `\0source/${id.split(":")[1]}-source` : null),
  async load(id) {
    const name = id.match(/^\0source\/(\w+)/)?.[1];
    return name ? exporting(await textOf(name)) : null;
  },
});
