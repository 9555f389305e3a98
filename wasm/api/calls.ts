import type { Engine } from "./engine/engine.ts";
import { limits } from "./limits.ts";
import { readEvaluation, readNominal, readPoints, readPosterior, readSolution } from "./replies.ts";
import { writeMatrix, writeNumbers, writeOneOrMany } from "./requests/arrays.ts";
import { writeCost } from "./requests/cost.ts";
import { writeDistribution } from "./requests/distribution.ts";
import { writeModel, writePosterior } from "./requests/model.ts";
import { writeProblem } from "./requests/problem.ts";
import {
  checkLimit,
  choice,
  finite,
  list,
  object,
  onlyKnown,
  options,
  seed,
  whole,
} from "./requests/shapes.ts";
import { writeValidation } from "./requests/validation.ts";
import type { Score, Summary } from "./types/api.ts";
import type { Numbers } from "./types/distributions.ts";
import type { Posterior } from "./types/models.ts";
import type { Evaluation, Solution } from "./types/problems.ts";
import type { ScoredRow, Validation } from "./types/validation.ts";

// Each synchronous call of `Dro`: check and write the request, cross once, and read the reply.

const OUTLINE_POINTS = 121;

export function fit(engine: Engine, data: unknown, model: unknown): Posterior {
  const out = engine.request();
  const family = writeModel(out, model, "");
  const { rows } = writeMatrix(out, data, "data", family === "multivariate-normal", 0);
  return readPosterior(engine.call("fit", out), family, rows);
}

export function solve(engine: Engine, problem: unknown): Solution {
  const out = engine.request();
  const shape = writeProblem(out, problem);
  return readSolution(engine.call("solve", out, shape.pricer), shape);
}

export function sweep(engine: Engine, problem: unknown, epsilons: unknown): Solution[] {
  const out = engine.request();
  const shape = writeProblem(out, problem, true);
  const values = list(epsilons, "epsilons", 0);
  const { length } = values;
  checkLimit("epsilons", length, limits.epsilons, "values");
  checkLimit("epsilons", length * shape.work, limits.callWork, "numbers to visit");
  checkLimit(
    "epsilons",
    length * (shape.trace ? shape.work / 32 : shape.nominals),
    limits.samples,
    "numbers to return",
  );
  writeNumbers(out, values, "epsilons", 0);
  const reply = engine.call("sweep", out, shape.pricer);
  return reply.list(() => readSolution(reply, shape), length);
}

export function evaluate(engine: Engine, problem: unknown, x: unknown): Evaluation {
  const out = engine.request();
  const shape = writeProblem(out, problem);
  writeOneOrMany(out, x, "x");
  return readEvaluation(engine.call("evaluate", out, shape.pricer), shape);
}

export function crossValidate(engine: Engine, trial: unknown): Validation {
  const out = engine.request();
  const fields = object(trial, "options");
  const pricer = writeValidation(out, fields);
  const epsilons = Array.from(fields.epsilons as Numbers);
  const reply = engine.call("crossValidate", out, pricer);
  const rows = epsilons.map((epsilon) => ({
    epsilon,
    mean: reply.finiteOrNull(),
    sd: reply.finiteOrNull(),
    stated: reply.finiteOrNull(),
  }));
  const scored = rows.filter((row): row is ScoredRow => row.mean !== null);
  const least = Math.min(...scored.map(({ mean }) => mean));
  const best = scored.find(({ mean }) => mean === least) ?? null;
  return { rows, best, warnings: reply.list(() => reply.text()) };
}

export function landscape(
  engine: Engine,
  problem: unknown,
  xs: unknown,
  gammas: unknown,
): (number | null)[][] {
  const out = engine.request();
  const shape = writeProblem(out, problem);
  const columns = writeNumbers(out, xs, "xs");
  const rows = writeNumbers(out, gammas, "gammas");
  checkLimit("gammas", rows * columns, limits.periods, "values");
  checkLimit("gammas", rows * columns * shape.passWork, limits.callWork, "numbers to visit");
  const reply = engine.call("landscape", out, shape.pricer);
  return reply.list(() => reply.list(() => reply.finiteOrNull(), columns), rows);
}

export function epsilonStar(engine: Engine, posterior: unknown, truth: unknown): number {
  const out = engine.request();
  writePosterior(out, posterior);
  writeDistribution(out, truth, "truth");
  return engine.call("epsilonStar", out).number();
}

export function sample(
  engine: Engine,
  distribution: unknown,
  n: unknown,
  settings: unknown,
): number[] | number[][] {
  const out = engine.request();
  const products = writeDistribution(out, distribution, "distribution");
  out.number(seed(options(settings, ["seed"]).seed));
  out.number(whole(n, "n", 0, Math.floor(limits.samples / products), "draws"));
  return readPoints(engine.call("sample", out));
}

export function samplePosterior(
  engine: Engine,
  posterior: unknown,
  n: unknown,
  settings: unknown,
): Posterior["nominal"][] {
  const out = engine.request();
  const products = writePosterior(out, posterior);
  out.number(seed(options(settings, ["seed"]).seed));
  const most = Math.min(limits.nominals, Math.floor(limits.samples / products ** 2));
  const count = whole(n, "n", 0, most, "draws");
  out.number(count);
  const reply = engine.call("samplePosterior", out);
  return reply.list(() => readNominal(reply), count);
}

export function density(engine: Engine, distribution: unknown, points: unknown): number[] {
  const out = engine.request();
  writeDistribution(out, distribution, "distribution");
  const size = out.length;
  checkLimit(
    "points",
    size * writeNumbers(out, points, "points", 0),
    limits.callWork,
    "numbers to visit",
  );
  return engine.call("density", out).numbers();
}

export function outline(
  engine: Engine,
  centre: unknown,
  radius: unknown,
): { mean: number[]; sd: number[] } {
  const fields = object(centre, "centre");
  choice(fields.type, ["normal"], "centre", "type");
  onlyKnown(fields, "centre", ["type", "mean", "sd"]);
  const out = engine.request();
  out.append([finite(fields.mean, "centre.mean"), finite(fields.sd, "centre.sd")]);
  out.append([finite(radius, "radius"), OUTLINE_POINTS]);
  const reply = engine.call("outline", out);
  return { mean: reply.numbers(OUTLINE_POINTS), sd: reply.numbers(OUTLINE_POINTS) };
}

export function score(engine: Engine, cost: unknown, orders: unknown, demands: unknown): Score {
  const out = engine.request();
  const pricer = writeCost(out, cost);
  writeOneOrMany(out, orders, "orders");
  writeNumbers(out, demands, "demands");
  const reply = engine.call("score", out, pricer);
  return {
    mean: reply.number(),
    sd: reply.number(),
    costs: reply.numbers(),
    leftover: reply.number(),
    shortfall: reply.number(),
  };
}

export function summarise(engine: Engine, values: unknown): Summary {
  const out = engine.request();
  writeNumbers(out, values, "values");
  const reply = engine.call("summarise", out);
  return { mean: reply.number(), sd: reply.number() };
}
