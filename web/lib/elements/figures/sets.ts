import { dot, ruleX } from "@observablehq/plot";
import { rollups, sum, zip } from "d3-array";
import type { BallType, Dro, NewsvendorCost, ScalarProblem } from "dro-bas";
import { significant } from "../../../kit/format.ts";
import { choice, number } from "../base/attributes.ts";
import { element } from "../base/definition.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { Choices, group, type Reading, Readout, Slider } from "../parts/controls.ts";
import { costCurve } from "../parts/cost-curve.ts";
import styles from "../parts/figure.css?raw";
import * as inputs from "../parts/inputs.ts";
import { curve, ring, spot, upright } from "../parts/marks.ts";
import { remember } from "../parts/remember.ts";
import { type Domain, domainOf, type Point, peak, ratioStops, vertical } from "../parts/scales.ts";

const SETS: Record<BallType, { name: string; colour: string }> = {
  kl: { name: "KL", colour: colours.bas },
  "chi-squared": { name: "χ²", colour: "var(--dro-chi-squared)" },
  "total-variation": { name: "Total variation", colour: "var(--dro-total-variation)" },
  cvar: { name: "CVaR", colour: "var(--dro-cvar)" },
  wasserstein: { name: "Wasserstein", colour: "var(--dro-wasserstein)" },
  moments: { name: "Moments", colour: "var(--dro-moments)" },
};
const BALLS = Object.keys(SETS) as BallType[];
const STOPS = [0, ...ratioStops([0.02, 1])];

/** Wasserstein's radius is in units of demand, and the set of moments has none. */
function problemOf(
  dro: Dro,
  values: readonly number[],
  cost: NewsvendorCost,
  ball: BallType,
  epsilon: number,
): ScalarProblem {
  const nominal = { type: "discrete", values } as const;
  if (ball === "moments") return { nominal, cost, ball };
  const unit = ball === "wasserstein" ? dro.summarise(values).sd : 1;
  return { nominal, cost, ball, radius: epsilon * unit };
}

/** The chance of each demand, with equal demands as one. */
function stems(values: readonly number[], weights: readonly number[]): Point[] {
  const pairs = zip(values, weights) as Point[];
  return rollups(
    pairs,
    (equal) => sum(equal, ([, weight]) => weight),
    ([value]) => value,
  ).filter(([, weight]) => weight > 0);
}

/** Every set's answer. All share their axes, so that choosing another moves nothing else. */
function compare(dro: Dro, data: readonly number[], cost: NewsvendorCost, epsilon: number) {
  const answers = BALLS.map((ball) => {
    const problem = problemOf(dro, data, cost, ball, epsilon);
    const { x, value } = dro.solve(problem);
    const { worstCase } = dro.evaluate(problem, x);
    const worst = stems(worstCase.values, worstCase.weights);
    return { ...SETS[ball], ball, problem, best: [x, value] as Point, worstCase, worst };
  });
  const demands = answers.flatMap(({ worst, best }) => [...worst, best].map(([x]) => x));
  const domain = domainOf([...data, ...demands], 0.08);
  const plain = problemOf(dro, data, cost, "kl", 0);
  const { x, value } = dro.solve(plain);
  return {
    domain,
    days: stems(
      data,
      data.map(() => 1 / data.length),
    ),
    plain: { best: [x, value] as Point, costs: costCurve(dro, plain, domain, x) },
    costRange: domainOf([0.8 * value, ...answers.map(({ best }) => 1.25 * best[1])]),
    answers: answers.map((answer) => ({
      ...answer,
      costs: costCurve(dro, answer.problem, domain, answer.best[0]),
    })),
  };
}

type Comparison = ReturnType<typeof compare>;
type Answer = Comparison["answers"][number];

function demandPicture(
  { domain, days }: Comparison,
  { name, colour, worst, best }: Answer,
): Picture {
  const heights: Domain = [0, 1.25 * Math.max(peak(days)[1], peak(worst)[1])];
  const stem = { x: "0", y: "1" };
  return {
    description: `The days seen, and the worst case of the ${name} set for an order of ${significant(best[0])}.`,
    height: 160,
    x: { domain },
    y: { domain: heights, label: "Chance" },
    marks: [
      ruleX(days, { ...stem, stroke: colours.data, strokeOpacity: 0.35, strokeWidth: 7 }),
      ruleX(worst, { ...stem, stroke: colour, strokeWidth: 2 }),
      dot(worst, { r: 3, fill: colour }),
    ],
    labels: [
      { text: "worst case", at: peak(worst), side: "above", colour },
      { text: "days seen", at: peak(days), side: "above", colour: colours.data },
    ],
    obstacles: [...days, ...worst].map(([x, height]) => vertical(x, [0, height])),
  };
}

function costPicture({ domain, plain, costRange, answers }: Comparison, chosen: Answer): Picture {
  const { name, colour, costs, best } = chosen;
  return {
    description: `The worst cost of each order under the ${name} set. It is least, ${significant(best[1])}, at ${significant(best[0])}.`,
    height: 220,
    x: { domain, label: "Demand, and the order" },
    y: { domain: costRange, label: "Worst cost a day" },
    marks: [
      upright(best[0], colours.rule),
      curve(plain.costs, colours.data, true),
      curve(costs, colour),
      ring(plain.best, colours.data),
      answers.map((other) => ring(other.best, other.colour)),
      spot(best, colour),
    ],
    labels: [
      { text: name, at: best, side: "above", colour },
      { text: "plain", at: plain.best, side: "below", colour: colours.data },
    ],
    obstacles: [plain.costs, costs, ...answers.map((other) => [other.best])],
  };
}

export const sets = element({
  tag: "dro-sets",
  attributes: {
    data: inputs.data,
    ball: choice("kl", BALLS),
    epsilon: number(0.3, { min: 0, max: inputs.LARGEST_EPSILON }),
    ...inputs.costs,
  },
  events: ["dro-change"],
  styles: [styles],
  start(host) {
    const [demand, costs] = [new Chart(host), new Chart(host)];
    const names = BALLS.map((ball): [BallType, string] => [ball, SETS[ball].name]);
    const chooser = new Choices("Set", names, (ball) => host.set({ ball }));
    const slider = new Slider("Size ε", (epsilon) => host.set({ epsilon }));
    const readout = new Readout();
    const charts = group("stack", demand.element, costs.element);
    host.root.append(chooser.element, charts, slider.element, readout.element);
    const comparisonOf = remember(compare.bind(null, host.dro));

    return (settings) => {
      const { data, ball, epsilon } = settings;
      const known = comparisonOf(data, inputs.costOf(settings), epsilon);
      const chosen = known.answers[BALLS.indexOf(ball)] as Answer;

      chooser.show(ball);
      demand.show(demandPicture(known, chosen));
      costs.show(costPicture(known, chosen));
      slider.show(epsilon, STOPS);
      readout.show(
        ...known.answers.map(
          ({ name, best, colour }): Reading => [`${name} orders`, significant(best[0]), colour],
        ),
      );
      host.emit("dro-change", {
        ball,
        epsilon,
        order: chosen.best[0],
        cost: chosen.best[1],
        worstCase: structuredClone(chosen.worstCase),
        orders: Object.fromEntries(known.answers.map((each) => [each.ball, each.best[0]])),
      });
    };
  },
});
