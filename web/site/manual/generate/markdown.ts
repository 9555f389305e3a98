import MarkdownIt, { type Token } from "markdown-it";
import { listing } from "../../shell/listings.ts";
import { blockWriter } from "./examples.ts";

/** A heading, and the text up to the next one. */
export interface Section {
  id: string;
  level: number;
  heading: string;
  text: string;
}

const markdown = MarkdownIt({ html: true });
const { rules } = markdown.renderer;
rules.code_block = (tokens, at) => listing(tokens[at]?.content ?? "", "");
rules.table_open = () => '<div class="scroll" tabindex="0" role="group" aria-label="Table"><table>';
rules.table_close = () => "</table></div>\n";

/** Where a doc's link leads on the site, or `null` for a file that only the source has. */
function onSite(href: string): string | null {
  if (/^(#|[a-z]+:)/.test(href)) return href;
  if (/^\.\.\/README\.md(#|$)/.test(href)) return "index.html";
  const [, name, fragment = ""] = href.match(/^(?:\.\/)?([\w-]+)\.md(#.*)?$/) ?? [];
  return name ? `${name}.html${fragment}` : null;
}

function relink(inline: Token[]): void {
  for (const [at, token] of inline.entries()) {
    if (token.type === "image") {
      const source = String(token.attrGet("src"));
      if (!/^[a-z]+:/.test(source)) token.attrSet("src", `../../../docs/${source}`);
    }
    if (token.type !== "link_open") continue;
    const href = String(token.attrGet("href"));
    const target = onSite(href);
    token.attrs = [
      target ? ["href", target] : ["title", `In the source: ${href.replace("../", "")}`],
    ];
    const close = inline.slice(at).find(({ type }) => type === "link_close") as Token;
    if (!target) token.tag = close.tag = "span";
  }
}

/** A strict policy refuses style attributes, and a screen reader has no use for an empty header. */
function tidyCell(tokens: Token[], at: number): void {
  const [open, inline, close] = tokens.slice(at, at + 3) as [Token, Token, Token];
  open.attrs = open.attrGet("style") === "text-align:right" ? [["class", "number"]] : null;
  if (!inline.content) open.tag = close.tag = "td";
}

const plainText = ({ children, content }: Token): string =>
  children?.map((own) => (own.type === "softbreak" ? " " : own.content)).join("") ?? content;

/** As GitHub makes it, so that one link works in both places. */
function idOf(heading: string, sections: Section[]): string {
  const slug = heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");
  let id = slug;
  for (let count = 1; sections.some((own) => own.id === id); count++) id = `${slug}-${count}`;
  return id;
}

export function render(text: string): { html: string; sections: Section[] } {
  const tokens = markdown.parse(text, {});
  const sections: Section[] = [];
  const writeBlock = blockWriter();
  for (const [at, token] of tokens.entries()) {
    const [opening, section] = [tokens[at - 1], sections.at(-1)];
    if (opening?.type === "heading_open") {
      const heading = plainText(token);
      const id = idOf(heading, sections);
      sections.push({ id, level: Number(opening.tag[1]), heading, text: "" });
      opening.attrSet("id", id);
    } else if (section && token.content && token.type !== "html_block") {
      section.text += `${plainText(token).replace(/\s+/g, " ")} `;
    }
    if (token.type === "th_open" || token.type === "td_open") tidyCell(tokens, at);
    if (token.type === "fence") {
      Object.assign(token, {
        type: "html_block",
        content: writeBlock(token.content, token.info.trim()),
      });
    }
    relink(token.children ?? []);
  }
  return { html: markdown.renderer.render(tokens, markdown.options, {}), sections };
}
