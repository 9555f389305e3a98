import { getEventListeners, once } from "node:events";
import os from "node:os";
import threads from "node:worker_threads";
import { DroError, experiments, load } from "dro-bas";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { fromRoot } from "../../../scripts/paths.js";
import { runCommand } from "../../support/command.js";

const dro = await load();
const config = { ...experiments.normal, seeds: 60 };
const oneTaskEach = { ...config, methods: ["bas"], samples: [25] };
const endless = { ...experiments.normal, seeds: 50_000 };
const { rows } = await dro.runExperiment(config, { workers: 0 });

const RealWorker = threads.Worker;
/** The workers of the current test, each with a promise of its end. */
let started;
/** Lets a test change the script of the worker with this index. */
let alterScript;

beforeEach(() => {
  started = [];
  alterScript = (script) => script;
  threads.Worker = class extends RealWorker {
    constructor(script, options) {
      super(alterScript(script, started.length), options);
      started.push({ worker: this, ended: new Promise((resolve) => this.on("exit", resolve)) });
    }
  };
});

// A worker that is left running makes this time out.
afterEach(async () => {
  threads.Worker = RealWorker;
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  await Promise.all(started.map(({ ended }) => ended));
});

test.each([1, 2, 5])("rows have the same bits on %i workers as on none", async (workers) => {
  const result = await dro.runExperiment(config, { workers });
  expect(result.rows).toEqual(rows);
  expect(result.timings.workers).toBe(workers);
  expect(started).toHaveLength(workers);
});

test("no more workers start than there are tasks, and none for `workers: 0`", async () => {
  await dro.runExperiment(config, { workers: 0 });
  expect(started).toHaveLength(0);
  await dro.runExperiment({ ...oneTaskEach, seeds: 2 }, { workers: 8 });
  expect(started).toHaveLength(2);
});

test.each([
  ["no worker for a short run", { cores: 3, tickMs: 0.01, workers: 0 }],
  ["no worker on one core", { cores: 1, tickMs: 1000, workers: 0 }],
  ["a worker on each core for a long run", { cores: 3, tickMs: 1000, workers: 3 }],
])("by default there is %s", async (_, { cores, tickMs, workers }) => {
  let ticks = 0;
  vi.spyOn(performance, "now").mockImplementation(() => tickMs * ticks++);
  vi.spyOn(os, "availableParallelism").mockReturnValue(cores);
  vi.stubGlobal("navigator", undefined);
  await dro.runExperiment(oneTaskEach);
  expect(started).toHaveLength(workers);
});

test("runs side by side do not disturb each other", async () => {
  const results = await Promise.all(
    [0, 0, 2].map((workers) => dro.runExperiment(config, { workers })),
  );
  for (const result of results) expect(result.rows).toEqual(rows);
});

test.each([
  ["cannot be made", () => JSON.parse("not a script")],
  ["throws as it starts", () => "throw new Error('no')"],
  ["ends as it starts", () => "process.exit(0)"],
  ["cannot start the module", (script) => `WebAssembly.Instance = undefined; ${script}`],
])("the calling thread takes over when a worker %s", async (_, alter) => {
  alterScript = alter;
  const result = await dro.runExperiment(config, { workers: 2 });
  expect(result.rows).toEqual(rows);
  expect(result.timings.workers).toBe(0);
});

test("the calling thread takes over from a worker that never answers", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  alterScript = () => "setInterval(() => {}, 1000)";
  const run = dro.runExperiment(config, { workers: 1 });
  while (started.length === 0) await new Promise(setImmediate);
  vi.runAllTimers();
  expect((await run).rows).toEqual(rows);
});

test("the rows are the same when one worker is ended in the middle", async () => {
  const onProgress = () => started[0].worker.terminate();
  expect((await dro.runExperiment(config, { workers: 2, onProgress })).rows).toEqual(rows);
});

