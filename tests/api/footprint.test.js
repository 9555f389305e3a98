import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { fromRoot } from "../../scripts/paths.js";
import { runCommand } from "../support/command.js";
import { customNewsvendor, discrete, newsvendor, normal, sales } from "./support/checks.js";
import { loadWatched } from "./support/instances.js";

test("loading and using it adds no global, no handler and no method of a built-in", async () => {
  const script = `
    const builtIns = [globalThis, Object, Array, Function, Promise, Error, Float64Array, Math];
    const snapshot = () => [
      ...builtIns.flatMap((own) => [own, own.prototype ?? {}]).flatMap(Reflect.ownKeys).map(String),
      ...process.eventNames().map((name) => String(name) + " × " + process.listenerCount(name)),
    ];
    // Node adds a global of its own when these are first used.
    void [fetch, Response, Blob, DecompressionStream];
    const before = snapshot();
    const { experiments, load } = await import("dro-bas");
    const dro = await load();
    dro.fit([1, 2], { family: "normal" });
    await dro.runExperiment({ ...experiments.normal, seeds: 2 }, { workers: 1 });
    console.log(JSON.stringify({ before, after: snapshot() }));`;
  const printed = await runCommand(process.execPath, ["--input-type=module", "-e", script], {
    cwd: fromRoot(""),
  });
  const { before, after } = JSON.parse(printed);
  expect(after).toEqual(before);
});

test("memory is flat over 100,000 calls, half of which fail", async () => {
  const { dro, bytes, instances } = await loadWatched();
  const cost = newsvendor();
  const posterior = dro.fit(sales, { family: "normal" });
  const points = { nominal: discrete(sales), radius: 0.3, cost };
  const fail = () => {
    throw new Error("mine");
  };
  const calls = [
    () => dro.fit(sales, { family: "poisson" }),
    () => dro.solve({ posterior, cost }),
    (seed) => dro.sweep({ nominal: normal, cost, samples: 10, seed }, [0.1, 1]),
    (seed) => dro.evaluate({ ...points, cost: { ...customNewsvendor } }, seed % 50),
    () =>
      dro.solve({ ...points, solver: { type: "sgd", iterations: 2, batchSize: 2, trace: true } }),
    () => dro.fit([1, -1], { family: "exponential" }),
    () => dro.solve({ posterior, epsilon: 0, cost }),
    () => dro.solve({ ...points, cost: { ...customNewsvendor, gradient: fail } }),
    () => dro.solve({ nominal: normal, radius: 1, cost: newsvendor(0, 1) }),
    () => dro.solve({ ...points, radios: 1 }),
  ];
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const usageAfter = (count) => {
    let failures = 0;
    for (let k = 0; k < count; k++) {
      try {
        calls[k % calls.length](k);
      } catch {
        failures++;
      }
    }
    expect(failures).toBe(count / 2);
    // This needs more than the module starts with, so any room lost to a leak makes it grow.
    dro.solve({ nominal: normal, radius: 0, cost, samples: 100_000 });
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return { script: heapUsed + arrayBuffers, wasm: bytes() };
  };
  const before = usageAfter(5000);
  const after = usageAfter(100_000);
  expect(after.wasm).toBe(before.wasm);
  expect(instances()).toBe(1);
  expect(after.script - before.script).toBeLessThan(2e6);
}, 600_000);
