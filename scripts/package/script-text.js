import { build } from "vite";
import { fromRoot } from "../paths.js";

/**
 * A worker's script with all that it imports. It starts from a string, and so needs no file.
 * @param {string} source
 * @param {"iife" | "es"} format
 * @param {import("vite").Plugin[]} [plugins]
 */
export async function scriptText(source, format, plugins = []) {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    plugins,
    build: {
      write: false,
      target: "es2022",
      lib: { entry: fromRoot(source), formats: [format], name: "worker" },
    },
  });
  return /** @type {import("vite").Rolldown.RolldownOutput[]} */ (result)[0]?.output[0].code;
}

/** @param {string | undefined} text */
export const exporting = (text) => `export default ${JSON.stringify(text)};`;