test("the rows are the same when every worker dies with chunks in hand", async () => {
  alterScript = (script) => `${script}{
    let count = 0;
    require("node:worker_threads").parentPort.on("message", () => ++count === 3 && process.exit(9));
  }`;
  expect((await dro.runExperiment(config, { workers: 2 })).rows).toEqual(rows);
  expect(await Promise.all(started.map(({ ended }) => ended))).toEqual([9, 9]);
});

test.each([0, 2])(
  "an abort on %i workers rejects with its reason, and progress stops",
  async (workers) => {
    const controller = new AbortController();
    const reason = new Error("enough");
    const onProgress = vi.fn(() => controller.abort(reason));
    await expect(
      dro.runExperiment(endless, { workers, onProgress, signal: controller.signal }),
    ).rejects.toBe(reason);
    await Promise.all(started.map(({ ended }) => ended));
    await new Promise(setImmediate);
    expect(onProgress).toHaveBeenCalledOnce();
  },
);

test("a timer can abort a run on the calling thread", async () => {
  const signal = AbortSignal.timeout(20);
  const [error] = await Promise.all([
    dro.runExperiment(endless, { workers: 0, signal }).catch((e) => e),
    once(signal, "abort"),
  ]);
  expect(error).toBe(signal.reason);
});

test("a signal that is already aborted starts nothing", async () => {
  await expect(
    dro.runExperiment(config, { workers: 2, signal: AbortSignal.abort("early") }),
  ).rejects.toBe("early");
  expect(started).toHaveLength(0);
});

test("a finished run leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  await dro.runExperiment(config, { workers: 1, signal });
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test.each([0, 2])(
  "what onProgress throws on %i workers rejects the run unchanged",
  async (workers) => {
    const thrown = { not: "an Error" };
    const onProgress = () => {
      throw thrown;
    };
    await expect(dro.runExperiment(endless, { workers, onProgress })).rejects.toBe(thrown);
  },
);

test("a seed's error is the same DroError for any number of workers", async () => {
  // Most seeds train on some sales, but a few on none, which gives no exponential posterior.
  const failing = {
    ...experiments.exponential,
    truth: { type: "discrete", values: [0, 5], weights: [0.8, 0.2] },
    samples: [25],
    seeds: 2000,
  };
  const errors = [];
  for (const workers of [0, 1, 3])
    errors.push(await dro.runExperiment(failing, { workers }).catch((e) => e));
  expect(started).toHaveLength(4);
  const { code, field, message } = errors[0];
  expect(code).toBe("INVALID_ARGUMENT");
  for (const error of errors) {
    expect(error).toBeInstanceOf(DroError);
    expect(error).toMatchObject({ code, field, message });
  }
});

const runScript = (code) =>
  runCommand(process.execPath, ["--expose-gc", "--input-type=module", "--eval", code], {
    cwd: fromRoot(""),
  });

test("a script ends by itself after an abort", async () => {
  const output = await runScript(`
    import { experiments, load } from "dro-bas";
    const controller = new AbortController();
    const options = { workers: 2, signal: controller.signal, onProgress: () => controller.abort("stopped") };
    console.log(await (await load()).runExperiment(${JSON.stringify(endless)}, options).catch(String));
  `);
  expect(output).toBe("stopped\n");
});

test.each([0, 2])("memory is flat over 100,000 seeds on %i workers", async (workers) => {
  const cheap = {
    ...config,
    seeds: 100_000,
    methods: ["bas"],
    samples: [4],
    epsilons: [0.1, 0.2, 0.5, 1],
  };
  const output = await runScript(`
    import { load } from "dro-bas";
    const dro = await load();
    function used() {
      gc();
      gc();
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    }
    await dro.runExperiment({ ...${JSON.stringify(cheap)}, seeds: 5000 }, { workers: ${workers} });
    const before = used();
    let after;
    const onProgress = ({ done, total }) => done === total && (after = used());
    await dro.runExperiment(${JSON.stringify(cheap)}, { workers: ${workers}, onProgress });
    console.log(after - before);
  `);
  // Keeping each seed's four means and variances would take 6.4 MB.
  expect(Number(output)).toBeLessThan(1e6);
});
