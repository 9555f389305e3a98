import type { ExperimentRow } from "dro-bas";
import { toCsv } from "../shell/csv.ts";

/** Programs read these by name and by place: a new column goes at the end. */
const ROW_COLUMNS = ["method", "samples", "epsilon", "mean", "variance", "meanError"] as const;

/** `seeds` is how many the rows cover. `link` reruns them, and carries the format's version. */
export function resultsCsv(rows: readonly ExperimentRow[], seeds: number, link: string): string {
  return toCsv(
    [...ROW_COLUMNS, "seeds", "link"],
    rows.map((row) => [...ROW_COLUMNS.map((column) => row[column]), seeds, link]),
  );
}
