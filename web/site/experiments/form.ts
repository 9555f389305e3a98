import { html } from "../../kit/dom.ts";
import { fieldView } from "./controls.ts";
import { type Field, groups, PRIOR } from "./fields.ts";
import { type Entry, entriesOf, type Settings } from "./settings.ts";

/** How long after a keystroke a value counts as typed, in milliseconds. */
const TYPING_PAUSE = 500;

/** The settings as fields, with the advanced ones folded away. */
export class Form {
  readonly #basic = html("div", { class: "groups" });
  readonly #advanced = html("div", { class: "groups" });
  readonly #fold = html("details", {}, html("summary", {}, "Advanced settings"), this.#advanced);
  readonly #root: HTMLElement;
  readonly #onEdit: (field: Field, text: string) => void;
  #typing: ReturnType<typeof setTimeout> | undefined;

  constructor(root: HTMLElement, onEdit: (field: Field, text: string) => void) {
    this.#root = root;
    this.#onEdit = onEdit;
    root.append(this.#basic, this.#fold);
    // Beside the figure the fold is the last thing in view, so its fields would open unseen.
    this.#fold.firstElementChild?.addEventListener("click", () =>
      requestAnimationFrame(() => this.#fold.scrollIntoView({ block: "nearest" })),
    );
    root.addEventListener("submit", (event) => event.preventDefault());
  }

  /** Rebuilds the fields. The one with the focus keeps it. */
  show(settings: Settings): void {
    clearTimeout(this.#typing);
    const focused = document.activeElement?.id;
    const [basic, advanced]: [HTMLElement[], HTMLElement[]] = [[], []];
    const place = (sets: HTMLElement[], title: string, entries: Entry[]) => {
      if (entries.length === 0) return;
      const views = entries.map((entry) =>
        fieldView(entry, (text, settled) => this.#input(entry.field, text, settled)),
      );
      const legend = html("legend", {}, title);
      sets.push(html("fieldset", {}, legend, html("div", { class: "fields" }, ...views)));
    };
    const isPrior = ({ field }: Entry) => field.path.startsWith(PRIOR);
    for (const group of groups) {
      const entries = entriesOf(settings, group.fields);
      place(
        group.advanced ? advanced : basic,
        group.title,
        entries.filter((entry) => !isPrior(entry)),
      );
      place(advanced, "Before any data", entries.filter(isPrior));
    }
    this.#basic.replaceChildren(...basic);
    this.#advanced.replaceChildren(...advanced);
    if (focused) document.getElementById(focused)?.focus();
  }

  /** Puts the message under its field, and unfolds the field if need be. */
  showError({ path }: Field, message: string): void {
    const [control, note] = [path, `${path}-error`].map((id) => document.getElementById(id));
    if (!control || !note) return;
    control.setAttribute("aria-invalid", "true");
    note.textContent = message;
    note.hidden = false;
    if (this.#fold.contains(control)) this.#fold.open = true;
  }

  clearErrors(): void {
    for (const note of this.#root.querySelectorAll<HTMLElement>(".error")) {
      note.hidden = true;
      note.textContent = "";
    }
    for (const control of this.#root.querySelectorAll("[aria-invalid]")) {
      control.removeAttribute("aria-invalid");
    }
  }

  #input(field: Field, text: string, settled: boolean): void {
    clearTimeout(this.#typing);
    if (settled) this.#onEdit(field, text);
    else this.#typing = setTimeout(() => this.#onEdit(field, text), TYPING_PAUSE);
  }
}
