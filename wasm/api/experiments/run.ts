import { Engine } from "../engine/engine.ts";
import { limits } from "../limits.ts";
import { runPool } from "../pool/pool.ts";
import { writeExperiment } from "../requests/experiment.ts";
import { invalid, options, whole } from "../requests/shapes.ts";
import type { ExperimentResult, RunOptions } from "../types/experiments.ts";
import { SeedRecords } from "./seed-records.ts";
import { readStatistics } from "./statistics.ts";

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

export async function runExperiment(
  shared: Engine,
  config: unknown,
  settings: unknown,
): Promise<ExperimentResult> {
  const started = performance.now();
  const { tape, seeds, curves, perSeed, pricer } = writeExperiment(config);
  const { onProgress, signal, workers } = readOptions(settings);
  // Functions cannot be sent to a worker, so a custom cost stays on the calling thread.
  const engine = pricer ? await Engine.create(shared.module, { pricer }) : shared;
  const plan = engine.request();
  plan.append(tape);
  const tasksPerSeed = engine.call("plan", plan).number();

  const seedRecords = new SeedRecords(curves);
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
      seedRecords.read(reply);
      state = reply.opaque(reply.number());
      const done = reply.number();
      if (done === 0) return;
      latest = readStatistics(reply, curves);
      if (!onProgress) return;
      const rows = latest.rows.map((row) => ({ ...row }));
      if (perSeed) seedRecords.lend(rows, done);
      onProgress({ done, total: seeds, rows });
    },
  });
  const result = latest as ExperimentResult;
  if (perSeed) seedRecords.give(result.rows);
  result.timings.totalMs = performance.now() - started;
  result.timings.workers = pool.workers;
  return result;
}
