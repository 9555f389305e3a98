import { dot, rect } from "@observablehq/plot";
import { bin, range, tickStep } from "d3-array";
import type { Dro, NewsvendorCost, Normal } from "dro-bas";
import { button } from "../../../kit/dom.ts";
import { significant } from "../../../kit/format.ts";
import { number } from "../base/attributes.ts";
import { element } from "../base/definition.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { Choices, group, Readout } from "../parts/controls.ts";
import styles from "../parts/figure.css?raw";
import * as inputs from "../parts/inputs.ts";
import { curve, hill, spot, upright } from "../parts/marks.ts";
import { remember } from "../parts/remember.ts";
import { domainOf, flank, grid, type Point, peak, points, vertical } from "../parts/scales.ts";

const MOST_HISTORIES = 1000;

/** One run of days: the order that suits it best, its cost there, and its cost under the truth. */
function history(dro: Dro, truth: Normal, cost: NewsvendorCost, days: number, seed: number) {
  const data = dro.sample(truth, days, { seed });
  const fitted = dro.solve({ nominal: { type: "discrete", values: data }, radius: 0, cost });
  const delivered = dro.evaluate({ nominal: truth, radius: 0, cost }, fitted.x).value;
  return { data, order: fitted.x, promised: fitted.value, delivered };
}

type History = ReturnType<typeof history>;

function world(dro: Dro, truth: Normal, cost: NewsvendorCost) {
  const domain = domainOf([truth.mean - 3 * truth.sd, truth.mean + 3 * truth.sd]);
  const xs = grid(domain, 81);
  const problem = { nominal: truth, radius: 0, cost };
  return {
    xs,
    domain,
    density: points(xs, dro.density(truth, xs)),
    trueCosts: xs.map((x): Point => [x, dro.evaluate(problem, x).value]),
    leastCost: dro.solve(problem).value,
  };
}

type World = ReturnType<typeof world>;

function daysPicture({ domain, density }: World, { data, order }: History): Picture {
  const top = peak(density)[1];
  const seen = data.map((demand, day): Point => [demand, top * (0.08 + 0.07 * (day % 4))]);
  return {
    description: `The true demand, and ${data.length} days drawn from it.`,
    height: 100,
    x: { domain },
    y: { domain: [0, top * 1.02] },
    marks: [
      hill(density, colours.truth),
      dot(seen, { r: data.length > 50 ? 2 : 3, fill: colours.data, clip: true }),
      upright(order),
    ],
    labels: [
      { text: `order ${significant(order)}`, at: [order, top], side: "above" },
      { text: "true demand", at: flank(density, "left"), side: "left", colour: colours.truth },
    ],
    obstacles: [density, vertical(order, [0, top])],
  };
}

function costPicture(known: World, latest: History, seenCosts: Point[]): Picture {
  const { order, promised, delivered } = latest;
  const top = domainOf([0, 2 * known.leastCost, 1.15 * promised, 1.15 * delivered])[1];
  const [upper, lower] = ["above-right", "below-right"] as const;
  const flattered = promised < delivered;
  return {
    description: `The cost of each order on the days seen, and under the truth. The fitted order promises ${significant(promised)} and delivers ${significant(delivered)}.`,
    height: 200,
    x: { domain: known.domain, label: "Demand, and the order" },
    y: { domain: [0, top], label: "Average cost a day" },
    marks: [
      curve(seenCosts, colours.data),
      curve(known.trueCosts, colours.truth),
      upright(order),
      spot([order, promised], colours.data),
      spot([order, delivered], colours.truth),
    ],
    labels: [
      {
        text: `delivers ${significant(delivered)}`,
        at: [order, delivered],
        side: flattered ? upper : lower,
        colour: colours.truth,
      },
      {
        text: `promises ${significant(promised)}`,
        at: [order, promised],
        side: flattered ? lower : upper,
        colour: colours.data,
      },
    ],
    obstacles: [seenCosts, known.trueCosts, vertical(order, [0, top])],
  };
}

