import type { Reader } from "./engine/tape.ts";
import { DISTRIBUTION_FIELDS, DISTRIBUTIONS } from "./requests/distribution.ts";
import { FAMILY_FIELDS } from "./requests/model.ts";
import type { ProblemShape } from "./requests/problem.ts";
import type { Family, Posterior } from "./types/models.ts";
import type { Evaluation, Gamma, Solution, Status } from "./types/problems.ts";

// Reads what wasm/binding/encode.cpp wrote.

/** In the order of the core's `Status`. */
export const STATUSES: Status[] = ["optimal", "approximate", "iteration-limit"];

export function readNominal(reply: Reader): Posterior["nominal"] {
  const type = DISTRIBUTIONS[reply.number()] as Posterior["nominal"]["type"];
  if (type === "discrete") return { type, values: reply.numbers() };
  if (type === "multivariate-normal") {
    return { type, mean: reply.numbers(), covariance: reply.matrix() };
  }
  const nominal: Record<string, unknown> = {};
  for (const key of DISTRIBUTION_FIELDS[type])
    nominal[key] = key === "type" ? type : reply.number();
  return nominal as unknown as Posterior["nominal"];
}

function readTexts(reply: Reader): string[] {
  return reply.list(() => reply.text());
}

export function readPosterior(reply: Reader, family: Family, n: number): Posterior {
  const params: Record<string, unknown> = {};
  for (const key of FAMILY_FIELDS[family].params) {
    if (key === "psi") params[key] = reply.matrix();
    else if (key === "mu" && family === "multivariate-normal") params[key] = reply.numbers();
    else params[key] = reply.number();
  }
  const nominal = readNominal(reply);
  const epsilonMin = reply.number();
  return {
    family,
    n,
    params,
    nominal,
    epsilonMin,
    warnings: readTexts(reply),
  } as unknown as Posterior;
}

/** Numbers for one product, and rows for several. */
export function readPoints(reply: Reader): number[] | number[][] {
  const rows = reply.number();
  const columns = reply.number();
  return columns === 1 ? reply.numbers(rows) : reply.list(() => reply.numbers(columns), rows);
}

function readX(reply: Reader): number | number[] {
  const products = reply.number();
  return products === 1 ? reply.number() : reply.numbers(products);
}

function readGamma(reply: Reader, shape: ProblemShape): Gamma {
  const count = reply.number();
  return shape.gammaEach ? reply.list(() => reply.finiteOrNull(), count) : reply.finiteOrNull();
}

export function readSolution(reply: Reader, shape: ProblemShape): Solution {
  const radius = reply.number();
  const epsilon = reply.number();
  const epsilonMin = reply.number();
  const solution: Solution = {
    x: readX(reply),
    value: reply.number(),
    gamma: readGamma(reply, shape),
    status: STATUSES[reply.number()] as Status,
    gap: reply.finiteOrNull(),
    radius,
    iterations: reply.number(),
    draws: reply.number(),
    warnings: readTexts(reply),
  };
  if (shape.method !== undefined) {
    if (shape.method !== "bayes") solution.epsilon = epsilon;
    solution.epsilonMin = epsilonMin;
  }
  const points = reply.number();
  if (shape.trace) {
    solution.trace = reply.list(
      () => ({
        iteration: reply.number(),
        x: readX(reply),
        gamma: readGamma(reply, shape),
        value: reply.number(),
      }),
      points,
    );
  }
  return solution;
}

export function readEvaluation(reply: Reader, shape: ProblemShape): Evaluation {
  return {
    value: reply.number(),
    gamma: readGamma(reply, shape),
    worstCase: { values: readPoints(reply), weights: reply.numbers() },
    warnings: readTexts(reply),
  };
}
