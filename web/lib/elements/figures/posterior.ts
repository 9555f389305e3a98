import { line } from "@observablehq/plot";
import { range } from "d3-array";
import type { Dro, NormalGamma, PosteriorOf } from "dro-bas";
import { button, html } from "../../../kit/dom.ts";
import { significant } from "../../../kit/format.ts";
import { number, numbers } from "../base/attributes.ts";
import { element } from "../base/definition.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { group, Readout, Slider } from "../parts/controls.ts";
import { DayHandles } from "../parts/day-handles.ts";
import styles from "../parts/figure.css?raw";
import * as inputs from "../parts/inputs.ts";
import type { Label } from "../parts/labels.ts";
import { curve, upright } from "../parts/marks.ts";
import {
  type Domain,
  domainOf,
  evenStops,
  flank,
  grid,
  nearest,
  peak,
  points,
  widened,
} from "../parts/scales.ts";

const FEWEST_DAYS = 2;
const MOST_DAYS = 200;
const DRAWS = 30;

/** A belief as firm as if `days` days with this mean and sd had been seen. */
function priorWorth(days: number, mean: number, sd: number): NormalGamma {
  return { mu: mean, kappa: days, alpha: days / 2, beta: (days * sd ** 2) / 2 };
}

/** What the page's own data suggests. It stays put while the reader edits the days. */
function frameOf(dro: Dro, data: readonly number[]) {
  const { mean, sd } = dro.summarise(data);
  const spread = sd || mean / 5 || 1;
  const reach = [Math.max(0, mean - 4 * spread), mean + 4 * spread];
  const [tallest = 1] = dro.density({ type: "normal", mean, sd: spread }, [mean]);
  const demand = { type: "normal", mean, sd: spread } as const;
  return { demand, domain: domainOf([...reach, ...data]), top: 1.7 * tallest };
}

function beliefPicture(
  dro: Dro,
  posterior: PosteriorOf<"normal">,
  guess: { mean: number; sd: number; days: number } | null,
  view: { domain: Domain; top: number; seed: number },
): Picture {
  const { nominal, params } = posterior;
  const frame = { height: 210, x: { domain: view.domain, label: "Demand" } };
  if (nominal.type !== "normal") {
    const text = "no spread to learn from";
    return {
      ...frame,
      description: `Every day is ${significant(params.mu)}: there is ${text}.`,
      y: { domain: [0, 1] },
      marks: [upright(params.mu, colours.bas)],
      labels: [{ text, at: [params.mu, 1], side: "above", colour: colours.bas }],
    };
  }

  const xs = grid(view.domain, 101);
  const shape = (demand: typeof posterior.nominal) => points(xs, dro.density(demand, xs));
  const centre = shape(nominal);
  const draws = dro.samplePosterior(posterior, DRAWS, { seed: view.seed }).map(shape);
  const prior = guess ? shape({ type: "normal", mean: guess.mean, sd: guess.sd }) : [];
  const labels: Label[] = [
    { text: "best guess", at: peak(centre), side: "above", colour: colours.bas },
  ];
  if (guess) {
    const side = guess.mean < nominal.mean ? "left" : "right";
    const text = guess.days > 0 ? "prior" : "prior, unused";
    labels.push({
      text,
      at: flank(prior, side, 0.85),
      side: `above-${side}`,
      colour: colours.prior,
    });
  }
  // One path with breaks is drawn much faster than a path for each draw.
  const bundle = draws.flatMap((path) => [...path, [Number.NaN, Number.NaN]]);
  return {
    ...frame,
    description: `${DRAWS} plausible demand curves around a best guess with mean ${significant(nominal.mean)} and standard deviation ${significant(nominal.sd)}.`,
    y: { domain: [0, Math.max(view.top, 1.2 * peak(centre)[1])] },
    marks: [
      line(bundle, { stroke: colours.bas, strokeOpacity: 0.25, strokeWidth: 1, clip: true }),
      curve(prior, colours.prior, true),
      line(centre, { stroke: colours.bas, strokeWidth: 3 }),
    ],
    labels,
    obstacles: [centre, prior, draws.map(peak).sort(([a], [b]) => a - b)],
  };
}

