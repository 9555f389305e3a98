import { button, html } from "../../../kit/dom.ts";
import syntax from "../../../kit/syntax.css?raw";
import { adoptEarlyProperties, emit } from "../base/custom-element.ts";
import { styleSheets } from "../base/styles.ts";
import { watchWidth, whenNeeded } from "../base/watch.ts";
import styles from "./code.css?raw";
import { Listing } from "./listing.ts";
import type { Printed } from "./messages.ts";
import { Output } from "./output.ts";
import { failure, runJob } from "./run.ts";
import type { CodeElement, Failure, Outcome } from "./types.ts";

/** Without the blank lines around it, and the indentation that the page gave it. */
function dedent(text: string): string {
  const code = text.replace(/^\s*\n/, "").trimEnd();
  const indents = (code.match(/^[ \t]*(?=\S)/gm) ?? [""]).map(({ length }) => length);
  const shared = indents.reduce((a, b) => Math.min(a, b));
  return code.replace(new RegExp(`^[ \\t]{0,${shared}}`, "gm"), "");
}

/** The code of each element that this one `continues`, in order, or `null` if the chain is broken. */
function earlierCode(element: Element): string | null {
  const id = element.getAttribute("continues");
  if (id === null) return "";
  const before = (element.getRootNode() as Partial<Document>).getElementById?.(id);
  if (before?.localName !== "dro-code") return null;
  if (!(before.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING)) return null;
  const earlier = earlierCode(before);
  return earlier === null ? null : `${earlier}${(before as CodeElement).code}\n`;
}

const BROKEN_CHAIN: Failure = {
  ...failure("INVALID_ARGUMENT", "continues must be the id of an earlier <dro-code> on the page."),
  field: "continues",
};

export function codeClass(): new () => CodeElement {
  return class extends HTMLElement {
    readonly #listing = new Listing(() => this.run());
    readonly #output = new Output();
    readonly #status = html("span", { class: "hint", role: "status" });
    readonly #run = button("Run", () => this.run(), { class: "primary", title: "Ctrl+Enter" });
    readonly #stop = button("Stop", () => this.stop(), { hidden: true });
    /** The element's text, as last taken into the listing. */
    #given = "";
    #running: AbortController | undefined;
    #life: AbortController | undefined;

    constructor() {
      super();
      const reset = button("Reset", () => this.reset());
      const controls = html("div", { class: "row" }, this.#run, reset, this.#stop, this.#status);
      const parts = [this.#listing.element, controls, ...this.#output.elements];
      const shadow = this.attachShadow({ mode: "open" });
      shadow.adoptedStyleSheets = styleSheets([syntax, styles]);
      shadow.append(html("div", { class: "frame", part: "frame" }, ...parts));
      const changes = { childList: true, characterData: true, subtree: true };
      new MutationObserver(() => this.#takeText()).observe(this, changes);
    }

    connectedCallback(): void {
      this.#takeText();
      adoptEarlyProperties(this, ["code"]);
      this.#life?.abort();
      this.#life = new AbortController();
      const { signal } = this.#life;
      whenNeeded(this, signal, () => {
        this.#listing.colour().catch(reportError);
        watchWidth(this, signal, () => this.#output.redraw());
        this.#output.redraw();
      });
    }

    disconnectedCallback(): void {
      this.#life?.abort();
      this.stop();
    }

    get code(): string {
      this.#takeText();
      return this.#listing.code;
    }

    set code(code: string) {
      this.#takeText();
      this.#listing.code = String(code ?? "");
    }

    async run(): Promise<Outcome> {
      const [earlier, code] = [earlierCode(this), this.code];
      const running = new AbortController();
      this.#begin(running);
      const output: string[] = [];
      const print = (printed: Printed) => {
        if (printed.type === "line") output.push(printed.text);
        this.#output.add(printed);
      };
      const { signal } = running;
      const error =
        earlier === null ? BROKEN_CHAIN : await runJob({ earlier, code, signal, print });
      if (this.#running === running) this.#end(error);
      if (error) emit(this, "dro-error", { ...error, output });
      else emit(this, "dro-change", { output });
      return { output, error: error && { ...error } };
    }

    stop(): void {
      this.#running?.abort();
    }

    reset(): void {
      this.#begin(undefined);
      this.#given = this.textContent;
      this.#listing.code = dedent(this.#given);
    }

    #takeText(): void {
      if (this.textContent !== this.#given) this.reset();
    }

    /** Makes way for another run, or for none. */
    #begin(running: AbortController | undefined): void {
      this.stop();
      this.#output.clear();
      this.#show(running, running ? "Running…" : "");
    }

    #end(error: Failure | null): void {
      const finished = this.#output.isEmpty ? "Finished, with nothing logged." : "Finished.";
      if (error?.code === "STOPPED") this.#show(undefined, error.message);
      else this.#show(undefined, error ? "" : finished);
      if (error && error.code !== "STOPPED") this.#output.fail(error);
    }

    #show(running: AbortController | undefined, status: string): void {
      this.#running = running;
      if (!running && this.#stop.matches(":focus")) this.#run.focus();
      this.#stop.hidden = !running;
      this.#status.textContent = status;
    }
  };
}
