// Loaded when a <dro-code> is first seen. Like the editor, it shares no code with the entry point,
// which therefore stays one file.

import runtime from "source:runtime";
import type { Script } from "../messages.ts";
import { exportsOf, type Module, programOf } from "./program.ts";

export { highlight } from "./highlight.ts";

/**
 * The entry points as text, which passes through any bundler. A worker needs an address for each
 * import, and a bundled module has none.
 */
const sources: Record<string, () => Promise<{ default: string }>> = {
  "dro-bas": () => import("source:index"),
  "dro-bas/data": () => import("source:data"),
  "dro-bas/plan": () => import("source:plan"),
  // Where there is no page, it does nothing.
  "dro-bas/elements": async () => ({ default: "" }),
};

/**
 * A file opened from disk has no origin, and nor has a sandboxed frame. There Chromium starts only classic
 * workers, and may keep the page's blobs from them.
 */
const hasOrigin = self.origin !== "null";

const blobOf = (text: string) => URL.createObjectURL(new Blob([text], { type: "text/javascript" }));

const addressOf = (text: string, name: string) =>
  hasOrigin
    ? blobOf(text)
    : `data:text/javascript,${encodeURIComponent(`${text}\n//# sourceURL=${name}`)}`;

const modules = new Map<string, Module>();

async function moduleNamed(name: string): Promise<Module> {
  const known = modules.get(name);
  if (known) return known;
  const { default: text } = await (sources[name] as (typeof sources)[string])();
  const main = name === "dro-bas" ? "" : (await moduleNamed("dro-bas")).address;
  const linked = text.replaceAll('from "./index.js"', `from "${main}"`);
  // Another run may have made it meanwhile, and there must be one.
  const module = modules.get(name) ?? {
    address: addressOf(linked, name),
    exports: exportsOf(text),
  };
  modules.set(name, module);
  return module;
}

let runtimeAddress: string | undefined;

/** A worker's script that runs `earlier` silently, and then `code`. */
export async function compile(earlier: string, code: string): Promise<Script> {
  runtimeAddress ??= addressOf(runtime, "runtime");
  const library = { names: Object.keys(sources), load: moduleNamed, runtime: runtimeAddress };
  const address = addressOf(await programOf(earlier, code, library), "dro-code");
  return hasOrigin
    ? { address, options: { type: "module", name: address } }
    : { address: blobOf(`import("${address}").catch(reportError)`), options: { name: "dro-code" } };
}
