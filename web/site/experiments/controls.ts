import { html } from "../../kit/dom.ts";
import { methods } from "../../kit/frontier/methods.ts";
import type { Entry } from "./settings.ts";
import { onOneLine } from "./text.ts";

/** `settled` is false while the visitor may be in the middle of typing a value. */
type OnInput = (text: string, settled: boolean) => void;

function select({ field, text }: Entry, onInput: OnInput) {
  const options = Object.entries(field.variants ?? {}).map(([value, { label }]) =>
    html("option", { value, selected: value === text }, label),
  );
  const control = html("select", {}, ...options);
  control.addEventListener("change", () => onInput(control.value, true));
  return control;
}

function checkboxes({ text }: Entry, onInput: OnInput) {
  const chosen = text.split(/[, ]/);
  const group = html("div", { class: "methods" });
  for (const [value, { name, colour }] of Object.entries(methods)) {
    const box = html("input", { type: "checkbox", value, checked: chosen.includes(value) });
    box.style.accentColor = colour;
    group.append(html("label", { class: "choice" }, box, name));
  }
  group.addEventListener("change", () => {
    const boxes = group.querySelectorAll<HTMLInputElement>(":checked");
    onInput(Array.from(boxes, (box) => box.value).join(), true);
  });
  return group;
}

function textBox({ field, text }: Entry, onInput: OnInput) {
  const { kind } = field;
  const long = kind === "matrix" || field.long;
  const control = long
    ? html("textarea", { rows: kind === "matrix" ? 5 : 4, wrap: kind === "matrix" && "off" })
    : html("input", { type: "text", placeholder: kind === "optional" && "none" });
  const spaced = kind === "list" || kind === "matrix" ? text.replaceAll(",", ", ") : text;
  control.value = kind === "matrix" ? spaced.replaceAll(";", "\n") : spaced;
  control.spellcheck = false;
  const read = () => (kind === "matrix" ? control.value : onOneLine(control.value));
  control.addEventListener("input", () => onInput(read(), false));
  control.addEventListener("change", () => onInput(read(), true));
  return control;
}

/** A slider for the usual range, tied to a box that takes any value. */
function slider({ field, text }: Entry, box: HTMLInputElement, onInput: OnInput) {
  const range = html("input", { type: "range", "aria-label": field.label, ...field.slider });
  range.value = text;
  range.addEventListener("input", () => {
    box.value = range.value;
    onInput(range.value, true);
  });
  box.addEventListener("input", () => {
    if (Number.parseFloat(box.value)) range.value = box.value;
  });
  return range;
}

/** A field's label, control, hint and a place for its error. The control's id is its path. */
export function fieldView(entry: Entry, onInput: OnInput): HTMLElement {
  const { path, label, kind, hint } = entry.field;
  const make = kind === "choice" ? select : kind === "methods" ? checkboxes : textBox;
  const control = make(entry, onInput);
  control.id = path;
  control.setAttribute("aria-describedby", `${path}-error${hint ? ` ${path}-hint` : ""}`);
  return html(
    "div",
    { class: "field", "data-kind": entry.field.slider ? "slider" : kind },
    kind !== "methods" && html("label", { for: path }, label),
    control,
    entry.field.slider && slider(entry, control as HTMLInputElement, onInput),
    hint && html("p", { class: "hint", id: `${path}-hint` }, hint),
    html("p", { class: "error", id: `${path}-error`, hidden: true }),
  );
}
