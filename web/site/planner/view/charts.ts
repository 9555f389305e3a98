import * as Plot from "@observablehq/plot";
import { html } from "../../../kit/dom.ts";
import { compact } from "../../../kit/format.ts";
import { draw } from "../../../kit/plot.ts";
import type { Analysis, HistoryPoint } from "../planning/detail.ts";

const COLOURS = {
  order: "var(--dro-text)",
  data: "var(--dro-data)",
  fitted: "var(--dro-bas)",
  worst: "var(--dro-worst-case)",
};

type Key = Partial<Record<keyof typeof COLOURS | "used", string>>;

const ORDER_LINE = { stroke: COLOURS.order, strokeDasharray: "4 3" };
const FRAME = { height: 200, marginLeft: 44, marginRight: 16, marginTop: 12, marginBottom: 40 };

const amountAxis = (label: string) =>
  ({ label, ticks: 6, tickFormat: compact, labelAnchor: "center", labelArrow: false }) as const;

function figure(title: string, key: Key, options: Plot.PlotOptions): HTMLElement {
  const entries = Object.entries(key).map(([kind, text]) => html("span", { class: kind }, text));
  return html(
    "figure",
    {},
    html("figcaption", {}, html("strong", {}, title), html("span", { class: "key" }, ...entries)),
    draw(title, { ...FRAME, ...options }),
  );
}

export function historyChart(points: HistoryPoint[], order: number | undefined, width: number) {
  const dated = points.some(({ date }) => date !== null);
  const x = ({ date, row }: HistoryPoint) => (date ? new Date(date) : row + 1);
  const key = {
    data: "Sold",
    used: "Learnt from",
    ...(order !== undefined && { order: "Order" }),
  };
  const sold = { x, y: "sold" };
  return figure("Recent sales", key, {
    width,
    x: { type: dated ? "utc" : "linear", label: dated ? null : "Period", ticks: width / 120 },
    y: { label: null, grid: true, ticks: 4, tickFormat: compact, zero: true, nice: true },
    marks: [
      Plot.line(points, { ...sold, stroke: COLOURS.data, strokeWidth: 1, strokeOpacity: 0.7 }),
      Plot.ruleY(order === undefined ? [] : [order], ORDER_LINE),
      Plot.dot(points, { ...sold, filter: "used", fill: COLOURS.fitted, r: 3.5 }),
    ],
  });
}

/** More counts than this are drawn as a curve. */
const MOST_BARS = 40;

export function demandChart({ demand, order }: Analysis, width: number) {
  const { type } = order.forecast.nominal;
  const bars = type === "discrete" || (type === "poisson" && demand.length <= MOST_BARS);
  const whole = bars && demand.every((point) => Number.isInteger(point.demand));
  const strokeWidth = Math.max(2, Math.min(width / demand.length / 3, type === "poisson" ? 14 : 4));
  const curve = (y: "fitted" | "worst", side: number) =>
    bars
      ? Plot.ruleX(demand, {
          x: "demand",
          y,
          stroke: COLOURS[y],
          strokeWidth,
          dx: (side * strokeWidth) / 2,
        })
      : [
          Plot.areaY(demand, { x: "demand", y, fill: COLOURS[y], fillOpacity: 0.12 }),
          Plot.lineY(demand, { x: "demand", y, stroke: COLOURS[y], strokeWidth: 2 }),
        ];
  const key = { fitted: "Expected", worst: "Worst plausible", order: "Order" };
  const axis = amountAxis("Amount that customers want");
  const wholeOnly = (value: number) => (Number.isInteger(value) ? compact(value) : "");
  return figure("How likely each demand is", key, {
    width,
    marginLeft: 16,
    x: {
      ...axis,
      ...(bars && { inset: 16, zero: type === "discrete" }),
      ...(whole && { tickFormat: wholeOnly, tickSize: 0 }),
    },
    y: { axis: null },
    marks: [
      curve("fitted", 1),
      curve("worst", -1),
      Plot.ruleY([0], { stroke: COLOURS.data }),
      Plot.ruleX([order.quantity], ORDER_LINE),
    ],
  });
}

export function profitChart({ profit, order }: Analysis, width: number) {
  const curve = (y: "expected" | "worst", colour: string) => [
    Plot.lineY(profit, { x: "quantity", y, stroke: colour, strokeWidth: 2 }),
    Plot.dot(
      profit.filter(({ quantity }) => quantity === order.quantity),
      { x: "quantity", y, fill: colour, r: 4 },
    ),
  ];
  const key = { fitted: "Expected", worst: "Worst plausible", order: "Order" };
  return figure("Profit for each size of order", key, {
    width,
    x: amountAxis("Amount ordered"),
    y: { label: null, grid: true, ticks: 4, tickFormat: compact, nice: true },
    marks: [
      Plot.ruleY([0], { stroke: COLOURS.data }),
      Plot.ruleX([order.quantity], ORDER_LINE),
      curve("expected", COLOURS.fitted),
      curve("worst", COLOURS.worst),
    ],
  });
}
