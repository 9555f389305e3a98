import { dot, line, type Markish } from "@observablehq/plot";
import { type Dro, DroError, type Normal } from "dro-bas";
import { button, html } from "../../../kit/dom.ts";
import { percent, significant } from "../../../kit/format.ts";
import { number } from "../base/attributes.ts";
import { element } from "../base/definition.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { group, Readout, Slider } from "../parts/controls.ts";
import styles from "../parts/figure.css?raw";
import * as inputs from "../parts/inputs.ts";
import type { Label } from "../parts/labels.ts";
import { ring } from "../parts/marks.ts";
import { remember } from "../parts/remember.ts";
import { domainOf, type Point, points, ratioStops, withStops } from "../parts/scales.ts";

const BALLS = 3;
const CLOUD = 150;

const place = ({ mean, sd }: Normal): Point => [mean, sd];

function boundary(dro: Dro, centre: Normal, radius: number): Point[] {
  const { mean, sd } = dro.outline(centre, radius);
  return points(mean, sd);
}

function region(path: Point[], colour: string): Markish {
  return line(path, { stroke: colour, fill: colour, fillOpacity: 0.13, clip: true });
}

/** The truth behind the default days is known. That behind a page's own is what the page says. */
function truthOf(data: readonly number[], mean: number | null, sd: number | null): Normal | null {
  if (data === inputs.data.fallback) {
    return { type: "normal", mean: mean ?? inputs.TRUTH.mean, sd: sd ?? inputs.TRUTH.sd };
  }
  if (mean !== null && sd !== null) return { type: "normal", mean, sd };
  if (mean === null && sd === null) return null;
  const missing = mean === null ? "true-mean" : "true-sd";
  throw new DroError("INVALID_ARGUMENT", `${missing} is needed too, to draw the truth.`, missing);
}

/** All that does not move with ε. */
function plane(dro: Dro, data: readonly number[], truth: Normal | null, seed: number) {
  const posterior = inputs.fitNormal(dro, data);
  const { epsilonMin, nominal } = posterior;
  const epsilonStar = truth && dro.epsilonStar(posterior, truth);
  const draws = dro.samplePosterior(posterior, CLOUD, { seed }) as Normal[];
  const inReach = epsilonStar !== null && epsilonStar <= inputs.LARGEST_EPSILON;
  const notches = { ε_min: epsilonMin, ...(inReach && { "ε*": epsilonStar }) };
  const largest = Math.max(0.3, 5 * epsilonMin, 1.5 * (epsilonStar ?? 0));
  const stops = withStops(ratioStops([epsilonMin / 4, largest]), ...Object.values(notches)).filter(
    (stop) => stop <= inputs.LARGEST_EPSILON,
  );
  // Room for the ball around a wide draw, in a frame that new draws do not move.
  const widths = [nominal, { ...nominal, sd: 1.25 * nominal.sd }];
  const reach = [
    ...widths.flatMap((centre) => boundary(dro, centre, largest)),
    place(truth ?? nominal),
  ];
  const [means, sds] = [reach.map(([mean]) => mean), reach.map(([, sd]) => sd)];
  const axes = {
    x: { domain: domainOf(means, 0.16), label: "Mean" },
    y: { domain: domainOf(sds, 0.05), label: "Spread (sd)" },
  };
  const cloud = draws.map(place);
  const backdrop = [dot(cloud, { r: 1.6, fill: colours.data, opacity: 0.5, clip: true })];
  const entries = draws.map((draw) => dro.epsilonStar(posterior, draw));
  return {
    posterior,
    epsilonStar,
    centres: draws.slice(0, BALLS),
    cloud,
    entries,
    stops,
    notches,
    axes,
    backdrop,
    truth,
  };
}

type Plane = ReturnType<typeof plane>;

interface Contents extends Pick<Picture, "description" | "marks" | "labels"> {
  boundaries: Point[][];
}

function panel(known: Plane, { description, marks, labels, boundaries }: Contents): Picture {
  const stars = known.truth ? [place(known.truth)] : [];
  const starLabels = stars.map((at): Label => {
    const side = at[0] < known.posterior.nominal.mean ? "above-left" : "above-right";
    return { text: "truth", at, side, colour: colours.truth };
  });
  const symbol = { symbol: "star", r: 6, fill: colours.truth, stroke: colours.background } as const;
  return {
    ...known.axes,
    description,
    height: 250,
    backdrop: known.backdrop,
    marks: [marks, dot(stars, { ...symbol, strokeWidth: 1 })],
    labels: [...starLabels, ...labels],
    obstacles: [...boundaries, ...known.cloud.map((point) => [point])],
  };
}

