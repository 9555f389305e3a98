import type { ErrorCode } from "../error.ts";

/** The tasks from `first` to `first + count - 1`. */
export interface Chunk {
  first: number;
  count: number;
}

/** How a chunk ended. An error is plain data here, because cloning would drop its fields. */
export type Outcome =
  | { records: Float64Array; ms: number }
  | { error: { code: ErrorCode; message: string; field: string | undefined } };

/** What a worker needs before its first chunk. */
export interface Job {
  module: WebAssembly.Module;
  request: Float64Array;
}

export type ToWorker = Job | Chunk;

/** A worker says that it has started, then answers its chunks in the order it got them. */
export type FromWorker =
  | { type: "started"; lock: string | undefined }
  | { type: "finished"; outcome: Outcome }
  | { type: "failed" };
