import { dot } from "@observablehq/plot";
import { html } from "../../../kit/dom.ts";
import { significant } from "../../../kit/format.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { curve } from "../parts/marks.ts";
import { domainOf, type Point } from "../parts/scales.ts";
import type { Graph, Printed } from "./messages.ts";
import type { Failure } from "./types.ts";

const PALETTE = [
  colours.bas,
  colours.bdro,
  colours.truth,
  colours.worstCase,
  colours.lostSales,
  colours.data,
];

function pictureOf({ across, curves, dots }: Graph): Picture {
  const all = curves.flatMap(({ points }) => points);
  const [xs, ys] = [
    domainOf(all.map(([x]) => x)),
    domainOf(
      all.map(([, y]) => y),
      0.05,
    ),
  ];
  const names = curves.map(({ name }) => name).join(", ");
  const coloured = curves.map((own, index) => ({ ...own, colour: PALETTE[index] as string }));
  return {
    description: `A plot of ${names} against ${across}, from ${significant(xs[0])} to ${significant(xs[1])}.`,
    height: 200,
    x: { domain: xs, label: across || "x" },
    y: { domain: ys, label: curves.length === 1 && names ? names : "value" },
    marks: coloured.map(({ points, colour }) =>
      dots || points.length === 1 ? dot(points, { r: 2.5, fill: colour }) : curve(points, colour),
    ),
    labels: (curves.length > 1 ? coloured : []).map(({ name, points, colour }) => {
      const at = points[Math.floor(0.8 * points.length)] as Point;
      return { text: name, at, side: "above", colour };
    }),
    obstacles: curves.flatMap(({ points }) => (dots ? points.map((at) => [at]) : [points])),
  };
}

/** What a run printed, always as text or as a drawing of numbers, and how it failed. */
export class Output {
  readonly #printed = html("div", {
    class: "output",
    role: "log",
    "aria-label": "Output",
    tabindex: 0,
    part: "output",
  });
  readonly #message = html("p", { class: "message", role: "alert", part: "message" });
  readonly elements = [this.#printed, this.#message];
  #redraws: (() => void)[] = [];

  get isEmpty(): boolean {
    return !this.#printed.hasChildNodes();
  }

  clear(): void {
    this.#redraws = [];
    for (const element of this.elements) element.replaceChildren();
  }

  add(printed: Printed): void {
    if (printed.type === "line") {
      this.#printed.append(html("div", { class: `line ${printed.tone}` }, printed.text));
      return;
    }
    const chart = new Chart(
      { root: this.#printed, onResize: (redraw) => this.#redraws.push(redraw) },
      44,
    );
    this.#printed.append(chart.element);
    chart.show(pictureOf(printed.graph));
  }

  fail({ line, message }: Failure): void {
    this.#message.textContent = line === null ? message : `Line ${line}: ${message}`;
  }

  redraw(): void {
    for (const redraw of this.#redraws) redraw();
  }
}
