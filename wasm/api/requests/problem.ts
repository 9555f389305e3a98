import type { Pricer } from "../engine/engine.ts";
import type { Writer } from "../engine/tape.ts";
import { DroError } from "../error.ts";
import { limits } from "../limits.ts";
import type { Method } from "../types/problems.ts";
import { requireKl, writeBall } from "./ball.ts";
import { writeConstraints } from "./constraints.ts";
import { writeCost } from "./cost.ts";
import { writeDistribution } from "./distribution.ts";
import { writePosterior } from "./model.ts";
import {
  checkLimit,
  choice,
  type Fields,
  finite,
  flag,
  list,
  object,
  onlyKnown,
  path,
  seed,
  whole,
} from "./shapes.ts";
import { writeSolver } from "./solver.ts";

/** In the order of the core's `Method`. */
export const METHODS = ["bas", "bdro", "bas-bound", "bayes", "predictive"] as const;
export const POSTERIOR_SAMPLES = 100;
const DEFAULT_CONFIDENCE = 0.9;

/** The binding's `Tolerance`. */
const SWEPT = 0;
const NUMBER = 1;
const CONFIDENCE = 2;

export const DECISION = ["cost", "bounds", "step", "budget", "samples", "seed", "solver"];
const NOMINAL_FORM = ["nominal", "radius", "ball", "sharedGamma", ...DECISION];
const BAYES_FORM = ["posterior", "ball", "method", ...DECISION];
const EPSILON_FORM = ["posterior", "ball", "epsilon", "method", ...DECISION];
const DRAWING_FORM = ["posterior", "ball", "epsilon", "method", "posteriorSamples", ...DECISION];

/** What a reply does not say about the shape of a problem's answer. */
export interface ProblemShape {
  method: (typeof METHODS)[number] | undefined;
  products: number;
  nominals: number;
  gammaEach: boolean;
  trace: boolean;
  /** About how many numbers there are to pass over, and how many a whole solve visits. */
  passWork: number;
  work: number;
  pricer: Pricer | undefined;
}

function writeEpsilon(out: Writer, epsilon: unknown, method: string, swept: boolean): void {
  let form = NUMBER;
  let value = 0;
  if (
    method === "bas" &&
    (epsilon === undefined || (typeof epsilon === "object" && epsilon !== null))
  ) {
    const fields =
      epsilon === undefined ? { confidence: DEFAULT_CONFIDENCE } : object(epsilon, "epsilon");
    onlyKnown(fields, "epsilon", ["confidence"]);
    form = CONFIDENCE;
    value = finite(fields.confidence, "epsilon", "confidence");
  } else if (method !== "bayes" && !(swept && epsilon === undefined)) {
    value = finite(epsilon, "epsilon");
  }
  out.number(swept ? SWEPT : form);
  out.number(value);
}

export const drawsParameters = (method: Method): boolean =>
  method === "bdro" || method === "bas-bound";

/** The method, and how many nominals it makes. The shape must have its products. */
export function writeMethod(out: Writer, fields: Fields, shape: ProblemShape): Method {
  const index = fields.method === undefined ? 0 : choice(fields.method, METHODS, "method");
  const method = METHODS[index] as Method;
  shape.method = method;
  shape.gammaEach = method === "bdro";
  if (drawsParameters(method)) {
    const { posteriorSamples = POSTERIOR_SAMPLES } = fields;
    shape.nominals = whole(posteriorSamples, "posteriorSamples", 1, limits.nominals, "nominals");
    checkLimit("posteriorSamples", shape.nominals * shape.products ** 2, limits.samples, "numbers");
  }
  out.number(index);
  out.number(shape.nominals);
  return method;
}

function writePosteriorForm(
  out: Writer,
  fields: Fields,
  shape: ProblemShape,
  swept: boolean,
): void {
  shape.products = writePosterior(out, fields.posterior);
  const method = writeMethod(out, fields, shape);
  requireKl(fields.ball, "For this ball, give a nominal and a radius in place of the posterior.");
  const form =
    method === "bayes" ? BAYES_FORM : drawsParameters(method) ? DRAWING_FORM : EPSILON_FORM;
  onlyKnown(fields, "", form, `a problem with a posterior and method "${method}"`);
  writeEpsilon(out, fields.epsilon, method, swept);
}

function writeNominalForm(out: Writer, fields: Fields, shape: ProblemShape, swept: boolean): void {
  const { nominal } = fields;
  if (nominal === undefined) {
    const message = "A problem needs a posterior (from fit), or a nominal and a radius.";
    throw new DroError("INVALID_ARGUMENT", message, "posterior");
  }
  onlyKnown(fields, "", NOMINAL_FORM, "a problem with a nominal");
  const shared = flag(fields.sharedGamma, "sharedGamma");
  if (out.flag(Array.isArray(nominal))) {
    const nominals = list(nominal, "nominal");
    checkLimit("nominal", nominals.length, limits.nominals, "nominals");
    shape.nominals = nominals.length;
    shape.gammaEach = !shared;
    out.number(nominals.length);
    for (let k = 0; k < nominals.length; k++) {
      const products = writeDistribution(out, nominals[k], path("nominal", k));
      if (k === 0) shape.products = products;
    }
  } else {
    out.number(1);
    shape.products = writeDistribution(out, nominal, "nominal");
  }
  out.flag(shared);
  const needsNoRadius = writeBall(out, fields.ball) === "moments" || swept;
  out.number(swept ? SWEPT : NUMBER);
  out.number(needsNoRadius && fields.radius === undefined ? 0 : finite(fields.radius, "radius"));
}

export function newShape(): ProblemShape {
  return {
    method: undefined,
    products: 1,
    nominals: 1,
    gammaEach: false,
    trace: false,
    passWork: 0,
    work: 0,
    pricer: undefined,
  };
}

/** The cost, the constraints and how to solve, for nominals that are given by so many numbers. */
export function writeDecision(
  out: Writer,
  fields: Fields,
  shape: ProblemShape,
  given: number,
): void {
  const { nominals, products } = shape;
  shape.pricer = writeCost(out, fields.cost);
  writeConstraints(out, fields, products);

  const samples =
    fields.samples === undefined ? 0 : whole(fields.samples, "samples", 1, limits.samples, "draws");
  checkLimit("samples", samples * nominals * products, limits.samples, "numbers");
  out.number(samples);
  out.number(seed(fields.seed));
  const { draws, trace } = writeSolver(out, fields.solver, nominals, products);
  out.flag(fields.solver === "exact");
  shape.trace = trace;
  shape.passWork = given + (samples + 1) * nominals * products;
  shape.work = shape.passWork + draws * nominals * products;
  checkLimit("solver", shape.work, limits.callWork, "numbers to visit");
}

/** A `swept` problem needs no ε or radius of its own. */
export function writeProblem(out: Writer, problem: unknown, swept = false): ProblemShape {
  const fields = object(problem, "problem");
  const shape = newShape();
  if (out.flag(fields.posterior !== undefined)) writePosteriorForm(out, fields, shape, swept);
  else writeNominalForm(out, fields, shape, swept);
  writeDecision(out, fields, shape, out.length);
  return shape;
}
