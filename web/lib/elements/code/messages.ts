import type { Point } from "../parts/scales.ts";
import type { Failure } from "./types.ts";

export interface Graph {
  across: string;
  curves: { name: string; points: Point[] }[];
  dots: boolean;
}

export type Tone = "plain" | "warning" | "error";

/** Something for the output. */
export type Printed = { type: "line"; text: string; tone: Tone } | { type: "graph"; graph: Graph };

/** A failure's line counts from the top of the worker's script. */
export type FromWorker = Printed | { type: "end"; error: Failure | null };

/** What starts a worker. Its `name` is what a stack trace calls the reader's code. */
export interface Script {
  address: string;
  options: WorkerOptions;
}
