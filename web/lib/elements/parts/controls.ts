import { button, type Child, html, setAttributes } from "../../../kit/dom.ts";
import { significant } from "../../../kit/format.ts";
import { nearestIndex } from "./scales.ts";

/** Sets the "min" of "ε_min" as a subscript. */
function typeset(text: string): Child[] {
  return text.split(/_(\w+)/).map((part, index) => (index % 2 ? html("sub", {}, part) : part));
}

/** A native range input that moves along a list of stops, and shows its value. */
export class Slider {
  readonly element: HTMLElement;
  readonly #input: HTMLInputElement;
  readonly #value = html("span", { class: "value", "aria-hidden": "true" });
  readonly #notches = html("span", { class: "notches", "aria-hidden": "true" });
  #stops: readonly number[] = [];

  constructor(label: string, onInput: (value: number) => void) {
    this.#input = html("input", { type: "range", min: 0, step: 1, "aria-label": label });
    this.#input.addEventListener("input", () => {
      onInput(this.#stops[this.#input.valueAsNumber] as number);
    });
    const name = html("span", {}, label);
    this.element = html(
      "label",
      { class: "slider" },
      name,
      this.#value,
      this.#input,
      this.#notches,
    );
  }

  /** `notches` names one or two of the stops, in order, under the track. */
  show(value: number, stops: readonly number[], notches: Record<string, number> = {}): void {
    const text = significant(value, value < 100 ? 3 : 7);
    this.#stops = stops;
    setAttributes(this.#input, { max: stops.length - 1, "aria-valuetext": text });
    this.#input.valueAsNumber = nearestIndex(stops, value);
    this.#value.textContent = text;
    const share = (at: number) => nearestIndex(stops, at) / (stops.length - 1);
    const [first = 0, second = Number.POSITIVE_INFINITY] = Object.values(notches).map(share);
    this.#notches.classList.toggle("close", second - first < 0.15);
    this.#notches.replaceChildren(
      ...Object.entries(notches).map(([name, at]) => {
        const notch = html("span", {}, ...typeset(name));
        notch.style.left = `${100 * share(at)}%`;
        return notch;
      }),
    );
  }
}

/** A few buttons, of which one is pressed. */
export class Choices<Value> {
  readonly element: HTMLElement;
  readonly #buttons: Map<Value, HTMLButtonElement>;

  constructor(label: string, options: [Value, string][], onChoose: (value: Value) => void) {
    this.#buttons = new Map(
      options.map(([value, text]) => [value, button(text, () => onChoose(value))]),
    );
    this.element = html(
      "div",
      { class: "choices", role: "group", "aria-label": label },
      html("span", { "aria-hidden": "true" }, label),
      html("div", {}, ...this.#buttons.values()),
    );
  }

  show(chosen: Value): void {
    for (const [value, option] of this.#buttons) {
      option.setAttribute("aria-pressed", String(value === chosen));
    }
  }
}

export type Reading = [name: string, value: string, colour?: string];

/** The few numbers that a figure is about. */
export class Readout {
  readonly element = html("dl", { class: "readout", "aria-live": "polite" });

  show(...readings: Reading[]): void {
    this.element.replaceChildren(
      ...readings.map(([name, value, colour = ""]) => {
        const number = html("dd", {}, value);
        number.style.color = colour;
        return html("div", {}, html("dt", {}, ...typeset(name)), number);
      }),
    );
  }
}

type Layout = "bar" | "controls" | "pair" | "row" | "stack";

export function group(kind: Layout, ...parts: Child[]): HTMLElement {
  return html("div", { class: kind }, ...parts);
}
