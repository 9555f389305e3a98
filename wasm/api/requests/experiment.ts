import type { Pricer } from "../engine/engine.ts";
import { Writer } from "../engine/tape.ts";
import { limits } from "../limits.ts";
import type { ExperimentMethod, ExperimentRow } from "../types/experiments.ts";
import { writeNumbers } from "./arrays.ts";
import { BALLS, writeBall } from "./ball.ts";
import { writeConstraints } from "./constraints.ts";
import { writeCost } from "./cost.ts";
import { writeDistribution } from "./distribution.ts";
import { writeModel } from "./model.ts";
import { METHODS, POSTERIOR_SAMPLES } from "./problem.ts";
import {
  checkLimit,
  choice,
  type Fields,
  flag,
  invalid,
  list,
  object,
  onlyKnown,
  path,
  seed,
  whole,
} from "./shapes.ts";
import { writeSolver } from "./solver.ts";

const CONFIG = [
  "truth",
  "model",
  "cost",
  "bounds",
  "step",
  "budget",
  "trainSize",
  "testSize",
  "seeds",
  "seed",
  "methods",
  "samples",
  "epsilons",
  "solver",
  "perSeed",
];
/** The sets about the training data. KL's goes by the name "empirical". */
const ON_DATA: readonly string[] = BALLS.map((ball) => (ball === "kl" ? "empirical" : ball));
const EXPERIMENT_METHODS = [...METHODS, ...ON_DATA];
const hasEpsilon = (method: ExperimentMethod): boolean =>
  method !== "bayes" && method !== "moments";
const MOST_CURVES = 1000;

/** One method at one number of samples, with a row for each of `epsilons`. */
export interface Curve extends Pick<ExperimentRow, "method" | "samples"> {
  epsilons: (number | null)[];
}

export interface ExperimentRequest {
  tape: Float64Array;
  seeds: number;
  curves: Curve[];
  perSeed: boolean;
  pricer: Pricer | undefined;
}

function readTotals(value: unknown, products: number): (number | "exact")[] {
  if (value === "exact") return [value];
  if (typeof value !== "object") invalid("samples", 'an array of totals, or "exact"', value);
  const totals = list(value, "samples");
  checkLimit("samples", totals.length, MOST_CURVES, "totals");
  const most = Math.floor(limits.samples / products);
  return Array.from(totals, (total, k) =>
    total === "exact" ? total : whole(total, path("samples", k), 1, most, "draws"),
  );
}

function readCurves(fields: Fields, epsilons: number[], products: number): Curve[] {
  const named = list(fields.methods, "methods");
  checkLimit("methods", named.length, MOST_CURVES, "methods");
  const methods = Array.from(named, (method, k) => {
    choice(method, EXPERIMENT_METHODS, "methods", k);
    return method as ExperimentMethod;
  });
  const repeated = methods.findIndex((method, k) => methods.indexOf(method) !== k);
  if (repeated >= 0) invalid(path("methods", repeated), "listed only once", methods[repeated]);
  const sampled = methods.filter((method) => !ON_DATA.includes(method));
  const unsampled = sampled.length === 0 && fields.samples === undefined;
  const curveAt = (samples: Curve["samples"]) => (method: ExperimentMethod) => ({
    method,
    samples,
    epsilons: hasEpsilon(method) ? epsilons : [null],
  });
  const totals = unsampled ? [] : readTotals(fields.samples, products);
  const curves: Curve[] = [
    ...totals.flatMap((samples) => sampled.map(curveAt(samples))),
    ...methods.filter((method) => ON_DATA.includes(method)).map(curveAt(null)),
  ];
  if (epsilons.length === 0 && methods.some(hasEpsilon)) {
    invalid("epsilons", "an array that is not empty", fields.epsilons);
  }
  return curves;
}

function countNominals({ method, samples }: Curve): number {
  if (method !== "bdro" && method !== "bas-bound") return 1;
  return typeof samples === "number" ? Math.ceil(Math.sqrt(samples)) : POSTERIOR_SAMPLES;
}

/** Checks a config, and copies it, so that changing it later cannot reach a run. */
export function writeExperiment(config: unknown): ExperimentRequest {
  const fields = object(config, "config");
  onlyKnown(fields, "", CONFIG, "an experiment");
  const seeds = whole(fields.seeds, "seeds", 1, limits.seeds, "seeds");
  const out = new Writer();
  const products = writeDistribution(out, fields.truth, "truth");
  writeModel(out, fields.model, "model");
  const pricer = writeCost(out, fields.cost);
  writeConstraints(out, fields, products);
  let periods = 0;
  for (const key of ["trainSize", "testSize"]) {
    const size = whole(fields[key], key, 1, Math.floor(limits.periods / products), "periods");
    out.number(size);
    periods += size;
  }
  out.number(seed(fields.seed));

  const grid = fields.epsilons === undefined ? [] : list(fields.epsilons, "epsilons", 0);
  checkLimit("epsilons", grid.length, limits.epsilons, "values");
  writeNumbers(out, grid, "epsilons", 0);
  const curves = readCurves(fields, Array.from(grid) as number[], products);
  out.number(curves.length);
  for (const { method, samples } of curves) {
    if (out.flag(samples === null)) writeBall(out, BALLS[ON_DATA.indexOf(method)]);
    else out.number(EXPERIMENT_METHODS.indexOf(method));
    out.number(typeof samples === "number" ? samples : 0);
  }
  const nominals = Math.max(...curves.map(countNominals));
  checkLimit("methods", nominals * products ** 2, limits.samples, "numbers in posterior draws");
  const { draws, trace } = writeSolver(out, fields.solver, nominals, products);
  if (trace) invalid("solver.trace", "left out, since an experiment returns no trace", trace);
  out.flag(fields.solver === "exact");
  const perSeed = out.flag(flag(fields.perSeed, "perSeed"));

  let rows = 0;
  let work = 0;
  for (const curve of curves) {
    const points = typeof curve.samples === "number" ? curve.samples : 30 * countNominals(curve);
    rows += curve.epsilons.length;
    work += curve.epsilons.length * (points + periods + (draws * nominals) / 20) * products;
  }
  checkLimit("epsilons", rows, limits.rows, "rows");
  checkLimit("seeds", seeds * work, limits.work, "numbers to visit (seeds × epsilons × samples)");
  if (perSeed) checkLimit("perSeed", seeds * rows * (products + 2), limits.samples, "numbers");
  return { tape: out.buffer.slice(0, out.length), seeds, curves, perSeed, pricer };
}