/** A brick for each history, piled over how much more it delivered than it promised. */
function tallyPicture({ leastCost }: World, all: History[], meanSurprise: number): Picture {
  const surprises = all.map(({ promised, delivered }) => delivered - promised);
  const domain = domainOf([-leastCost, leastCost, ...surprises]);
  const width = tickStep(...domain, 40);
  const edges = range(Math.floor(domain[0] / width), domain[1] / width).map((k) => k * width);
  const piles = bin().domain(domain).thresholds(edges)(surprises);
  const bricks = piles.flatMap(({ x0, x1, length }) =>
    range(length).map((level) => ({ x0, x1, level, above: level + 1 })),
  );
  const tallest = Math.max(5, ...piles.map((pile) => pile.length));
  const top = 1.3 * tallest;
  const [sides, mortar] = [
    { x1: "x0", x2: "x1", y1: "level", y2: "above" },
    tallest < 25 ? 0.5 : 0,
  ];
  return {
    description: `A pile of ${all.length} histories. On average, each delivered ${significant(meanSurprise)} more cost than it promised.`,
    height: 140,
    x: { domain, label: "Cost delivered − cost promised" },
    y: { domain: [0, top] },
    marks: [
      rect(bricks, {
        ...sides,
        fill: ({ x0 }) => (x0 < 0 ? colours.data : colours.error),
        fillOpacity: 0.75,
        inset: 0.5,
        insetTop: mortar,
        insetBottom: mortar,
      }),
      upright(0, colours.muted),
    ],
    labels: [
      { text: "← promise kept", at: [0, top], side: "left", colour: colours.data },
      { text: "broken →", at: [0, top], side: "right", colour: colours.error },
    ],
  };
}

export const optimism = element({
  tag: "dro-optimism",
  attributes: {
    trueMean: number(inputs.TRUTH.mean, { min: 0 }),
    trueSd: number(inputs.TRUTH.sd, inputs.POSITIVE),
    ...inputs.costs,
    days: number(20, { min: 1, max: 1000, whole: true }),
    histories: number(1, { min: 1, max: MOST_HISTORIES, whole: true }),
    seed: inputs.seed,
  },
  events: ["dro-change"],
  styles: [styles],
  start(host) {
    const { dro } = host;
    let drawn = { histories: 1, seed: 0 };
    /** Past the limit, the oldest histories make room. */
    const drawMore = (more: number) => {
      const excess = Math.max(0, drawn.histories + more - MOST_HISTORIES);
      const histories = drawn.histories + more - excess;
      host.set({ histories, seed: inputs.nextSeed(drawn.seed, excess) });
    };
    const [seen, costs, tally] = [new Chart(host), new Chart(host), new Chart(host)];
    const lengths = new Choices(
      "Days seen",
      [5, 20, 100].map((days) => [days, String(days)]),
      (days) => host.set({ days }),
    );
    const buttons = group(
      "row",
      button("Redraw", () => drawMore(1), { class: "primary" }),
      button("Redraw 100 times", () => drawMore(100)),
      button("Reset", () => host.set({ histories: 1 })),
    );
    const readout = new Readout();
    host.root.append(
      group("stack", seen.element, costs.element),
      group("controls", buttons, lengths.element),
      tally.element,
      readout.element,
    );

    const worldOf = remember(world.bind(null, dro));
    const storeFor = remember((..._setting: unknown[]): History[] => []);

    return (settings) => {
      const { days, histories, seed } = settings;
      const truth: Normal = { type: "normal", mean: settings.trueMean, sd: settings.trueSd };
      const cost = inputs.costOf(settings);
      const known = worldOf(truth, cost);
      const store = storeFor(truth, cost, days, seed);
      for (const index of range(store.length, histories)) {
        store.push(history(dro, truth, cost, days, seed + index));
      }
      const all = store.slice(0, histories);
      const latest = all.at(-1) as History;
      const meanPromised = dro.summarise(all.map((each) => each.promised)).mean;
      const meanDelivered = dro.summarise(all.map((each) => each.delivered)).mean;
      const broken = all.filter((each) => each.delivered > each.promised).length;
      const seenCosts = [...known.xs, latest.order]
        .sort((a, b) => a - b)
        .map((x): Point => [x, dro.score(cost, x, latest.data).mean]);
      drawn = settings;

      seen.show(daysPicture(known, latest));
      costs.show(costPicture(known, latest, seenCosts));
      tally.show(tallyPicture(known, all, meanDelivered - meanPromised));
      lengths.show(days);
      readout.show(
        ["Mean promised", significant(meanPromised), colours.data],
        ["Mean delivered", significant(meanDelivered), colours.truth],
        ["Promises broken", `${broken} of ${histories}`, colours.error],
      );
      const summary = { histories, broken, meanPromised, meanDelivered };
      host.emit("dro-change", { ...latest, data: [...latest.data], ...summary });
    };
  },
});
