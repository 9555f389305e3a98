import { html, setAttributes } from "../../../kit/dom.ts";
import { significant } from "../../../kit/format.ts";
import type { Chart } from "./chart.ts";
import { clamp } from "./geometry.ts";
import { nearest, nearestIndex } from "./scales.ts";

const LANES = 3;
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

export interface DayEdits {
  add(demand: number): void;
  move(day: number, demand: number): void;
  remove(day: number): void;
}

/** A strip of dots along a chart's x axis, one for each day, to drag, add and remove. */
export class DayHandles {
  readonly element = html("div", { class: "days", role: "group", "aria-label": "Days seen" });
  readonly #handles: HTMLElement[] = [];
  readonly #chart: Chart;
  readonly #edits: DayEdits;
  #data: readonly number[] = [];
  #stops: readonly number[] = [];

  constructor(chart: Chart, edits: DayEdits) {
    this.#chart = chart;
    this.#edits = edits;
    chart.onPaint = () => this.#place();
    this.element.addEventListener("click", (event) => {
      if (event.target === this.element) edits.add(this.#demandAt(event));
    });
  }

  /** Call before the chart's `show`, which places the dots. */
  prepare(data: readonly number[], stops: readonly number[]): void {
    this.#data = data;
    this.#stops = stops;
    while (this.#handles.length < data.length) this.#addHandle(this.#handles.length);
    for (const handle of this.#handles.splice(data.length)) {
      if (handle.matches(":focus")) this.#handles.at(-1)?.focus();
      handle.remove();
    }
  }

  #demandAt(event: MouseEvent): number {
    return nearest(this.#stops, this.#chart.valueAt(event));
  }

  #addHandle(day: number): void {
    const name = `Demand on day ${day + 1}`;
    const handle = html("div", { role: "slider", tabindex: 0, "aria-label": name });
    handle.style.top = `${(100 * ((day % LANES) + 0.5)) / LANES}%`;
    handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
    handle.addEventListener("pointermove", (event) => {
      if (handle.hasPointerCapture(event.pointerId)) this.#edits.move(day, this.#demandAt(event));
    });
    handle.addEventListener("dblclick", () => this.#edits.remove(day));
    handle.addEventListener("keydown", (event) => this.#onKey(event, day));
    this.#handles.push(handle);
    this.element.append(handle);
  }

  #onKey(event: KeyboardEvent, day: number): void {
    const steps = KEY_STEPS[event.key];
    if (steps) {
      const index = nearestIndex(this.#stops, this.#data[day] as number) + steps;
      const allowed = clamp(index, 0, this.#stops.length - 1);
      this.#edits.move(day, this.#stops[allowed] as number);
    } else if (event.key === "Delete" || event.key === "Backspace") this.#edits.remove(day);
    else return;
    event.preventDefault();
  }

  #place(): void {
    for (const [day, handle] of this.#handles.entries()) {
      const demand = this.#data[day] as number;
      handle.style.left = `${100 * this.#chart.shareAcross(demand)}%`;
      setAttributes(handle, {
        "aria-valuemin": this.#stops[0],
        "aria-valuemax": this.#stops.at(-1),
        "aria-valuenow": demand,
        title: significant(demand, 7),
      });
    }
  }
}
