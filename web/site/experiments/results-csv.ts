import type { ExperimentRow } from "dro-bas";
import { toCsv } from "../shell/csv.ts";

/** Programs read these by name and by place: a new column goes at the end. */
const ROW_COLUMNS = ["method", "samples", "epsilon", "mean", "variance", "meanError"] as const;

/** `seeds` is how many the rows cover. `link` reruns them, and carries the format's version. */
export function resultsCsv(rows: readonly ExperimentRow[], seeds: number, link: string): string {
  return toCsv(
    [...ROW_COLUMNS, "seeds", "link", "varianceError"],
    rows.map((row) => [
      ...ROW_COLUMNS.map((column) => row[column]),
      seeds,
      link,
      row.varianceError,
    ]),
  );
}

const SEEDS_VERSION = 1;

/** A line for each row and seed. The link stands once, as it may hold thousands of numbers. */
export function seedsCsv(rows: readonly ExperimentRow[], link: string): string {
  const lines = rows.flatMap(({ method, samples, epsilon, perSeed }) =>
    (perSeed?.x ?? []).map((x, seed) => [
      ...[method, samples, epsilon, seed],
      ...[perSeed?.mean[seed] ?? null, perSeed?.variance[seed] ?? null],
      Array.isArray(x) ? x.join(" ") : x,
    ]),
  );
  return toCsv(
    ["method", "samples", "epsilon", "seed", "mean", "variance", "x", "version", "link"],
    lines.map((line, index) => [...line, SEEDS_VERSION, index === 0 ? link : null]),
  );
}
