import { readFileSync } from "node:fs";
import temml from "temml";
import { listing, liveCode } from "../shell/listings.ts";
import { siteRoot, templateOf } from "../shell/plugin.ts";

/** `\( … \)` in a line, and `\[ … \]` on its own. */
const FORMULA = /\\\((.+?)\\\)|\\\[(.+?)\\\]/gs;
/** `<pre data-snippet="solver.js"></pre>` stands for that file of snippets/. */
const SNIPPET = /<pre data-snippet="([\w./-]+)"><\/pre>/g;
const HEADING = /<h2>(<a href="#.+?<\/a>)<\/h2>/g;

function typeset(tex: string, displayMode: boolean): string {
  const math = temml.renderToString(tex.trim(), { displayMode, throwOnError: true, trust: true });
  // A strict Content-Security-Policy refuses style attributes; tutorial.css does their work.
  return math.replace(/ style="[^"]*"/g, "");
}

const read = (file: string) => readFileSync(`${siteRoot}/tutorial/snippets/${file}`, "utf8");

/** An answer starts as its step's code does, up to the last blank line of that. */
function codeOf(file: string): string {
  if (!file.startsWith("answers/")) return read(file);
  const step = read(file.replace("answers/", ""));
  return `${step.slice(0, step.lastIndexOf("\n\n"))}\n\n${read(file)}`;
}

function snippet(file: string): string {
  const isLive = file.endsWith(".js");
  const code = isLive ? liveCode(codeOf(file)) : listing(read(file), "html");
  if (file.startsWith("answers/")) return code;
  const title = isLive ? "The code behind it. Change it, and run it." : "In your page";
  return `<div class="snippet" data-snippet="${file}"><div class="row"><span>${title}</span></div>${code}</div>`;
}

/** The page, with its steps listed, its formulas typeset as MathML, and its snippets included. */
export function tutorialPage(): string {
  const page = templateOf("tutorial");
  const steps = [...page.matchAll(HEADING)].map(([, link]) => `<li>${link}</li>`);
  return page
    .replace("<!-- steps -->", () => `<ol>${steps.join("")}</ol>`)
    .replace(FORMULA, (_, inline, display) => typeset(inline ?? display, !inline))
    .replace(SNIPPET, (_, file) => snippet(file));
}
