import assert from "node:assert/strict";
import { once } from "node:events";
import { experiments } from "dro-bas";
import { formatRatio, formatTime, median } from "./support/timing.js";

const config = { ...experiments.normal, seeds: 2000 };
const ABORTS = 10;

async function speedUp(dro) {
  async function timed(workers) {
    const start = performance.now();
    const { rows, timings } = await dro.runExperiment(config, { workers });
    assert.equal(timings.workers, workers);
    return { rows, ms: performance.now() - start };
  }

  await dro.runExperiment(experiments.normal, { workers: 0 });
  // In turns, so that a change in the machine's load falls on both.
  const pairs = [];
  for (let i = 0; i < 3; i++) pairs.push([await timed(0), await timed(2)]);
  for (const [alone, shared] of pairs) assert.deepEqual(shared.rows, alone.rows);
  const [one, two] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].ms)));
  return {
    what: "Figure 2 with 2,000 seeds on two workers, against one thread",
    measured: `${formatTime(two)}; one thread ${formatTime(one)}: ${formatRatio(one / two)}`,
  };
}

/** From when a timer is due to abort, until the run has rejected and its threads have ended. */
async function abortTime(dro, asked, workers, delay) {
  const exits = [];
  const watch = (worker) => exits.push(once(worker, "exit"));
  process.on("worker", watch);
  const due = performance.now() + delay;
  const signal = AbortSignal.timeout(delay);
  await assert.rejects(dro.runExperiment(asked, { workers, signal }), { name: "TimeoutError" });
  await Promise.all(exits);
  process.off("worker", watch);
  assert.equal(exits.length, workers);
  return performance.now() - due;
}

async function abortRow(dro, where, asked, workers) {
  const times = [];
  for (let i = 0; i < ABORTS; i++) times.push(await abortTime(dro, asked, workers, 100 + 23 * i));
  const slowest = Math.max(...times);
  return {
    what: `Aborting ${where}, the slowest of ${ABORTS}`,
    measured: formatTime(slowest),
  };
}

export default async function run({ dro }) {
  const endless = { ...config, seeds: 50_000 };
  const heavy = { ...experiments.normal, methods: ["bas"], samples: [1e6] };
  return [
    await speedUp(dro),
    await abortRow(dro, "Figure 2 on two workers", endless, 2),
    await abortRow(dro, "two workers inside solves on 10⁶ draws", heavy, 2),
    await abortRow(dro, "Figure 2 on the calling thread", endless, 0),
  ];
}
