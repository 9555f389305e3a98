import type { Engine } from "./engine.ts";

/** Runs some of an experiment's tasks, and returns their records for the tally. */
export function runTasks(
  engine: Engine,
  request: Float64Array,
  first: number,
  count: number,
): Float64Array {
  const out = engine.request();
  out.append(request);
  out.number(first);
  out.number(count);
  return engine.call("tasks", out).opaque();
}
