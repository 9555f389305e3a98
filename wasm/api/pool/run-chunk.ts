import type { Engine } from "../engine/engine.ts";
import { runTasks } from "../engine/tasks.ts";
import { DroError } from "../error.ts";
import type { Chunk, Outcome } from "./messages.ts";

/** Runs and times a chunk on this thread. */
export function runChunk(engine: Engine, request: Float64Array, { first, count }: Chunk): Outcome {
  const start = performance.now();
  try {
    const records = runTasks(engine, request, first, count);
    return { records, ms: performance.now() - start };
  } catch (error) {
    if (!(error instanceof DroError)) throw error;
    return { error: { code: error.code, message: error.message, field: error.field } };
  }
}
