import { areaY, dot, line, rect, ruleY } from "@observablehq/plot";
import { range } from "d3-array";
import { type Dro, DroError } from "dro-bas";
import { significant } from "../../../kit/format.ts";
import { choice, isoDay, number, numbers } from "../base/attributes.ts";
import { element } from "../base/definition.ts";
import { Chart, type Picture } from "../parts/chart.ts";
import { colours } from "../parts/colours.ts";
import { Choices, group, Readout, Slider } from "../parts/controls.ts";
import styles from "../parts/figure.css?raw";
import * as inputs from "../parts/inputs.ts";
import { curve, hill, spot, upright } from "../parts/marks.ts";
import {
  type Domain,
  domainOf,
  grid,
  type Point,
  peak,
  points,
  vertical,
} from "../parts/scales.ts";

/** Six made-up weeks from a Monday: a quiet start to the week, a busy Saturday, and slow growth. */
const SALES = [
  [32, 30, 46, 35, 49, 68, 50],
  [28, 38, 35, 50, 46, 92, 45],
  [38, 28, 49, 54, 64, 90, 43],
  [41, 42, 47, 47, 50, 87, 69],
  [40, 43, 48, 38, 61, 89, 62],
  [45, 29, 54, 62, 66, 86, 68],
].flat();
const salesAttribute = numbers(SALES, inputs.DATA_RULE);

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] as const;
const CAUTIONS = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99];
const DAYS_SHOWN = 56;
const DAY_MS = 86_400_000;

interface Question {
  data: readonly number[];
  start: string;
  weekday: (typeof WEEKDAYS)[number];
  caution: number;
  holding: number;
  backorder: number;
}

const dayAfter = (start: string, days: number) => new Date(Date.parse(start) + days * DAY_MS);
const isoAfter = (start: string, days: number) => dayAfter(start, days).toISOString().slice(0, 10);

/** The planner is as large as the library, so only a page that shows this figure loads it. */
const loadPlanner = () =>
  import("dro-bas/plan").catch((cause) => {
    const message = "Could not load plan.js, which must lie beside elements.js.";
    throw new DroError("LOAD_FAILED", message, undefined, { cause });
  });

/** The order for the next such weekday. Days count from `start`. */
async function planned({ data, start, weekday, caution, holding, backorder }: Question) {
  const { explain } = await loadPlanner();
  const today = (dayAfter(start, data.length).getUTCDay() + 6) % 7;
  const day = data.length + ((WEEKDAYS.indexOf(weekday) - today + 7) % 7);
  const dates = data.map((_, index) => isoAfter(start, index));
  const sales = { dates, series: [{ name: "Sales", values: data }] };
  const options = { price: holding + backorder, unitCost: holding, caution };
  const { past, ahead } = await explain(sales, "Sales", options);
  const { line, demands } = await explain(sales, "Sales", {
    ...options,
    date: isoAfter(start, day),
  });
  if (line.order === null) throw new DroError("INVALID_ARGUMENT", line.notes[0]?.message ?? "");
  const shown = [...past.slice(-DAYS_SHOWN), ...ahead];
  const first = data.length + ahead.length - shown.length;
  return {
    day,
    line,
    sold: data.map((value, index): Point => [index, value]).slice(first),
    forecasts: shown.flatMap(({ forecast }, at) =>
      forecast ? { ...forecast, day: first + at } : [],
    ),
    days: [first - 1, first + shown.length] as Domain,
    bestGuess: demands.map(({ demand, fitted }): Point => [demand, fitted]),
  };
}

/** What the tutorial's earlier steps would make of the same days. */
function allAlike(dro: Dro, question: Question) {
  const { data, caution } = question;
  const cost = inputs.costOf(question);
  const posterior = inputs.fitNormal(dro, data);
  const epsilon = caution > 0 ? { confidence: caution } : posterior.epsilonMin;
  return { nominal: posterior.nominal, order: dro.solve({ posterior, epsilon, cost }).x };
}

type Planned = Awaited<ReturnType<typeof planned>>;

