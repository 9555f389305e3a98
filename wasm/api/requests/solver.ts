import type { Writer } from "../engine/tape.ts";
import { limits } from "../limits.ts";
import { checkLimit, choice, finite, flag, invalid, object, onlyKnown, whole } from "./shapes.ts";

const SGD = ["type", "iterations", "batchSize", "stepSize", "trace"];

export interface SolverChoice {
  /** At most how many points stochastic gradients draw for each nominal; 0 for the exact solver. */
  draws: number;
  trace: boolean;
}

const EXACT: SolverChoice = { draws: 0, trace: false };

export function writeSolver(
  out: Writer,
  value: unknown,
  nominals: number,
  products: number,
): SolverChoice {
  if (!out.flag(value !== undefined && value !== "exact")) return EXACT;
  if (value !== "sgd" && (typeof value !== "object" || value === null)) {
    invalid("solver", '"exact", "sgd" or {type: "sgd", ...}', value);
  }
  const fields = value === "sgd" ? { type: "sgd" } : object(value, "solver");
  choice(fields.type, ["sgd"], "solver", "type");
  onlyKnown(fields, "solver", SGD);
  const count = (key: string, unit: string): number =>
    fields[key] === undefined ? 0 : whole(fields[key], `solver.${key}`, 1, limits.iterations, unit);
  const iterations = count("iterations", "iterations");
  const batchSize = count("batchSize", "draws");
  const trace = flag(fields.trace, "solver.trace");
  out.number(iterations);
  out.number(batchSize);
  out.number(fields.stepSize === undefined ? 1 : finite(fields.stepSize, "solver", "stepSize"));
  out.flag(trace);

  // Upper bounds on what core/drobas/solvers/sgd/schedule.cpp chooses.
  const shared = Math.max(200_000 / nominals, 10_000);
  const steps = iterations || Math.max(300, shared / (batchSize || 32));
  const batch = batchSize || Math.max(32, 256 / nominals);
  checkLimit("solver.batchSize", batch * nominals * products, limits.samples, "numbers a batch");
  if (trace) checkLimit("solver.trace", steps * (nominals + products), limits.samples, "numbers");
  return { draws: iterations || batchSize ? steps * batch : shared, trace };
}
