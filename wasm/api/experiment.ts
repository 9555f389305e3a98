import { Engine } from "./engine/engine.ts";
import type { Reader } from "./engine/tape.ts";
import { limits } from "./limits.ts";
import { runPool } from "./pool/pool.ts";
import { type Curve, writeExperiment } from "./requests/experiment.ts";
import { invalid, options, whole } from "./requests/shapes.ts";
import type {
  ExperimentResult,
  ExperimentRow,
  RunOptions,
  SolveTime,
} from "./types/experiments.ts";

function readOptions(value: unknown): RunOptions {
  const { onProgress, signal, workers } = options(value, ["onProgress", "signal", "workers"]);
  if (onProgress !== undefined && typeof onProgress !== "function") {
    invalid("onProgress", "a function", onProgress);
  }
  if (
    signal !== undefined &&
    typeof (signal as AbortSignal | null)?.addEventListener !== "function"
  ) {
    invalid("signal", "an AbortSignal", signal);
  }
  if (workers !== undefined) whole(workers, "workers", 0, limits.workers, "workers");
  return { onProgress, signal, workers } as RunOptions;
}

/** Reads the statistics that wasm/binding/experiments.cpp wrote. */
function readStatistics(reply: Reader, curves: Curve[]): ExperimentResult {
  const epsilonMin = reply.number();
  const mean = reply.finiteOrNull();
  const sd = reply.finiteOrNull();
  const rows: ExperimentRow[] = [];
  const perSolve: SolveTime[] = [];
  const warnings: string[] = [];
  let allSolves = 0;
  for (const { method, samples, epsilons } of curves) {
    let solves = 0;
    let doubted = 0;
    let milliseconds = 0;
    for (const epsilon of epsilons) {
      rows.push({
        method,
        samples,
        epsilon,
        mean: reply.finiteOrNull(),
        variance: reply.finiteOrNull(),
        meanError: reply.finiteOrNull(),
      });
      solves += reply.number();
      doubted += reply.number();
      milliseconds += reply.number();
    }
    perSolve.push({ method, samples, solves, meanMs: solves > 0 ? milliseconds / solves : 0 });
    allSolves += solves;
    if (doubted > 0) {
      const where = typeof samples === "number" ? `${method} at N = ${samples}` : method;
      warnings.push(
        `For ${where}, ${doubted} of ${solves} solves stopped short of a settled answer, so those orders may not be the best. With stochastic gradients, raise solver.iterations or use the exact solver.`,
      );
    }
  }
  return {
    rows,
    epsilonMin,
    epsilonStar: { mean, sd },
    timings: { totalMs: 0, solves: allSolves, workers: 0, perSolve },
    warnings,
  };
}

export async function runExperiment(
  shared: Engine,
  config: unknown,
  settings: unknown,
): Promise<ExperimentResult> {
  const started = performance.now();
  const { tape, seeds, curves, pricer } = writeExperiment(config);
  const { onProgress, signal, workers } = readOptions(settings);
  // Functions cannot be sent to a worker, so a custom cost stays on the calling thread.
  const engine = pricer ? await Engine.create(shared.module, { pricer }) : shared;
  const plan = engine.request();
  plan.append(tape);
  const tasksPerSeed = engine.call("plan", plan).number();

  let state: Float64Array = new Float64Array(0);
  let latest: ExperimentResult | undefined;
  const pool = await runPool({
    engine,
    request: tape,
    tasks: seeds * tasksPerSeed,
    workers: pricer ? 0 : workers,
    signal,
    onRecords(records) {
      const out = engine.request();
      out.append(tape);
      out.numbers(state);
      out.numbers(records);
      const reply = engine.call("tally", out);
      state = reply.opaque(reply.number());
      const done = reply.number();
      if (done === 0) return;
      latest = readStatistics(reply, curves);
      onProgress?.({ done, total: seeds, rows: latest.rows.map((row) => ({ ...row })) });
    },
  });
  const result = latest as ExperimentResult;
  result.timings.totalMs = performance.now() - started;
  result.timings.workers = pool.workers;
  return result;
}
