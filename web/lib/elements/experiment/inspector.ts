import { html, setAttributes } from "../../../kit/dom.ts";
import type { Chart } from "../../../kit/frontier/chart.ts";
import { distance } from "../../../kit/frontier/labels.ts";
import { methods } from "../../../kit/frontier/methods.ts";
import { type Panel, type Point, pointsOf } from "../../../kit/frontier/panels.ts";
import { pointFacts, pointName } from "../../../kit/frontier/sentences.ts";

/** How near, in pixels, the pointer must come to a point. */
const REACH = 40;
/** The most room that the tip takes, in pixels. */
const TIP = { width: 180, height: 125 };

function place(element: HTMLElement, box: Record<string, number>): void {
  for (const [side, pixels] of Object.entries(box)) element.style.setProperty(side, `${pixels}px`);
}

/**
 * A chart with a cursor that reads out one point at a time. The cursor outlives redraws, so it
 * keeps its focus while a run fills in, and a panel is one tab stop however many points it has.
 */
export class Inspector {
  readonly #canvas = html("div");
  readonly #better = html("div", { class: "better" });
  readonly #cursor = html("div", { class: "cursor", role: "slider", tabindex: 0 });
  readonly #tip = html("div", { class: "tip", "aria-hidden": "true" });
  readonly root = html(
    "div",
    { class: "chart" },
    this.#better,
    this.#canvas,
    this.#cursor,
    this.#tip,
  );
  #chart: Chart | undefined;
  #points: Point[] = [];
  #index = 0;

  constructor() {
    const { root } = this;
    root.addEventListener("pointermove", (event) => this.#point(event));
    root.addEventListener("pointerdown", (event) => this.#point(event));
    // A finger "leaves" as soon as it lifts, before anyone could read the tip.
    root.addEventListener("pointerleave", (event) => {
      if (event.pointerType !== "touch") this.#reveal(this.#cursor.matches(":focus-visible"));
    });
    root.addEventListener("click", () => {
      if (root.classList.contains("inspecting")) this.#cursor.focus({ preventScroll: true });
    });
    this.#cursor.addEventListener("focus", () => this.#reveal(true));
    this.#cursor.addEventListener("blur", () => this.#reveal(false));
    this.#cursor.addEventListener("keydown", (event) => this.#press(event));
  }

  show(panel: Panel, chart: Chart): void {
    this.#chart = chart;
    this.#points = pointsOf(panel);
    this.#canvas.replaceChildren(chart.drawing);
    setAttributes(this.#cursor, {
      hidden: this.#points.length === 0,
      "aria-label": `${panel.title}: points. Left and right change ε; up and down change the method`,
      "aria-valuemin": 1,
      "aria-valuemax": this.#points.length,
    });
    if (this.#points.length === 0) this.#reveal(false);
    this.#select(this.#index);
  }

  #reveal(shown: boolean): void {
    this.root.classList.toggle("inspecting", shown);
  }

  #point({ clientX, clientY }: PointerEvent): void {
    const chart = this.#chart;
    if (!chart) return;
    const { left, top, width } = this.root.getBoundingClientRect();
    // Slide decks scale their contents with a transform.
    const zoom = width / this.root.clientWidth;
    const pointer = { x: (clientX - left) / zoom, y: (clientY - top) / zoom };
    const distances = this.#points.map((point) => distance(chart.locate(point), pointer));
    const least = Math.min(...distances);
    this.#reveal(least <= REACH);
    if (least <= REACH) this.#select(distances.indexOf(least));
  }

  #press(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Escape") this.#reveal(false);
    const target = {
      ArrowLeft: this.#index - 1,
      ArrowRight: this.#index + 1,
      ArrowUp: this.#onOtherCurve(-1),
      ArrowDown: this.#onOtherCurve(1),
      Home: 0,
      End: this.#points.length - 1,
    }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    this.#reveal(true);
    this.#select(target);
  }

  /** The index of the point with the nearest ε on the next curve, or the previous one. */
  #onOtherCurve(step: 1 | -1): number {
    const current = this.#points[this.#index];
    if (!current) return this.#index;
    const order = [...new Set(this.#points.map((point) => point.method))];
    const method = order.at((order.indexOf(current.method) + step) % order.length);
    const gaps = this.#points.map((point) =>
      point.method === method ? Math.abs((point.epsilon ?? 0) - (current.epsilon ?? 0)) : Infinity,
    );
    return gaps.indexOf(Math.min(...gaps));
  }

  #select(index: number): void {
    this.#index = Math.max(0, Math.min(index, this.#points.length - 1));
    const point = this.#points[this.#index];
    if (!point || !this.#chart) return;
    const facts = pointFacts(point);
    setAttributes(this.#cursor, {
      "aria-valuenow": this.#index + 1,
      "aria-valuetext": [pointName(point), ...facts.map((fact) => fact.join(" "))].join(". "),
    });
    const cells = facts.flat().map((cell) => html("span", {}, cell));
    this.#tip.replaceChildren(html("strong", {}, pointName(point)), ...cells);
    this.root.style.setProperty("--selected", methods[point.method].colour);

    const { frame, locate } = this.#chart;
    const { x, y } = locate(point);
    place(this.#cursor, { left: x, top: y });
    place(this.#better, {
      left: frame.left,
      top: y,
      width: x - frame.left,
      height: frame.bottom - y,
    });
    // The top right is the corner that a trade-off leaves empty, unless the point itself is there.
    this.#tip.classList.toggle("low", x > frame.right - TIP.width && y < TIP.height);
  }
}
