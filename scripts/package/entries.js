/**
 * The package's entry points, by their file's name in dist/. All are minified, but those that run
 * in Node keep their line breaks: it prints the whole source line of an uncaught error.
 * `module` is the WebAssembly module that an entry point inlines. `elements` holds the text of the
 * others, so it comes last.
 * @type {Record<string, {source: string, keepLines: boolean, module?: string}>}
 */
export const entries = {
  index: { source: "wasm/api/index.ts", keepLines: true, module: "dro-bas" },
  plan: { source: "web/lib/plan/index.ts", keepLines: true, module: "dro-bas-plan" },
  data: { source: "web/lib/data/index.ts", keepLines: true },
  elements: { source: "web/lib/elements/index.ts", keepLines: false },
};
