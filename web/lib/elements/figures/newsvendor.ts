import { areaY, dot, line, ruleY } from "@observablehq/plot";
import type { Dro, NewsvendorCost } from "dro-bas";
import { fixed, significant } from "../../../kit/format.ts";
import { numbers } from "../base/attributes.ts";
import { element } from "../base/definition.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { group, Readout, Slider } from "../parts/controls.ts";
import { onDrag } from "../parts/drag.ts";
import styles from "../parts/figure.css?raw";
import { clamp } from "../parts/geometry.ts";
import * as inputs from "../parts/inputs.ts";
import type { Label } from "../parts/labels.ts";
import { curve, ring, spot, upright } from "../parts/marks.ts";
import { remember } from "../parts/remember.ts";
import {
  type Domain,
  domainOf,
  evenStops,
  nearest,
  type Point,
  vertical,
  widened,
  withStops,
} from "../parts/scales.ts";

function outcome(dro: Dro, cost: NewsvendorCost, order: number, data: readonly number[]) {
  const { mean, leftover, shortfall } = dro.score(cost, order, data);
  return {
    order,
    cost: mean,
    waste: leftover * Number(cost.holding),
    lostSales: shortfall * Number(cost.backorder),
  };
}

type Outcome = ReturnType<typeof outcome>;

/** The curves are straight between the days' demands, so those are the only orders to score. */
function costCurves(dro: Dro, cost: NewsvendorCost, data: readonly number[], domain: Domain) {
  const corners = [...new Set([...domain, ...data])].sort((a, b) => a - b);
  const outcomes = corners.map((order) => outcome(dro, cost, order, data));
  const path = (part: keyof Outcome) => outcomes.map((each): Point => [each.order, each[part]]);
  const best = dro.solve({ nominal: { type: "discrete", values: data }, radius: 0, cost });
  const top = domainOf([0, ...outcomes.map((each) => each.cost)])[1];
  const shade = { x: "order", fillOpacity: 0.2 };
  const backdrop = [
    areaY(outcomes, { ...shade, y1: 0, y2: "waste", fill: colours.waste }),
    areaY(outcomes, { ...shade, y1: "waste", y2: "cost", fill: colours.lostSales }),
    line(path("waste"), { stroke: colours.waste, strokeWidth: 1 }),
    curve(path("cost"), colours.text),
    ring([best.x, best.value], colours.text),
  ];
  // Each shade is named where it is thick.
  const [tooFew, tooMany] = [0.1, 0.9].map((share) =>
    outcome(dro, cost, domain[0] + share * (domain[1] - domain[0]), data),
  ) as [Outcome, Outcome];
  const labels: Label[] = [
    { text: "best", at: [best.x, best.value], side: "above" },
    { text: "waste", at: [tooMany.order, tooMany.waste / 2], side: "on", colour: colours.waste },
    {
      text: "lost sales",
      at: [tooFew.order + 0.04 * (domain[1] - domain[0]), tooFew.waste + tooFew.lostSales / 4],
      side: "on",
      colour: colours.lostSales,
    },
  ];
  return { best, top, backdrop, labels, total: path("cost") };
}

function daysPicture(data: readonly number[], order: number, domain: Domain): Picture {
  const days = data.toSorted((a, b) => a - b).map((demand, rank): Point => [demand, rank + 1]);
  const thickness = Math.min(4, 90 / days.length);
  const gaps = (some: Point[], stroke: string) =>
    ruleY(some, { y: "1", x1: "0", x2: () => order, stroke, strokeWidth: thickness });
  const over = days.filter(([demand]) => demand < order);
  const short = days.filter(([demand]) => demand > order);
  const [typicalOver, typicalShort] = [over, short].map((some) => some[some.length >> 1]);
  const top = days.length + 1;
  const labels: Label[] = [];
  if (typicalOver) {
    labels.push({ text: "left over", at: typicalOver, side: "above-left", colour: colours.waste });
  }
  if (typicalShort) {
    const colour = colours.lostSales;
    labels.push({ text: "ran short", at: typicalShort, side: "below-right", colour });
  }
  return {
    description: `Each day's demand. An order of ${significant(order)} is too large on ${over.length} days and too small on ${short.length}.`,
    height: 150,
    x: { domain },
    y: { domain: [0, top] },
    marks: [
      gaps(over, colours.waste),
      gaps(short, colours.lostSales),
      upright(order),
      dot(days, { r: Math.max(1, 0.85 * thickness), fill: colours.data }),
    ],
    grip: order,
    labels,
    obstacles: [days, vertical(order, [0, top])],
  };
}

function costPicture(now: Outcome, curves: ReturnType<typeof costCurves>, domain: Domain): Picture {
  const { best, top, backdrop, labels, total } = curves;
  return {
    description: `The average cost of each order. It is least, ${significant(best.value)}, at ${significant(best.x)}.`,
    height: 220,
    x: { domain, label: "Demand, and the order" },
    y: { domain: [0, top], label: "Average cost a day" },
    backdrop,
    marks: [upright(now.order), spot([now.order, now.cost], colours.text)],
    labels,
    obstacles: [total, vertical(now.order, [0, top])],
  };
}

export const newsvendor = element({
  tag: "dro-newsvendor",
  attributes: {
    data: numbers(inputs.DAYS, { ...inputs.DATA_RULE, minLength: 1 }),
    ...inputs.costs,
    order: inputs.order,
  },
  events: ["dro-change"],
  styles: [styles],
  start(host) {
    const { dro } = host;
    const days = new Chart(host);
    const costs = new Chart(host);
    const charts = group("stack", days.element, costs.element);
    const orderSlider = new Slider("Order", (order) => host.set({ order }));
    const backorderSlider = new Slider("Cost of a lost sale", (backorder) =>
      host.set({ backorder }),
    );
    const readout = new Readout();
    const controls = group("controls", orderSlider.element, backorderSlider.element);
    host.root.append(charts, controls, readout.element);

    let stops: number[] = [];
    onDrag(charts, (event) => host.set({ order: nearest(stops, costs.valueAt(event)) }));
    const curvesOf = remember(costCurves.bind(null, dro));

    return (settings) => {
      const { data, holding, backorder } = settings;
      const cost = inputs.costOf(settings);
      const order = settings.order ?? dro.summarise(data).mean;
      const usual = domainOf(data, 0.08);
      const domain = widened(usual, order);
      const curves = curvesOf(cost, data, domain);
      const now = outcome(dro, cost, order, data);
      stops = withStops(evenStops(usual, 40), curves.best.x);

      days.show(daysPicture(data, order, domain));
      costs.show(costPicture(now, curves, domain));
      orderSlider.show(order, stops);
      backorderSlider.show(backorder, evenStops([holding / 4, 7 * holding], 20));
      // The same decimals for all three, so that they can be seen to add up.
      const decimals = clamp(3 - Math.floor(Math.log10(curves.best.value || now.cost || 1)), 0, 12);
      readout.show(
        ["Waste", fixed(now.waste, decimals), colours.waste],
        ["+ Lost sales", fixed(now.lostSales, decimals), colours.lostSales],
        ["= Cost a day", fixed(now.cost, decimals)],
      );
      host.emit("dro-change", { ...now, bestOrder: curves.best.x, bestCost: curves.best.value });
    };
  },
});
