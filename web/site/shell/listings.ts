import highlighter from "highlight.js";
import MarkdownIt from "markdown-it";

export const { escapeHtml } = MarkdownIt().utils;

/** Code to read, coloured at build time. It can take the focus, so that keys can scroll it. */
export function listing(code: string, language: string): string {
  const coloured = highlighter.getLanguage(language)
    ? highlighter.highlight(code.trimEnd(), { language }).value
    : escapeHtml(code.trimEnd());
  return `<pre tabindex="0"><code>${coloured}</code></pre>\n`;
}

/** Code to change and run. */
export const liveCode = (code: string, attributes = "") =>
  `<dro-code${attributes}>${escapeHtml(code.trimEnd())}</dro-code>\n`;
