import { type AttributeValues, button, type Child, html } from "../../../kit/dom.ts";
import type { Period, Range } from "../settings/settings.ts";
import { parseTyped, typedText } from "../settings/typed-number.ts";
import { periodStart } from "../shop/calendar.ts";
import { capitalised, noun, type Remark, remark } from "../words/phrases.ts";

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

/** A paragraph that stresses its start: of plain text, the first sentence. */
export function headline(said: Remark | string): HTMLElement {
  const { brief, advice } = typeof said === "string" ? remark(said) : said;
  return html("p", {}, html("strong", {}, brief), " ", advice);
}

/** A notice in a few words, with any buttons that answer it. */
export function prompt(said: Remark | string, ...actions: Child[]): HTMLElement {
  return notice(headline(said), actions.some(Boolean) && html("div", { class: "row" }, ...actions));
}

/** A prompt that reports what was done, and warns of nothing. */
export function news(said: Remark | string, ...actions: Child[]): HTMLElement {
  const element = prompt(said, ...actions);
  element.classList.add("news");
  return element;
}

export const link = (label: string, onClick: () => void, attributes: AttributeValues = {}) =>
  button(label, onClick, { class: "link", name: label, ...attributes });

export const onClick = (id: string, action: () => void) =>
  byId(id).addEventListener("click", action);

/** Marks a part of the page as busy, and returns what moves its progress bar, `id-progress`. */
export function startWork(id: string): (done: number) => void {
  const show = (done: number) => byId(`${id}-progress`).setAttribute("value", String(done));
  byId(id).ariaBusy = "true";
  show(0);
  return show;
}

export function endWork(id: string): void {
  byId(id).ariaBusy = "false";
}

export const dialog = (id: string) => byId<HTMLDialogElement>(id);

export function closeDialogs(): void {
  for (const each of document.querySelectorAll("dialog")) each.close();
}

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
  for (const note of described) note.id ||= newId();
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

interface NumberOptions {
  label: string;
  value?: number | null;
  range: Range;
  /** What an empty field stands for. Without it, the field may not be left empty. */
  blank?: number | string;
  help?: string;
  onChange(value: number | null): void;
}

interface NumberBox {
  input: HTMLInputElement;
  error: HTMLElement;
  /** Shows a value that changed elsewhere, once the person has finished typing. */
  show(value: number | null | undefined, blank?: number | string): void;
}

const TYPING_PAUSE_MS = 400;

export function numberBox({ label, value, range, blank, onChange }: NumberOptions): NumberBox {
  const input = html("input", {
    name: label,
    // A phone's number pad has no minus sign.
    inputmode: range.min < 0 ? "text" : "decimal",
    autocomplete: "off",
  });
  const error = html("p", { id: newId(), class: "error", "aria-live": "polite", hidden: true });
  input.setAttribute("aria-describedby", error.id);
  const text = (number: number | null) => typedText(number, range, LOCAL_MARK);
  let inUse: number | null = null;
  let typing = false;
  let pause: ReturnType<typeof setTimeout>;

  function read(finished: boolean) {
    clearTimeout(pause);
    let typed = parseTyped(input.value, range, LOCAL_MARK);
    if ("value" in typed && typed.value === null && blank === undefined) {
      typed = { problem: "Type a number." };
    }
    // Half a number is no mistake while it is being typed.
    if ("problem" in typed && !finished) return;
    typing = !finished;
    error.hidden = "value" in typed;
    input.setAttribute("aria-invalid", String(!error.hidden));
    if ("problem" in typed) {
      error.textContent = typed.problem + (inUse === null ? "" : ` Still using ${text(inUse)}.`);
    } else if (typed.value !== inUse) {
      inUse = typed.value;
      onChange(inUse);
    } else if (finished) input.value = text(inUse);
  }
  input.addEventListener("input", () => {
    typing = true;
    clearTimeout(pause);
    pause = setTimeout(() => read(false), TYPING_PAUSE_MS);
  });
  input.addEventListener("change", () => read(true));
  input.addEventListener("blur", () => typing && read(true));
  input.addEventListener("focus", () => input.select());

  const show: NumberBox["show"] = (next, standIn = blank) => {
    inUse = next ?? null;
    input.placeholder = typeof standIn === "number" ? text(standIn) : (standIn ?? "");
    if (typing || !error.hidden || input.value === text(inUse)) return;
    input.value = text(inUse);
    if (document.activeElement === input) input.select();
  };
  show(value);
  return { input, error, show };
}

export function numberField(options: NumberOptions): HTMLElement {
  const { input, error } = numberBox(options);
  return field(options.label, input, error, options.help ? hint(options.help) : undefined);
}

/** For text, a date or a time. It reports what is finished and valid. */
export function textField(
  label: string,
  attributes: AttributeValues,
  onChange: (value: string) => void,
  help?: string,
): HTMLElement {
  const input = html("input", { name: label, autocomplete: "off", ...attributes });
  input.addEventListener("change", () => input.validity.valid && onChange(input.value.trim()));
  return field(label, input, help ? hint(help) : undefined);
}

export const DATE_INPUT = { type: "date", min: "1900-01-01", max: "2999-12-31", required: true };

/** Asks which period some sales are from, and reports its first day. */
export const salesDateField = (period: Period, start: string, onChange: (date: string) => void) =>
  textField(`${capitalised(noun(period))} of these sales`, { ...DATE_INPUT, value: start }, (day) =>
    onChange(periodStart(period, start, day)),
  );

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

export function radios<const T>(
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
