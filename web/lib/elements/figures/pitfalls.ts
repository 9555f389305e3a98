import { dot, line, rect, ruleX, text } from "@observablehq/plot";
import { range } from "d3-array";
import type { Dro, NewsvendorCost, Normal } from "dro-bas";
import { significant } from "../../../kit/format.ts";
import { choice } from "../base/attributes.ts";
import { element } from "../base/definition.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { Choices, group, Readout, Slider } from "../parts/controls.ts";
import styles from "../parts/figure.css?raw";
import * as inputs from "../parts/inputs.ts";
import { curve, spot } from "../parts/marks.ts";
import { remember } from "../parts/remember.ts";
import { domainOf, type Point, points } from "../parts/scales.ts";

const DAYS_SEEN = 20;
const DAYS_AHEAD = 20;
const cost: NewsvendorCost = { type: "newsvendor", holding: 3, backorder: 8 };

interface Scenario {
  title: string;
  demandOn(day: number): Normal;
  /** The most that could be sold on a day seen. */
  stock?: number;
  /** The ε to start from, and the end of its slider. */
  epsilons: [first: number, largest: number];
}

const normal = (mean: number, sd: number): Normal => ({ type: "normal", mean, sd });

const scenarios = {
  "large-epsilon": { title: "Large ε", demandOn: () => inputs.TRUTH, epsilons: [20, 30] },
  "wrong-model": {
    title: "Wrong model",
    demandOn: (day) => normal(day % 10 === 5 ? 85 : 40, 3),
    epsilons: [0.2, 3],
  },
  trend: { title: "Trend", demandOn: (day) => normal(70 - day, 4), epsilons: [0.2, 3] },
  "sold-out": { title: "Sold out", demandOn: () => inputs.TRUTH, stock: 42, epsilons: [0.2, 3] },
} satisfies Record<string, Scenario>;

type Name = keyof typeof scenarios;
const names = Object.keys(scenarios) as Name[];

function story(dro: Dro, name: Name, seed: number) {
  const scenario: Scenario = scenarios[name];
  const { demandOn, stock = Number.POSITIVE_INFINITY } = scenario;
  const days = range(1, DAYS_SEEN + DAYS_AHEAD + 1);
  // With one seed, each scenario sees the same luck on the same day.
  const demands = days.map((day): Point => {
    const draws = dro.sample(demandOn(day), days.length, { seed });
    return [day, draws[day - 1] as number];
  });
  const data = demands.slice(0, DAYS_SEEN).map(([, demand]) => Math.min(demand, stock));
  const problem = { posterior: inputs.fitNormal(dro, data), cost };
  const future = { nominal: days.slice(DAYS_SEEN).map(demandOn), radius: 0, cost };
  const outcome = (epsilon: number) => {
    const { x, value } = dro.solve({ ...problem, epsilon });
    return { epsilon, order: x, promised: value, delivered: dro.evaluate(future, x).value };
  };
  const epsilons = inputs.epsilonStops(problem.posterior.epsilonMin, scenario.epsilons[1]);
  const outcomes = epsilons.map(outcome);
  const { nominal } = problem.posterior;
  return { data, demands, nominal, epsilons, outcome, outcomes, ideal: dro.solve(future) };
}

type Story = ReturnType<typeof story>;
type Outcome = Story["outcomes"][number];

