import { fileURLToPath } from "node:url";

/** @param {string} path Relative to the repository's root. */
export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The site and the tests use what holds WebAssembly as it is built, and the rest as source. */
export const entryAliases = [
  { find: /^dro-bas$/, replacement: fromRoot("dist/index.js") },
  { find: /^dro-bas\/plan$/, replacement: fromRoot("dist/plan.js") },
  { find: /^dro-bas\/data$/, replacement: fromRoot("web/lib/data/index.ts") },
  { find: /^dro-bas\/elements$/, replacement: fromRoot("web/lib/elements/index.ts") },
];
