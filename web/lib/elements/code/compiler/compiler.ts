// Loaded when a <dro-code> is first seen. Like the editor, it shares no code with the entry point,
// which therefore stays one file.

import runtime from "source:runtime";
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

const addressOf = (text: string) =>
  URL.createObjectURL(new Blob([text], { type: "text/javascript" }));

const modules = new Map<string, Module>();

async function moduleNamed(name: string): Promise<Module> {
  const known = modules.get(name);
  if (known) return known;
  const { default: text } = await (sources[name] as (typeof sources)[string])();
  const main = name === "dro-bas" ? "" : (await moduleNamed("dro-bas")).address;
  const linked = text.replaceAll('from "./index.js"', `from "${main}"`);
  // Another run may have made it meanwhile, and there must be one.
  const module = modules.get(name) ?? { address: addressOf(linked), exports: exportsOf(text) };
  modules.set(name, module);
  return module;
}

let runtimeAddress: string | undefined;

/** The address of a worker's script that runs `earlier` silently, and then `code`. */
export async function compile(earlier: string, code: string): Promise<string> {
  runtimeAddress ??= addressOf(runtime);
  const library = { names: Object.keys(sources), load: moduleNamed, runtime: runtimeAddress };
  return addressOf(await programOf(earlier, code, library));
}
