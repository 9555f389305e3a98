import { range } from "d3-array";
import type { Dro, Evaluation, NewsvendorCost } from "dro-bas";
import { button } from "../../../kit/dom.ts";
import { significant } from "../../../kit/format.ts";
import { element } from "../base/definition.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { group, Readout, Slider } from "../parts/controls.ts";
import { costCurve } from "../parts/cost-curve.ts";
import { onDrag } from "../parts/drag.ts";
import styles from "../parts/figure.css?raw";
import * as inputs from "../parts/inputs.ts";
import { curve, hill, ring, smoothCurve, spot, upright } from "../parts/marks.ts";
import { remember } from "../parts/remember.ts";
import {
  type Domain,
  domainOf,
  evenStops,
  flank,
  grid,
  nearest,
  nearestIndex,
  type Point,
  peak,
  points,
  vertical,
  widened,
} from "../parts/scales.ts";

const MOST_POINTS = 250;

/** All that moves with neither ε nor the order. */
function stage(dro: Dro, data: readonly number[], cost: NewsvendorCost, largest: number) {
  const posterior = inputs.fitNormal(dro, data);
  const { nominal } = posterior;
  const cautious = dro.solve({ posterior, epsilon: largest, cost });
  const reach = [nominal.mean - 4 * nominal.sd, nominal.mean + 5.5 * nominal.sd, cautious.x];
  const domain = domainOf(reach);
  const xs = grid(domain, 121);
  const plain = { nominal, radius: 0, cost };
  return {
    posterior,
    cost,
    domain,
    density: points(xs, dro.density(nominal, xs)),
    plainCosts: costCurve(dro, plain, domain),
    plainBest: dro.solve(plain),
    top: domainOf([0, 1.4 * cautious.value])[1],
  };
}

type Stage = ReturnType<typeof stage>;

/** Each weight, spread over its cell of the grid. It is thinned, but keeps its corner at `order`. */
function asDensity({ values, weights }: Evaluation<number>["worstCase"], order: number): Point[] {
  const inner = values.slice(1, -1);
  const [corner, stride] = [nearestIndex(inner, order), Math.ceil(inner.length / MOST_POINTS)];
  return range(corner % stride, inner.length, stride).map((before): Point => {
    const cell = ((values[before + 2] as number) - (values[before] as number)) / 2;
    return [inner[before] as number, (weights[before + 1] as number) / cell];
  });
}

function demandPicture(known: Stage, worst: Point[], order: number): Picture {
  const side = peak(worst)[0] < known.posterior.nominal.mean ? "left" : "right";
  const heights: Domain = [0, 1.2 * Math.max(peak(known.density)[1], peak(worst)[1])];
  return {
    description: `The best guess of demand, and the worst case in the set for an order of ${significant(order)}.`,
    height: 180,
    x: { domain: known.domain },
    y: { domain: heights },
    marks: [curve(known.density, colours.bas), hill(worst, colours.worstCase), upright(order)],
    grip: order,
    labels: [
      { text: "worst case", at: flank(worst, side, 0.75), side, colour: colours.worstCase },
      {
        text: "best guess",
        at: peak(known.density),
        side: "above",
        colour: colours.bas,
      },
    ],
    obstacles: [known.density, worst, vertical(order, heights)],
  };
}

function costPicture(known: Stage, worstCosts: Point[], best: Point, now: Point): Picture {
  const plain: Point = [known.plainBest.x, known.plainBest.value];
  return {
    description: `The worst-case cost of each order. It is least, ${significant(best[1])}, at ${significant(best[0])}.`,
    height: 220,
    x: { domain: known.domain, label: "Demand, and the order" },
    y: { domain: [0, known.top], label: "Expected cost a day" },
    marks: [
      smoothCurve(known.plainCosts, colours.bas),
      smoothCurve(worstCosts, colours.worstCase),
      upright(now[0]),
      ring(plain, colours.bas),
      ring(best, colours.worstCase),
      now[1] <= known.top ? spot(now, colours.worstCase) : null,
    ],
    labels: [
      { text: "robust", at: best, side: "above-right", colour: colours.worstCase },
      { text: "plain", at: plain, side: "below-left", colour: colours.bas },
    ],
    obstacles: [known.plainCosts, worstCosts, vertical(now[0], [0, known.top])],
  };
}

export const worstCase = element({
  tag: "dro-worst-case",
  attributes: {
    data: inputs.data,
    epsilon: inputs.epsilon,
    ...inputs.costs,
    order: inputs.order,
  },
  events: ["dro-change"],
  styles: [styles],
  start(host) {
    const { dro } = host;
    const [demand, costs] = [new Chart(host), new Chart(host)];
    const charts = group("stack", demand.element, costs.element);
    const tolerance = new Slider("Tolerance ε", (epsilon) => host.set({ epsilon, order: null }));
    const orderSlider = new Slider("Your order", (order) => host.set({ order }));
    const reset = button("Go robust", () => host.set({ order: null }));
    const readout = new Readout();
    host.root.append(
      charts,
      group("controls", tolerance.element, group("bar", orderSlider.element, reset)),
      readout.element,
    );

    let stops: number[] = [];
    onDrag(charts, (event) => host.set({ order: nearest(stops, costs.valueAt(event)) }));
    const stageOf = remember(stage.bind(null, dro));
    const costCurveOf = remember(costCurve.bind(null, dro));

    return (settings) => {
      const { data } = settings;
      const { epsilonMin } = inputs.fitNormal(dro, data);
      const epsilon = settings.epsilon ?? inputs.firstEpsilon(epsilonMin, 0.5);
      const epsilons = inputs.epsilonStops(epsilonMin, 2);
      const known = stageOf(data, inputs.costOf(settings), Math.max(epsilon, ...epsilons));
      const problem = { posterior: known.posterior, epsilon, cost: known.cost };
      const best = dro.solve(problem);
      const order = settings.order ?? best.x;
      const now = dro.evaluate(problem, order);
      const shown = { ...known, domain: widened(known.domain, order) };
      const worstCosts = costCurveOf(problem, shown.domain);
      stops = evenStops([Math.max(0, known.domain[0]), known.domain[1]], 80);

      demand.show(demandPicture(shown, asDensity(now.worstCase, order), order));
      costs.show(costPicture(shown, worstCosts, [best.x, best.value], [order, now.value]));
      tolerance.show(epsilon, epsilons);
      orderSlider.show(order, stops);
      readout.show(
        ["Plain order", significant(known.plainBest.x), colours.bas],
        ["Robust order", significant(best.x), colours.worstCase],
        ["Your order’s worst cost", significant(now.value)],
        ["γ", typeof now.gamma === "number" ? significant(now.gamma) : "∞"],
      );
      host.emit("dro-change", {
        epsilon,
        order,
        cost: now.value,
        bestOrder: best.x,
        bestCost: best.value,
        plainOrder: known.plainBest.x,
        worstCase: now.worstCase,
      });
    };
  },
});
