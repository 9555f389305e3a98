import { type Child, html } from "../../../kit/dom.ts";
import type { Range } from "../settings/settings.ts";
import { parseTyped, typedText } from "../settings/typed-number.ts";
import type { Remark } from "../words/phrases.ts";

export type Choices<T> = readonly (readonly [value: T, label: string])[];

const LOCAL_MARK = (1.5).toLocaleString().includes(",") ? "," : ".";

let lastId = 0;
const newId = () => `field-${++lastId}`;

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Replaces a container's content, and hands the focus to the control that has the same name. */
export function redraw(container: HTMLElement, ...children: Child[]): void {
  const focused = document.activeElement;
  const name = container.contains(focused) && focused?.getAttribute("name");
  container.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  if (!name) return;
  const heirs = [...container.querySelectorAll<HTMLInputElement>(`[name="${CSS.escape(name)}"]`)];
  (heirs.find((heir) => heir.checked) ?? heirs[0])?.focus({ preventScroll: true });
}

export const hint = (...children: Child[]) => html("p", { class: "hint" }, ...children);

export const notice = (...children: Child[]) => html("div", { class: "notice" }, ...children);

export const failure = (error: unknown) =>
  html("p", { class: "notice error", role: "alert" }, (error as Error).message);

export const headline = ({ brief, advice }: Remark) =>
  html("p", {}, html("strong", {}, brief), " ", advice);

export function scrolling(label: string, table: HTMLTableElement): HTMLElement {
  return html("div", { class: "scroll", tabindex: 0, role: "region", "aria-label": label }, table);
}

/** A table whose first column names the rows, and whose other columns hold numbers. */
export function numberTable(heads: string[], rows: Child[][], foot?: Child[]): HTMLTableElement {
  const row = ([name, ...numbers]: Child[]) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, name),
      ...numbers.map((number) => html("td", { class: "number" }, number)),
    );
  const head = heads.map((text, column) =>
    html("th", { scope: "col", class: column > 0 && "number" }, text),
  );
  return html(
    "table",
    {},
    html("thead", {}, html("tr", {}, ...head)),
    html("tbody", {}, ...rows.map(row)),
    foot && html("tfoot", {}, row(foot)),
  );
}

export function field(label: string, control: HTMLElement, ...notes: (HTMLElement | undefined)[]) {
  control.id = newId();
  const described = notes.filter((note) => note !== undefined);
  for (const note of described) note.id = newId();
  if (described.length > 0) {
    control.setAttribute("aria-describedby", described.map(({ id }) => id).join(" "));
  }
  return html(
    "div",
    { class: "field" },
    html("label", { for: control.id }, label),
    control,
    ...notes,
  );
}

export interface NumberFieldOptions {
  label: string;
  value: number | null | undefined;
  range: Range;
  /** What an empty field stands for. Without it, the field may not be left empty. */
  blank?: number | string;
  help?: string;
  onChange(value: number | null): void;
}

export function numberField({ label, value, range, blank, help, onChange }: NumberFieldOptions) {
  const input = html("input", {
    name: label,
    value: typedText(value, LOCAL_MARK),
    placeholder: typeof blank === "number" ? typedText(blank, LOCAL_MARK) : blank,
    // A phone's number pad has no minus sign.
    inputmode: range.min < 0 ? "text" : "decimal",
    autocomplete: "off",
  });
  const error = html("p", { class: "error", "aria-live": "polite", hidden: true });
  let inUse = value ?? null;

  function read(finished: boolean) {
    let typed = parseTyped(input.value, range, LOCAL_MARK);
    if ("value" in typed && typed.value === null && blank === undefined) {
      typed = { problem: "Type a number." };
    }
    // Half a number is no mistake while it is being typed.
    if ("problem" in typed && !finished) return;
    error.hidden = "value" in typed;
    input.setAttribute("aria-invalid", String(!error.hidden));
    if ("problem" in typed) {
      const kept = inUse === null ? "" : ` Still using ${typedText(inUse, LOCAL_MARK)}.`;
      error.textContent = typed.problem + kept;
    } else if (typed.value !== inUse) {
      error.textContent = "";
      inUse = typed.value;
      onChange(inUse);
    }
  }
  let pause: ReturnType<typeof setTimeout>;
  input.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(() => read(false), 400);
  });
  input.addEventListener("change", () => read(true));
  return field(label, input, error, help ? hint(help) : undefined);
}

export function selectField<const T>(
  label: string,
  choices: Choices<T>,
  current: T,
  onChange: (value: T) => void,
  help?: string,
): HTMLElement {
  const options = choices.map(([value, text]) =>
    html("option", { selected: value === current }, text),
  );
  const select = html("select", { name: label }, ...options);
  select.addEventListener("change", () => onChange(choices[select.selectedIndex]?.[0] as T));
  return field(label, select, help ? hint(help) : undefined);
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void) {
  const input = html("input", { type: "checkbox", name: label, checked });
  input.addEventListener("change", () => onChange(input.checked));
  return html("label", { class: "choice" }, input, label);
}

export function radios<T>(
  name: string,
  legend: string,
  choices: Choices<T>,
  current: T,
  onChange: (value: T) => void,
): HTMLElement {
  const buttons = choices.map(([value, label]) => {
    const input = html("input", { type: "radio", name, checked: value === current });
    input.addEventListener("change", () => onChange(value));
    return html("label", { class: "choice" }, input, label);
  });
  return html("fieldset", { class: "radios" }, html("legend", {}, legend), ...buttons);
}
