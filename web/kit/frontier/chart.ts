import { axisX, axisY, dot, gridX, gridY, line, ruleX, ruleY, text } from "@observablehq/plot";
import { extent, tickStep, ticks } from "d3-array";
import type { ExperimentMethod } from "dro-bas";
import { svg } from "../dom.ts";
import { fixed } from "../format.ts";
import { type Drawing, draw } from "../plot.ts";
import { type Box, placeLabels, type Spot } from "./labels.ts";
import { methods } from "./methods.ts";
import { type Curve, type Panel, type Point, pointsOf } from "./panels.ts";

export interface Chart {
  drawing: Drawing;
  /** The area inside the axes, and a point's place, in the drawing's pixels. */
  frame: Box;
  locate(point: Point): Spot;
}

/** The range of an axis that shows `values`, with about `count` round ticks. */
function axisFor(values: number[], count: number) {
  const [least = 0, most = 1] = extent(values);
  // Room for the labels of ε, and a range to show where all values are as good as equal.
  const room = 0.07 * (Math.max(most - least, 1e-3 * Math.abs(most)) || 1);
  const [low, high] = [least - room, most + room];
  const decimals = Math.max(0, -Math.floor(Math.log10(tickStep(low, high, count))));
  const size = Math.max(-low, high);
  const needsExponent = size < 1e-3 || size >= 1e6;
  return {
    domain: [low, high],
    ticks: ticks(low, high, count),
    tickFormat: (tick: number) =>
      needsExponent
        ? tick.toLocaleString("en", { notation: "scientific", maximumSignificantDigits: 6 })
        : fixed(tick, decimals),
  };
}

type Axis = ReturnType<typeof axisFor>;

/** In pixels, at 7 a character. */
function widestTick({ ticks, tickFormat }: Axis): number {
  return 7 * Math.max(...ticks.map((tick) => tickFormat(tick).length));
}

/** As many ticks as `length` pixels hold without their labels crowding. */
function axisAcross(values: number[], length: number): Axis {
  for (let count = Math.ceil(length / 60); ; count--) {
    const axis = axisFor(values, count);
    const [low = 0, high = 1] = axis.domain;
    const spacing = (length * tickStep(low, high, count)) / (high - low);
    if (count <= 2 || spacing >= Math.max(44, widestTick(axis) + 12)) return axis;
  }
}

const AXES = { x: "variance", y: "mean" };

function strokeOf(method: ExperimentMethod) {
  const { colour, dashed } = methods[method];
  return { stroke: colour, strokeWidth: 1.5, strokeDasharray: dashed ? "5 3" : undefined };
}

/** The end of an error bar, one standard error to the `side` of a point. */
const barEnd = (statistic: "mean" | "variance", side: 1 | -1) => (point: Point) =>
  point[statistic] + side * (point[`${statistic}Error`] ?? 0);

const barEnds = (points: Point[], statistic: "mean" | "variance"): number[] => [
  ...points.map(barEnd(statistic, -1)),
  ...points.map(barEnd(statistic, 1)),
];

function errorBars({ method, points }: Curve) {
  const style = { stroke: methods[method].colour, strokeOpacity: 0.22 };
  return [
    ruleX(points, { ...style, x: "variance", y1: barEnd("mean", -1), y2: barEnd("mean", 1) }),
    ruleY(points, { ...style, y: "mean", x1: barEnd("variance", -1), x2: barEnd("variance", 1) }),
  ];
}

function curveMarks({ method, points }: Curve) {
  const { colour, symbol } = methods[method];
  return [
    line(points, { ...AXES, ...strokeOf(method) }),
    dot(points, { ...AXES, symbol, fill: colour, r: points.length === 1 ? 5 : 2.75 }),
  ];
}

function axisMarks(x: Axis, y: Axis) {
  const grid = { stroke: "var(--dro-rule)", strokeOpacity: 1 };
  const style = { tickSize: 0, tickPadding: 6, fill: "var(--dro-muted)" };
  const axis = { ...style, labelAnchor: "center", labelArrow: "none" } as const;
  return [
    gridX(x.ticks, grid),
    gridY(y.ticks, grid),
    axisX(x.ticks, { ...axis, tickFormat: x.tickFormat, label: "Out-of-sample variance" }),
    axisY(y.ticks, { ...axis, tickFormat: y.tickFormat, label: "Out-of-sample mean cost" }),
  ];
}

/** Mean against variance, with a curve along ε for each method. */
export function drawChart(panel: Panel, width: number, height: number): Chart {
  const points = pointsOf(panel);
  const [variances, means] = [barEnds(points, "variance"), barEnds(points, "mean")];
  const up = axisFor(means, Math.round(height / 56));
  const frame = { left: 30 + widestTick(up), right: width - 12, top: 6, bottom: height - 40 };
  const across = axisAcross(variances, frame.right - frame.left);
  const drawing = draw(`${panel.title}: out-of-sample mean cost against variance`, {
    width,
    height,
    marginLeft: frame.left,
    marginRight: width - frame.right,
    marginTop: frame.top,
    marginBottom: height - frame.bottom,
    x: { domain: across.domain },
    y: { domain: up.domain },
    marks:
      panel.curves.length > 0
        ? [
            axisMarks(across, up),
            panel.curves.map(errorBars),
            panel.curves.toReversed().map(curveMarks),
          ]
        : [text(["No point to show"], { frameAnchor: "middle", fill: "var(--dro-muted)" })],
    ...(panel.curves.length === 0 && { axis: null }),
  });
  const [x, y] = [drawing.scale("x"), drawing.scale("y")];
  const locate = (point: Point) => ({ x: x?.apply(point.variance), y: y?.apply(point.mean) });
  for (const label of placeLabels(panel.curves, locate, frame)) {
    const { colour } = methods[label.point.method];
    const place = { x: label.x, y: label.y, dy: "0.35em", "font-size": 11, fill: colour };
    drawing.append(svg("text", place, label.text));
  }
  return { drawing, frame, locate };
}

/** A method's line and symbol, for a legend. */
export function drawSwatch(method: ExperimentMethod): Drawing {
  const { colour, symbol } = methods[method];
  const ends = method === "bayes" || method === "moments" ? [] : [-1, 1];
  const swatch = draw("", {
    width: 26,
    height: 14,
    margin: 0,
    axis: null,
    marks: [
      line(ends, { x: (end) => end, y: () => 0, ...strokeOf(method) }),
      dot([0], { frameAnchor: "middle", symbol, fill: colour, r: 4 }),
    ],
  });
  swatch.setAttribute("aria-hidden", "true");
  return swatch;
}
