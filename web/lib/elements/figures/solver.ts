import { contour, dot, line } from "@observablehq/plot";
import { range } from "d3-array";
import { type Dro, DroError, type ScalarProblem, type Solution } from "dro-bas";
import { button } from "../../../kit/dom.ts";
import { percent, significant } from "../../../kit/format.ts";
import { number } from "../base/attributes.ts";
import { element } from "../base/definition.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { Choices, group, Readout, Slider } from "../parts/controls.ts";
import styles from "../parts/figure.css?raw";
import * as inputs from "../parts/inputs.ts";
import type { Label } from "../parts/labels.ts";
import { ring, spot } from "../parts/marks.ts";
import { Player } from "../parts/player.ts";
import { remember } from "../parts/remember.ts";
import { type Domain, domainOf, grid, type Point } from "../parts/scales.ts";

const BATCH_SIZES = [2, 8, 32, 128];
const CELLS = 64;
/** How far above the least value each contour lies, as a share of it. */
const LEVELS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];
const NAMED_LEVELS = [0.5, 0.2, 0.05];
const HIGHEST = 10;

function place({ x, gamma }: Pick<Solution<number>, "x" | "gamma">): Point {
  if (typeof gamma === "number" && gamma > 0) return [x, gamma];
  const message = "epsilon must be above ε_min, where γ is infinite and cannot be drawn.";
  throw new DroError("INVALID_ARGUMENT", message, "epsilon");
}

interface Run {
  iterations: number;
  seed: number;
}

function descend(dro: Dro, problem: ScalarProblem, { iterations, seed }: Run, batchSize: number) {
  const solver = { type: "sgd", iterations, batchSize, trace: true } as const;
  const { trace = [] } = dro.solve({ ...problem, seed, solver });
  return trace.map(place);
}

/** The contours, in a frame that holds the path of every batch size on offer. */
function terrain(dro: Dro, problem: ScalarProblem, run: Run, batchSizes: number[]) {
  const exact = dro.solve(problem);
  const optimum = place(exact);
  const visited = [optimum, ...batchSizes.flatMap((size) => descend(dro, problem, run, size))];
  // Some of the bowl's far side shows too.
  const [xDomain, gammaDomain] = [0, 1].map((axis) => {
    const values = visited.map((point) => point[axis] as number);
    const [low, high] = domainOf(values);
    const centre = optimum[axis] as number;
    const margin = 0.35 * (high - low);
    return domainOf([...values, Math.max(centre / 2, centre - margin), centre + margin], 0.08);
  }) as [Domain, Domain];
  const backdrop = [contours(dro, problem, exact.value, xDomain, gammaDomain)];
  const heights = contourLabels(dro, problem, exact.value, [xDomain[0], exact.x], optimum[1]);
  return { exact, optimum, xDomain, gammaDomain, backdrop, heights };
}

/** Names a few contours where they cross the level of the optimum's γ, to its left. */
function contourLabels(
  dro: Dro,
  problem: ScalarProblem,
  least: number,
  span: Domain,
  gamma: number,
): Label[] {
  const xs = grid(span, 200);
  const [row = []] = dro.landscape(problem, xs, [gamma]);
  return NAMED_LEVELS.flatMap((level) => {
    const inside = row.findIndex((value) => value !== null && value / least - 1 <= level);
    if (inside <= 0) return [];
    const at: Point = [xs[inside] as number, gamma];
    return [{ text: `+${percent(level)}`, at, side: "on", colour: colours.muted }];
  });
}

/** The cells' centres. The outer ones lie beyond the frame, which hides where contours close. */
function cells([low, high]: Domain) {
  const size = (high - low) / (CELLS - 3);
  const centres = grid([low - size, high + size], CELLS);
  return { centres, from: low - 1.5 * size, to: high + 1.5 * size };
}

