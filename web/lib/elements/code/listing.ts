import type { EditorView } from "@codemirror/view";
import { html } from "../../../kit/dom.ts";
import type { Span } from "./compiler/highlight.ts";

function linesOf(spans: Span[]): HTMLElement[] {
  const lines = [html("div")];
  for (const [text, kind] of spans) {
    for (const [index, piece] of text.split("\n").entries()) {
      if (index > 0) lines.push(html("div"));
      if (piece) lines.at(-1)?.append(kind ? html("span", { class: kind }, piece) : piece);
    }
  }
  return lines;
}

/**
 * The code. At first it is highlighted text under a clear text field, which takes the keys and
 * opens a phone's keyboard while the editor loads, or if it never does.
 */
export class Listing {
  readonly #text = html("div", { class: "lines", "aria-hidden": "true" });
  readonly #field = html("textarea", {
    "aria-label": "Code",
    spellcheck: "false",
    autocapitalize: "off",
    autocorrect: "off",
    rows: 1,
  });
  readonly element = html("div", { class: "listing" }, this.#text, this.#field);
  #highlight = (code: string): Span[] => [[code]];
  #editor: EditorView | undefined;

  constructor(run: () => void) {
    this.#field.addEventListener("input", () => this.#paint());
    this.#field.addEventListener("focus", () => this.#openEditor().catch(reportError));
    this.element.addEventListener("keydown", (event) => {
      // Slide decks take the space bar and the arrows, and cannot see that these are typed.
      event.stopPropagation();
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      run();
    });
  }

  get code(): string {
    return this.#editor?.state.doc.toString() ?? this.#field.value;
  }

  set code(code: string) {
    this.#editor?.dispatch({
      changes: { from: 0, to: this.#editor.state.doc.length, insert: code },
    });
    this.#field.value = code;
    this.#paint();
  }

  async colour(): Promise<void> {
    this.#highlight = (await import("./compiler/compiler.ts")).highlight;
    this.#paint();
  }

  #paint(): void {
    if (!this.#editor) this.#text.replaceChildren(...linesOf(this.#highlight(this.code)));
  }

  async #openEditor(): Promise<void> {
    const { editorAfter } = await import("./editor.ts");
    if (!this.#field.matches(":focus")) return;
    this.#editor = editorAfter(this.#field, this.element);
    this.#text.remove();
    this.#editor.focus();
    this.#field.remove();
  }
}
