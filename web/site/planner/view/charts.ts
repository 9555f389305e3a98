import * as Plot from "@observablehq/plot";
import type { ComingPeriod, Explanation, PastPeriod } from "dro-bas/plan";
import { html } from "../../../kit/dom.ts";
import { compact } from "../../../kit/format.ts";
import { draw } from "../../../kit/plot.ts";

const COLOURS = {
  order: "var(--dro-text)",
  data: "var(--dro-data)",
  fitted: "var(--dro-bas)",
  worst: "var(--dro-worst-case)",
};

type Key = Partial<Record<keyof typeof COLOURS | "used" | "band", string>>;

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

/** A narrow chart shows fewer periods, so that each can still be seen. */
const PERIOD_WIDTH = 9;

/** What sold, within the range that was forecast for it, and the periods ahead. */
export function historyChart({ past, ahead }: Explanation, looksBack: boolean, width: number) {
  const recent = past.slice(-Math.floor(width / PERIOD_WIDTH));
  const next = (past.at(-1)?.row ?? -1) + 1;
  const point = ({ date, forecast }: ComingPeriod | PastPeriod, row: number) => ({
    x: date ? new Date(date) : row + 1,
    ...forecast,
  });
  const sales = recent.map((each) => ({
    ...point(each, each.row),
    sold: each.sold,
    used: each.used,
  }));
  const coming = ahead.map((each, step) => point(each, next + step));
  const dated = past.some(({ date }) => date !== null);
  // After a long gap, the periods ahead would squeeze the history into a corner.
  const [first, last, start] = [sales[0], sales.at(-1), coming[0]].map((each) => Number(each?.x));
  const near = (start ?? 0) - (last ?? 0) <= (last ?? 0) - (first ?? 0) ? coming : [];
  const band = {
    x: "x",
    y1: "low",
    y2: "high",
    fill: COLOURS.fitted,
    curve: "monotone-x",
  } as const;
  const key = { data: "Sold", band: "Forecast range", ...(looksBack && { used: "Learnt from" }) };
  return figure("Sales and the forecast", key, {
    width,
    x: {
      type: dated ? "utc" : "linear",
      label: dated ? null : "Period",
      ticks: Math.max(5, width / 120),
    },
    y: { label: null, grid: true, ticks: 4, tickFormat: compact, zero: true, nice: true },
    marks: [
      Plot.areaY([...sales, ...near], { ...band, fillOpacity: 0.18 }),
      Plot.line(near, { x: "x", y: "mean", stroke: COLOURS.fitted, strokeWidth: 2, marker: "dot" }),
      Plot.line(sales, { x: "x", y: "sold", stroke: COLOURS.data, strokeWidth: 1.25 }),
      Plot.dot(sales, { x: "x", y: "sold", fill: COLOURS.data, r: 1.75 }),
      looksBack
        ? Plot.dot(sales, { x: "x", y: "sold", filter: "used", fill: COLOURS.fitted, r: 3.5 })
        : null,
    ],
  });
}

/** More counts than this are drawn as a curve. */
const MOST_BARS = 40;

export function demandChart({ demands: demand, problem, line }: Explanation, width: number) {
  const type = problem?.nominal.type;
  const counts = demand.every((point) => Number.isInteger(point.demand));
  const bars = type === "discrete" || (counts && demand.length <= MOST_BARS);
  const whole = bars && counts;
  const strokeWidth = Math.max(
    2,
    Math.min(width / demand.length / 3, type === "discrete" ? 4 : 14),
  );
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
  const key = { fitted: "Expected", worst: "Worst plausible", order: "Order and stock" };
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
      Plot.ruleX([(line.order ?? 0) + (line.carried ?? 0)], ORDER_LINE),
    ],
  });
}

export function profitChart({ outcomes, line }: Explanation, width: number) {
  const curve = (y: "expectedProfit" | "worstProfit", colour: string) => [
    Plot.lineY(outcomes, { x: "order", y, stroke: colour, strokeWidth: 2 }),
    Plot.dot(
      outcomes.filter(({ order }) => order === line.order),
      { x: "order", y, fill: colour, r: 4 },
    ),
  ];
  const key = { fitted: "Expected", worst: "Worst plausible", order: "Order" };
  return figure("Profit for each size of order", key, {
    width,
    x: amountAxis("Amount ordered"),
    y: { label: null, grid: true, ticks: 4, tickFormat: compact, nice: true },
    marks: [
      Plot.ruleY([0], { stroke: COLOURS.data }),
      Plot.ruleX([line.order], ORDER_LINE),
      curve("expectedProfit", COLOURS.fitted),
      curve("worstProfit", COLOURS.worst),
    ],
  });
}
