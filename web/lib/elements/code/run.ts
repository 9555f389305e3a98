import type { FromWorker, Printed, Script } from "./messages.ts";
import type { Failure } from "./types.ts";

export const failure = (
  code: string | null,
  message: string,
  line: number | null = null,
): Failure => ({
  code,
  field: null,
  message,
  line,
});

const STOPPED = failure("STOPPED", "Stopped.");
const FORBIDDEN = failure(
  "UNSUPPORTED",
  "This page does not let code run. Its Content-Security-Policy must allow workers from blob: " +
    'addresses, as in "worker-src blob:".',
);

export interface Job {
  /** Runs first, and prints nothing. It is empty, or ends in a line break. */
  earlier: string;
  code: string;
  signal: AbortSignal;
  print(printed: Printed): void;
}

function inWorker({ address, options }: Script, { signal, print }: Job): Promise<Failure | null> {
  return new Promise<Failure | null>((resolve) => {
    if (signal.aborted) return resolve(STOPPED);
    const worker = new Worker(address, options);
    const end = (error: Failure | null) => {
      worker.onmessage = null;
      worker.terminate();
      resolve(error);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
      data.type === "end" ? end(data.error) : print(data);
    // The script is known to be sound, and once started it reports its own errors.
    worker.onerror = () => end(FORBIDDEN);
    signal.addEventListener("abort", () => end(STOPPED));
  })
    .catch(() => FORBIDDEN)
    .finally(() => URL.revokeObjectURL(address));
}

function notCompiled(error: Error & { line?: number }): Failure {
  return "line" in error
    ? failure(null, String(error), error.line)
    : failure("LOAD_FAILED", `Could not load what runs the code (${error.message}).`);
}

/** Counts the line from the top of the element's own code. */
function placed(error: Failure | null, earlier: string): Failure | null {
  if (!error?.line) return error;
  const line = error.line - (earlier.split("\n").length - 1);
  if (line > 0) return { ...error, line };
  return { ...error, line: null, message: `In the code that this continues: ${error.message}` };
}

/** Runs the code off the page's thread, and resolves to why it failed, or to `null`. */
export async function runJob(job: Job): Promise<Failure | null> {
  const { earlier, code, signal } = job;
  const ended = import("./compiler/compiler.ts")
    .then(({ compile }) => compile(earlier, code))
    .then((script) => inWorker(script, job), notCompiled);
  // Stop does not wait for a download.
  const stopped = new Promise<Failure>((resolve) => {
    signal.addEventListener("abort", () => resolve(STOPPED));
  });
  return placed(await Promise.race([ended, stopped]), earlier);
}