function daysPicture({ data, demands, nominal, ideal }: Story, { order }: Outcome): Picture {
  const sales = data.map((sold, index): Point => [index + 1, sold]);
  const unseen = demands.filter(([day, demand]) => demand !== data[day - 1]);
  const [today, end] = [DAYS_SEEN + 0.5, DAYS_SEEN + DAYS_AHEAD + 0.5];
  const level = (y: number) => points([today, end], [y, y]);
  const key = { x: today, frameAnchor: "bottom", dy: -6, fill: colours.data } as const;
  const [y1, y2] = [nominal.mean - 2 * nominal.sd, nominal.mean + 2 * nominal.sd];
  return {
    description: `${DAYS_SEEN} days of sales, and the days ahead. The order is ${significant(order)}; the ideal one is ${significant(ideal.x)}.`,
    height: 220,
    x: { domain: [0, 1.2 * end], label: "Day", ticks: range(0, end, 10) },
    y: { domain: [0, Math.max(100, 1.1 * order)], label: "Demand" },
    marks: [
      rect([0], { x1: today, x2: end, y1, y2, fill: colours.bas, fillOpacity: 0.12, clip: true }),
      ruleX([today], { stroke: colours.muted, strokeDasharray: "2 3" }),
      dot(unseen, { r: 2.5, stroke: colours.data, strokeWidth: 1 }),
      dot(sales, { r: 3, fill: colours.data }),
      text(["● seen"], { ...key, textAnchor: "end", dx: -8 }),
      text(["○ not seen"], { ...key, textAnchor: "start", dx: 8 }),
      curve(level(ideal.x), colours.truth, true),
      line(level(order), { stroke: colours.bas, strokeWidth: 2.5 }),
    ],
    labels: [
      { text: "order", at: [end, order], side: "right", colour: colours.bas },
      { text: "ideal", at: [end, ideal.x], side: "right", colour: colours.truth },
    ],
    obstacles: [level(order), level(ideal.x), ...demands.map((day) => [day])],
  };
}

function costPicture({ outcomes, ideal }: Story, now: Outcome): Picture {
  const all = [...outcomes, now].sort((a, b) => a.epsilon - b.epsilon);
  const delivered = all.map((each): Point => [each.epsilon, each.delivered]);
  const floor = all.map((each): Point => [each.epsilon, ideal.value]);
  const [first, last] = [all[0], all.at(-1)] as [Outcome, Outcome];
  const ticks = [0.1, 0.3, 1, 3, 10, 30, 100].filter((tick) => tick <= last.epsilon);
  return {
    description: `The true cost against ε: ${significant(first.delivered)} at the least ε and ${significant(last.delivered)} at the largest. The ideal order costs ${significant(ideal.value)}.`,
    height: 220,
    x: { domain: [first.epsilon, last.epsilon], type: "log", label: "ε", ticks },
    y: {
      domain: domainOf([0, ...all.map((each) => 1.15 * each.delivered)]),
      label: "True cost a day",
    },
    marks: [
      curve(floor, colours.truth, true),
      curve(delivered, colours.bas),
      spot([now.epsilon, now.delivered], colours.bas),
    ],
    labels: [
      { text: "order", at: [now.epsilon, now.delivered], side: "above-left", colour: colours.bas },
      { text: "ideal", at: [last.epsilon, ideal.value], side: "below-left", colour: colours.truth },
    ],
    obstacles: [floor, delivered],
  };
}

export const pitfalls = element({
  tag: "dro-pitfalls",
  attributes: {
    scenario: choice("large-epsilon", names),
    epsilon: inputs.epsilon,
    seed: inputs.seed,
  },
  events: ["dro-change"],
  styles: [styles],
  start(host) {
    const [days, costs] = [new Chart(host), new Chart(host)];
    const chooser = new Choices(
      "What goes wrong",
      names.map((name) => [name, scenarios[name].title]),
      (scenario) => host.set({ scenario, epsilon: null }),
    );
    const slider = new Slider("Tolerance ε", (epsilon) => host.set({ epsilon }));
    const readout = new Readout();
    const charts = group("pair", days.element, costs.element);
    host.root.append(chooser.element, charts, slider.element, readout.element);
    const storyOf = remember(story.bind(null, host.dro));

    return ({ scenario, epsilon: chosen, seed }) => {
      const epsilon = chosen ?? scenarios[scenario].epsilons[0];
      const told = storyOf(scenario, seed);
      const now = told.outcome(epsilon);
      const { x: idealOrder, value: idealCost } = told.ideal;

      chooser.show(scenario);
      days.show(daysPicture(told, now));
      costs.show(costPicture(told, now));
      slider.show(epsilon, told.epsilons);
      readout.show(
        ["Promised at worst", significant(now.promised), colours.worstCase],
        ["True cost", significant(now.delivered), colours.bas],
        ["Ideal order’s cost", significant(idealCost), colours.truth],
      );
      host.emit("dro-change", { scenario, data: [...told.data], ...now, idealOrder, idealCost });
    };
  },
});