function ballsPicture(dro: Dro, known: Plane, epsilon: number): Picture {
  const boundaries = known.centres.map((centre) => boundary(dro, centre, epsilon));
  return panel(known, {
    description: `${BALLS} balls, each around a draw from the posterior.`,
    marks: [
      boundaries.map((path) => region(path, colours.bdro)),
      dot(known.centres.map(place), { r: 3.5, fill: colours.bdro, clip: true }),
    ],
    labels: [],
    boundaries,
  });
}

function setPicture(dro: Dro, known: Plane, radius: number | null, verdict: string): Picture {
  const { nominal } = known.posterior;
  const [centre, colour] = [place(nominal), colours.bas];
  const boundaries = radius === null ? [] : [boundary(dro, nominal, radius)];
  const side = known.truth && known.truth.sd < nominal.sd ? "above" : "below";
  return panel(known, {
    description: `The Bayesian ambiguity set: ${verdict}.`,
    marks: [
      boundaries.map((path) => region(path, colour)),
      radius === null ? ring(centre, colour) : dot([centre], { r: 3.5, fill: colour }),
    ],
    labels: [
      { text: verdict, at: [nominal.mean, known.axes.y.domain[1]], side: "on", colour },
      { text: "best guess", at: centre, side, colour },
    ],
    boundaries,
  });
}

function verdictOf(radius: number | null, holdsTruth: boolean | null): string {
  if (radius === null) return "it is empty";
  if (holdsTruth === null) return `its radius is ${significant(radius)}`;
  return `it ${holdsTruth ? "holds" : "misses"} the truth`;
}

function title(colour: string, text: string): HTMLElement {
  const heading = html("p", { class: "title" }, text);
  heading.style.color = colour;
  return heading;
}

export const ambiguitySet = element({
  tag: "dro-ambiguity-set",
  attributes: {
    data: inputs.data,
    epsilon: inputs.epsilon,
    trueMean: number(null, { min: 0 }),
    trueSd: number(null, inputs.POSITIVE),
    seed: inputs.seed,
  },
  events: ["dro-change"],
  styles: [styles],
  start(host) {
    const { dro } = host;
    let seed = 0;
    const [balls, set] = [new Chart(host), new Chart(host)];
    const slider = new Slider("Tolerance ε", (epsilon) => host.set({ epsilon }));
    const redraw = button("New draws", () => host.set({ seed: inputs.nextSeed(seed) }));
    const readout = new Readout();
    const spoken = html("p", { class: "visually-hidden", role: "status" });
    host.root.append(
      group(
        "pair",
        group("stack", title(colours.bdro, "BDRO: a ball around each draw"), balls.element),
        group("stack", title(colours.bas, "DRO-BAS: one Bayesian set"), set.element, spoken),
      ),
      group("bar", slider.element, redraw),
      readout.element,
    );
    const planeOf = remember(plane.bind(null, dro));

    return (settings) => {
      const { data, trueMean, trueSd } = settings;
      seed = settings.seed;
      const known = planeOf(data, truthOf(data, trueMean, trueSd), seed);
      const { epsilonStar } = known;
      const { epsilonMin } = known.posterior;
      const epsilon = settings.epsilon ?? inputs.firstEpsilon(epsilonMin, 0.1);
      const radius = epsilon < epsilonMin ? null : epsilon - epsilonMin;
      const holdsTruth = epsilonStar === null ? null : epsilon >= epsilonStar;
      const verdict = verdictOf(radius, holdsTruth);
      const inside = known.entries.filter((entry) => entry <= epsilon).length;

      if (spoken.textContent !== verdict) spoken.textContent = verdict;
      balls.show(ballsPicture(dro, known, epsilon));
      set.show(setPicture(dro, known, radius, verdict));
      slider.show(epsilon, known.stops, known.notches);
      readout.show(
        ["ε_min", significant(epsilonMin)],
        ["ε*", significant(epsilonStar), colours.truth],
        ["Draws in the set", percent(inside / CLOUD), colours.bas],
      );
      const draws = structuredClone(known.centres);
      host.emit("dro-change", { epsilon, epsilonMin, epsilonStar, radius, holdsTruth, draws });
    };
  },
});
