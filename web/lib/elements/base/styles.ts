import controls from "../../../kit/controls.css?raw";
import tokens from "../../../kit/tokens.css?raw";
import base from "./base.css?raw";

/**
 * The site's tokens as defaults that an embedding page overrides from any ancestor. The host
 * catches what it inherits under another name, since a property cannot fall back from itself.
 */
function defaults(): string {
  const declared = [...tokens.matchAll(/--dro-([\w-]+):([^;]+);/g)];
  const caught = declared.map(([, name]) => `--given-${name}: var(--dro-${name});`);
  const used = declared.map(([, name, value]) => `--dro-${name}: var(--given-${name},${value});`);
  return `:host { ${caught.join("")} } .frame { ${used.join("")} }`;
}

const sheets = new Map<string, CSSStyleSheet>();

/** Constructed sheets need no `style-src 'unsafe-inline'`, and are parsed once for a page. */
function sheet(text: string): CSSStyleSheet {
  let made = sheets.get(text);
  if (!made) {
    made = new CSSStyleSheet();
    // A rem would let the embedding page's root font size in.
    made.replaceSync(text.replace(/([\d.]+)rem\b/g, (_, size) => `${size * 16}px`));
    sheets.set(text, made);
  }
  return made;
}

export function styleSheets(own: readonly string[]): CSSStyleSheet[] {
  return [defaults(), controls, base, ...own].map(sheet);
}
