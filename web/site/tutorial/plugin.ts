import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import highlighter from "highlight.js";
import temml from "temml";
import type { Plugin } from "vite";

/** `\( … \)` in a line, and `\[ … \]` on its own. */
const FORMULA = /\\\((.+?)\\\)|\\\[(.+?)\\\]/gs;
/** `<pre data-snippet="solver.js"></pre>` stands for that file of snippets/. */
const SNIPPET = /<pre data-snippet="([\w-]+\.(js|html))"><\/pre>/g;

function typeset(tex: string, displayMode: boolean): string {
  const math = temml.renderToString(tex.trim(), { displayMode, throwOnError: true, trust: true });
  // A strict Content-Security-Policy refuses style attributes; tutorial.css does their work.
  return math.replace(/ style="[^"]*"/g, "");
}

function listing(folder: string, file: string, language: string): string {
  const source = readFileSync(join(folder, file), "utf8").trimEnd();
  const { value } = highlighter.highlight(source, { language });
  const title = language === "js" ? "The code behind it" : "In your page";
  return `<div class="snippet">
    <div class="row"><span>${title}</span></div>
    <pre data-snippet="${file}"><code>${value}</code></pre>
  </div>`;
}

/** Typesets the tutorial's formulas as MathML, and includes its snippets, at build time. */
export function tutorial(): Plugin {
  return {
    name: "tutorial",
    transformIndexHtml: {
      order: "pre",
      handler(page, { filename }) {
        if (basename(filename) !== "tutorial.html") return page;
        const snippets = join(dirname(filename), "tutorial", "snippets");
        return page
          .replace(FORMULA, (_, inline, display) => typeset(inline ?? display, !inline))
          .replace(SNIPPET, (_, file, language) => listing(snippets, file, language));
      },
    },
  };
}
