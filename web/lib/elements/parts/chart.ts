import type { Markish, Scale } from "@observablehq/plot";
import { html } from "../../../kit/dom.ts";
import { draw } from "../../../kit/plot.ts";
import type { Host } from "../base/definition.ts";
import { axes, type XAxis, type YAxis } from "./axes.ts";
import { type Label, placeLabels } from "./labels.ts";
import { grip } from "./marks.ts";
import type { Point } from "./scales.ts";

export interface Picture {
  /** What a screen reader says in its place. */
  description: string;
  /** On a phone. A wide element draws it taller. */
  height: number;
  x: XAxis;
  y: YAxis;
  /** Redrawn, with the axes, only when it is another array or the scales change. */
  backdrop?: Markish[];
  marks: Markish[];
  labels: Label[];
  /** Where on the x axis to draw a knob, above the marks. */
  grip?: number;
  /** The lines and dots among the marks that labels keep clear of. */
  obstacles?: Point[][];
}

interface Room {
  width: number;
  stretch: number;
  fontFamily: string;
}

const NARROWEST = 200;
/** The width from which figure.css sets charts side by side. */
const WIDE = 560;

/** A drawing as wide as its place, whose text keeps its size on a phone. */
export class Chart {
  readonly element = html("div", { class: "chart" });
  /** Called after each painting, when `shareAcross` may have changed. */
  onPaint: (() => void) | undefined;
  readonly #back = html("div", { "aria-hidden": "true" });
  readonly #front = html("div", { class: "front" });
  readonly #root: HTMLElement;
  readonly #marginLeft: number;
  #backdrop: { framing: string; marks: Markish[] | undefined } | undefined;
  /** Kept until a resize, since measuring between two paintings forces a layout. */
  #room: Room | undefined;
  #picture: Picture | undefined;
  #scales: { x?: Scale | undefined; y?: Scale | undefined; width: number } = { width: NARROWEST };

  /** Stacked charts share `marginLeft`, so that their x axes line up. */
  constructor(host: Pick<Host<never>, "root" | "onResize">, marginLeft = 36) {
    this.#root = host.root;
    this.#marginLeft = marginLeft;
    this.element.append(this.#back, this.#front);
    host.onResize(() => {
      this.#room = undefined;
      if (this.#picture) this.show(this.#picture);
    });
  }

  #measure(): Room {
    return {
      width: Math.max(NARROWEST, this.element.clientWidth),
      stretch: this.#root.clientWidth < WIDE ? 1 : 1.2,
      fontFamily: getComputedStyle(this.element).fontFamily,
    };
  }

  show(picture: Picture): void {
    this.#picture = picture;
    const { x, y, backdrop, obstacles = [] } = picture;
    this.#room ??= this.#measure();
    const { width, stretch, fontFamily } = this.#room;
    const height = Math.round(picture.height * stretch);
    const layout = {
      width,
      height,
      marginLeft: this.#marginLeft,
      marginRight: 12,
      marginTop: y.label ? 26 : 22,
      marginBottom: x.label ? 40 : 2,
      x: { domain: x.domain, type: x.type ?? "linear", axis: null },
      y: { domain: y.domain, axis: null },
    };

    const framing = JSON.stringify([width, height, x, y]);
    if (this.#backdrop?.framing !== framing || this.#backdrop.marks !== backdrop) {
      this.#back.replaceChildren(
        draw("", { ...layout, marks: [axes(x, y, layout, fontFamily), backdrop] }),
      );
      this.#backdrop = { framing, marks: backdrop };
    }

    const knob = picture.grip === undefined ? null : grip(picture.grip);
    const drawing = draw(picture.description, { ...layout, marks: [picture.marks, knob] });
    this.#scales = { x: drawing.scale("x"), y: drawing.scale("y"), width };
    const frame = {
      left: y.label ? layout.marginLeft + 2 : 0,
      top: y.label || knob ? layout.marginTop : 0,
      right: width,
      bottom: height - layout.marginBottom - 1,
    };
    const labels = picture.labels.map((label) => ({ ...label, at: this.#toPixels(label.at) }));
    const lines = obstacles.map((path) => path.map((point) => this.#toPixels(point)));
    drawing.append(...placeLabels(labels, { frame, obstacles: lines, fontFamily }));
    this.#front.replaceChildren(drawing);
    this.onPaint?.();
  }

  /** How far across the drawing a value lies, from 0 to 1. */
  shareAcross(x: number): number {
    return this.#scales.x?.apply(x) / this.#scales.width;
  }

  #toPixels([x, y]: Point): Point {
    return [this.#scales.x?.apply(x), this.#scales.y?.apply(y)];
  }

  /** The value on the x axis under the pointer. */
  valueAt({ clientX }: MouseEvent): number {
    const { left, width } = this.#front.getBoundingClientRect();
    // Slide decks scale their contents with a transform.
    const pixel = ((clientX - left) * this.#scales.width) / width;
    return this.#scales.x?.invert?.(pixel);
  }
}