export const posterior = element({
  tag: "dro-posterior",
  attributes: {
    data: numbers(inputs.DAYS.slice(0, 5), {
      min: 0,
      minLength: FEWEST_DAYS,
      maxLength: MOST_DAYS,
    }),
    priorDays: number(0, { min: 0, max: 1e6 }),
    priorMean: number(null, { min: 0 }),
    priorSd: number(null, inputs.POSITIVE),
    seed: inputs.seed,
  },
  events: ["dro-change"],
  styles: [styles],
  start(host) {
    const { dro } = host;
    let days: readonly number[] = [];
    let frame: ReturnType<typeof frameOf>;
    let stops: number[] = [];

    const edit = (data: readonly number[]) => {
      if (data.length < FEWEST_DAYS || data.length > MOST_DAYS) return;
      days = data;
      host.set({ data });
    };
    const addDrawn = (count: number) => {
      const room = Math.min(count, MOST_DAYS - days.length);
      if (room === 0) return;
      const drawn = dro.sample(frame.demand, room, { seed: days.length });
      edit([...days, ...drawn.map((demand) => nearest(stops, demand))]);
    };

    const chart = new Chart(host, 12);
    const handles = new DayHandles(chart, {
      add: (demand) => edit([...days, demand]),
      move: (day, demand) => edit(days.with(day, demand)),
      remove: (day) => edit(days.toSpliced(day, 1)),
    });
    const weight = new Slider("Prior’s weight, in days", (priorDays) => host.set({ priorDays }));
    const centre = new Slider("Prior’s mean", (priorMean) => host.set({ priorMean }));
    const adders = [button("Add a day", () => addDrawn(1)), button("Add 10", () => addDrawn(10))];
    const remover = button("Remove one", () => edit(days.slice(0, -1)));
    const hint = "A dot for each day. Drag one, or press an empty spot to add one.";
    const readout = new Readout();
    host.root.append(
      group("stack", chart.element, handles.element, html("p", { class: "hint" }, hint)),
      group("row", ...adders, remover),
      group("controls", weight.element, centre.element),
      readout.element,
    );

    return ({ data, priorDays, priorMean, priorSd, seed }) => {
      if (String(data) !== String(days)) frame = frameOf(dro, data);
      days = data;
      const guess = { mean: priorMean ?? frame.demand.mean, sd: priorSd ?? frame.demand.sd };
      const prior = priorDays > 0 ? priorWorth(priorDays, guess.mean, guess.sd) : undefined;
      const fitted = dro.fit(data, { family: "normal", ...(prior && { prior }) });
      const { nominal, params, epsilonMin } = fitted;
      // One that nobody has set would only hide behind the best guess.
      const shownPrior = prior || priorMean !== null ? { ...guess, days: priorDays } : null;
      const domain = widened(frame.domain, guess.mean);
      stops = evenStops(frame.domain, 80);

      handles.prepare(data, stops);
      chart.show(beliefPicture(dro, fitted, shownPrior, { ...frame, domain, seed }));
      weight.show(priorDays, range(41));
      centre.show(guess.mean, stops);
      for (const adder of adders) adder.disabled = data.length === MOST_DAYS;
      remover.disabled = data.length === FEWEST_DAYS;
      readout.show(
        ["Days", String(data.length)],
        ["Mean", significant(params.mu), colours.bas],
        ["Spread (sd)", significant(nominal.type === "normal" ? nominal.sd : 0), colours.bas],
        ["ε_min", significant(epsilonMin)],
      );
      host.emit("dro-change", { data: [...data], params, bestGuess: nominal, epsilonMin });
    };
  },
});
