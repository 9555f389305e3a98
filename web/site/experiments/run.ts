import type { ExperimentResult, ExperimentRow } from "dro-bas";
import type { Settings } from "./settings.ts";

/** A run's rows over the `seeds` that have finished, and its result once they all have. */
export interface Run {
  settings: Settings;
  rows: readonly ExperimentRow[];
  seeds: number;
  result?: ExperimentResult;
}