function weeksPicture(
  known: Planned,
  { data, start }: Question,
  flat: number,
  demand: Domain,
): Picture {
  const { sold, forecasts, days, day } = known;
  const { order } = known.line;
  const means = forecasts.map(({ day, mean }): Point => [day, mean]);
  const date = { day: "numeric", month: "short", timeZone: "UTC" } as const;
  const toCome = { x1: data.length - 0.5, x2: days[1], y1: demand[0], y2: demand[1] };
  return {
    description: `Each day’s sales, and its forecast from the days before it. Then the week to come, with an order of ${significant(order)}.`,
    height: 210,
    x: {
      domain: days,
      label: "Day",
      ticks: range(days[0] + 1, days[1], 14),
      name: (at) => dayAfter(start, at).toLocaleDateString("en-GB", date),
    },
    y: { domain: demand, label: data === salesAttribute.fallback ? "Sold (made up)" : "Sold" },
    marks: [
      rect([0], { ...toCome, fill: colours.data, fillOpacity: 0.1 }),
      areaY(forecasts, {
        x: "day",
        y1: "low",
        y2: "high",
        fill: colours.bas,
        fillOpacity: 0.14,
        clip: true,
      }),
      line(means, { stroke: colours.bas, strokeWidth: 1.25, clip: true }),
      ruleY([flat], { stroke: colours.data, strokeDasharray: "4 4" }),
      dot(sold, { r: 2.5, fill: colours.data }),
      spot([day, order], colours.text),
    ],
    labels: [
      { text: "order", at: [day, order], side: "above" },
      { text: "forecast", at: means.at(-7) ?? [day, order], side: "below", colour: colours.bas },
    ],
    obstacles: [means, ...sold.map((point) => [point])],
  };
}

function dayPicture(known: Planned, alike: Point[], flat: number, demand: Domain): Picture {
  const { bestGuess } = known;
  const { order } = known.line;
  const heights: Domain = [0, 1.3 * peak([...bestGuess, ...alike])[1]];
  const top = 0.9 * heights[1];
  const [ours, theirs] = order < flat ? (["left", "right"] as const) : (["right", "left"] as const);
  return {
    description: `The best guess of that day’s demand, with its order of ${significant(order)}. If all days were alike, the order would be ${significant(flat)}.`,
    height: 150,
    x: { domain: demand, label: "That day’s demand, and the order" },
    y: { domain: heights },
    marks: [
      curve(alike, colours.data, true),
      curve(vertical(flat, heights), colours.data, true),
      hill(bestGuess, colours.bas),
      upright(order),
    ],
    labels: [
      { text: "order", at: [order, top], side: ours },
      { text: "all days alike", at: [flat, top], side: theirs, colour: colours.data },
      { text: "best guess", at: peak(bestGuess), side: "above-left", colour: colours.bas },
    ],
    obstacles: [alike, bestGuess, vertical(order, heights), vertical(flat, heights)],
  };
}

export const week = element({
  tag: "dro-week",
  attributes: {
    data: salesAttribute,
    start: isoDay("2025-03-03"),
    weekday: choice("Sat", WEEKDAYS),
    caution: number(0.5, { min: 0, max: 0.999 }),
    ...inputs.costs,
  },
  events: ["dro-change"],
  styles: [styles],
  start(host) {
    const [weeks, oneDay] = [new Chart(host), new Chart(host)];
    const names = WEEKDAYS.map((name): [typeof name, string] => [name, name]);
    const chooser = new Choices("Order for", names, (weekday) => host.set({ weekday }));
    const slider = new Slider("Caution", (caution) => host.set({ caution }));
    const readout = new Readout();
    const charts = group("stack", weeks.element, oneDay.element);
    host.root.append(charts, chooser.element, slider.element, readout.element);

    return async (settings, signal) => {
      const { start, weekday, caution } = settings;
      const alike = allAlike(host.dro, settings);
      chooser.show(weekday);
      slider.show(caution, CAUTIONS);
      const known = await planned(settings);
      if (signal.aborted) return;

      const { order, orderWithoutCaution, demand, effects } = known.line;
      const highs = known.forecasts.slice(-7).map(({ high }) => 1.15 * high);
      const domain = domainOf([0, order, alike.order, ...highs, peak(known.sold)[1]], 0.05);
      const xs = grid(domain, 121);
      const density = points(xs, host.dro.density(alike.nominal, xs));
      const factor = effects.find(({ kind }) => kind === "weekday")?.factor ?? 1;
      weeks.show(weeksPicture(known, settings, alike.order, domain));
      oneDay.show(dayPicture(known, density, alike.order, domain));
      readout.show(
        ["Level", significant(demand.mean / factor)],
        [`×\u00a0${weekday}`, significant(factor)],
        ["=\u00a0Forecast", significant(demand.mean), colours.bas],
        ["Order", significant(order)],
        ["All days alike", significant(alike.order), colours.data],
      );
      const date = isoAfter(start, known.day);
      host.emit("dro-change", {
        date,
        order,
        orderWithoutCaution,
        demand,
        effects,
        flatOrder: alike.order,
      });
    };
  },
});
