// The script of every worker, in browsers and in Node.

import { Engine } from "../engine/engine.ts";
import { nodeModule } from "../loading/node.ts";
import type { FromWorker, Job, ToWorker } from "./messages.ts";
import { runChunk } from "./run-chunk.ts";

const port = (nodeModule("node:worker_threads")?.parentPort ??
  globalThis) as unknown as MessagePort;
const send = (message: FromWorker) => port.postMessage(message);

/**
 * A browser sends no event when it ends a worker, but it does release the worker's locks.
 * So this holds one for life, where there are locks, and the pool waits for it.
 */
function holdLock(): Promise<string | undefined> {
  return new Promise<string>((resolve, reject) => {
    const name = `dro-bas-worker-${crypto.randomUUID()}`;
    navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
  }).catch(() => undefined);
}

async function start({ module, request }: Job) {
  const inBrowser = "importScripts" in globalThis;
  const [engine, lock] = await Promise.all([
    Engine.create(module),
    inBrowser ? holdLock() : undefined,
  ]);
  send({ type: "started", lock });
  return { engine, request };
}

let started: ReturnType<typeof start>;

port.onmessageerror = () => send({ type: "failed" });
port.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) started = start(data);
    const { engine, request } = await started;
    if ("first" in data) send({ type: "finished", outcome: runChunk(engine, request, data) });
  } catch {
    send({ type: "failed" });
  }
};
