import workerScript from "#worker-script";
import { nodeModule } from "../loading/node.ts";
import { drawsPage } from "./host.ts";
import type { Chunk, FromWorker, Job, Outcome, ToWorker } from "./messages.ts";

/** A worker that has said nothing after this long is taken for blocked. */
const START_TIMEOUT_MS = 10_000;

export interface Thread {
  run(chunk: Chunk): void;
  stop(): void;
}

interface Transport {
  send(message: ToWorker): void;
  terminate(): void;
}

type Connect = (onMessage: (message: FromWorker) => void, onDeath: () => void) => Transport;

const connectInBrowser: Connect = (onMessage, onDeath) => {
  const url = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
  let worker: Worker;
  try {
    worker = new Worker(url, { name: "dro-bas" });
  } catch (error) {
    URL.revokeObjectURL(url);
    throw error;
  }
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onmessageerror = onDeath;
  worker.onerror = (event) => {
    // The pool recovers, so the page's own error handlers need not hear of it.
    event.preventDefault();
    onDeath();
  };
  return {
    send: (message) => worker.postMessage(message),
    terminate() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
};

const connectInNode: Connect = (onMessage, onDeath) => {
  const threads = nodeModule("node:worker_threads");
  if (!threads) throw new Error("There are no workers here.");
  // The caller's flags, such as loaders and --input-type, are not meant for this script.
  const worker = new threads.Worker(workerScript, { eval: true, execArgv: [] });
  worker
    .on("message", onMessage)
    .on("messageerror", onDeath)
    .on("error", onDeath)
    .on("exit", onDeath);
  return {
    send: (message) => worker.postMessage(message),
    terminate: () => void worker.terminate(),
  };
};

/** Deno has a `Worker` that refuses plain scripts, and Electron's pages have unusable threads. */
const hasWebWorkers = () =>
  typeof Worker === "function" && (drawsPage() || !nodeModule("node:worker_threads"));

/**
 * Starts a worker on a job, or returns `undefined` where none can be made. If the worker fails
 * later it is stopped and `onDeath` is called, once. After `stop`, no callback is called.
 */
export function startThread(
  job: Job,
  onOutcome: (outcome: Outcome) => void,
  onDeath: () => void,
): Thread | undefined {
  let transport: Transport | undefined;
  let stopped = false;
  const startTimer = setTimeout(die, START_TIMEOUT_MS);

  function stop() {
    stopped = true;
    clearTimeout(startTimer);
    transport?.terminate();
  }

  function die() {
    if (stopped) return;
    stop();
    onDeath();
  }

  function receive(message: FromWorker) {
    if (stopped) return;
    clearTimeout(startTimer);
    if (message.type === "finished") onOutcome(message.outcome);
    else if (message.type === "failed") die();
    else if (message.lock) navigator.locks.request(message.lock, die).catch(() => {});
  }

  try {
    transport = (hasWebWorkers() ? connectInBrowser : connectInNode)(receive, die);
    transport.send(job);
    return { run: transport.send, stop };
  } catch {
    stop();
    return undefined;
  }
}