function contours(dro: Dro, problem: ScalarProblem, least: number, xs: Domain, gammas: Domain) {
  const [across, up] = [cells(xs), cells(gammas)];
  const positive = up.centres.map((gamma) => Math.max(gamma, 1e-6 * up.to));
  const excess = dro
    .landscape(problem, across.centres, positive)
    .flat()
    .map((value) => Math.min(HIGHEST, value === null ? HIGHEST : value / least - 1));
  return contour(excess, {
    ...{ width: CELLS, height: CELLS, x1: across.from, x2: across.to, y1: up.from, y2: up.to },
    thresholds: LEVELS,
    fill: colours.muted,
    fillOpacity: 0.03,
    stroke: colours.muted,
    strokeOpacity: 0.4,
    clip: true,
  });
}

function pathPicture(land: ReturnType<typeof terrain>, whole: Point[], step: number): Picture {
  const path = whole.slice(0, step + 1);
  const [start, now] = [path[0], path.at(-1)] as [Point, Point];
  return {
    description: `Contours of the objective, and the solver's path from order ${significant(start[0])} to ${significant(now[0])}. The exact optimum is at ${significant(land.optimum[0])}.`,
    height: 300,
    x: { domain: land.xDomain, label: "Order x" },
    y: { domain: land.gammaDomain, label: "γ", grid: false },
    backdrop: land.backdrop,
    marks: [
      line(path, { stroke: colours.bas, strokeWidth: 1.25, strokeOpacity: 0.85 }),
      ring(start, colours.bas),
      dot([land.optimum], { symbol: "times", r: 7, stroke: colours.text, strokeWidth: 2 }),
      spot(now, colours.bas),
    ],
    labels: [
      { text: "optimum", at: land.optimum, side: "right" },
      { text: "start", at: start, side: "above", colour: colours.bas },
      ...land.heights,
    ],
    // The whole path, so that the labels stay put while it plays.
    obstacles: [whole],
  };
}

export const solver = element({
  tag: "dro-solver",
  attributes: {
    data: inputs.data,
    epsilon: inputs.epsilon,
    ...inputs.costs,
    batchSize: number(8, { min: 1, max: 1024, whole: true }),
    iterations: number(200, { min: 1, max: 2000, whole: true }),
    step: number(null, { min: 0, whole: true }),
    seed: inputs.seed,
  },
  events: ["dro-change"],
  styles: [styles],
  start(host) {
    const { dro } = host;
    const chart = new Chart(host);
    const readout = new Readout();
    const player = new Player((step) => host.set({ step }), host.signal);
    const scrubber = new Slider("Steps taken", (step) => player.jumpTo(step));
    const batches = new Choices(
      "Batch size",
      BATCH_SIZES.map((size) => [size, String(size)]),
      (batchSize) => host.set({ batchSize }),
    );
    const buttons = group(
      "row",
      player.button,
      button("Step", () => player.advance()),
      button("Rewind", () => player.jumpTo(0)),
    );
    host.root.append(
      chart.element,
      group("controls", buttons, batches.element),
      scrubber.element,
      readout.element,
    );
    const terrainOf = remember(terrain.bind(null, dro));
    const descentOf = remember(descend.bind(null, dro));

    return (settings) => {
      const { data, batchSize, iterations, seed } = settings;
      const posterior = inputs.fitNormal(dro, data);
      const epsilon = settings.epsilon ?? inputs.firstEpsilon(posterior.epsilonMin, 0.5);
      const problem = { posterior, epsilon, cost: inputs.costOf(settings) };
      const run = { iterations, seed };
      const land = terrainOf(problem, run, [...new Set([...BATCH_SIZES, batchSize])]);
      const path = descentOf(problem, run, batchSize);
      const last = path.length - 1;
      const step = Math.min(settings.step ?? last, last);
      const [order, gamma] = path[step] as Point;
      const cost = dro.evaluate(problem, order).value;
      const { x: bestOrder, value: bestCost } = land.exact;

      player.show(step, last);
      chart.show(pathPicture(land, path, step));
      scrubber.show(step, range(last + 1));
      batches.show(batchSize);
      // A screen reader is spared the frames of a playing.
      readout.element.ariaLive = player.playing ? "off" : "polite";
      readout.show(
        ["Order now", significant(order), colours.bas],
        ["Exact order", significant(bestOrder)],
        ["Extra worst cost", percent(cost / bestCost - 1, 2)],
      );
      host.emit("dro-change", { step, order, gamma, cost, bestOrder, bestCost });
    };
  },
});
