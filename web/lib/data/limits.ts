import { DroError } from "../../../wasm/api/error.ts";
import { formatCount } from "./report.ts";

/** Past one of these, a file is refused with `LIMIT_EXCEEDED`. */
export const fileLimits = Object.freeze({
  bytes: 400_000_000,
  /** The XML inside a workbook. */
  unpackedBytes: 1_000_000_000,
  rows: 10_000_000,
  columns: 100_000,
  /** Rows × columns, leaving out those that are wholly empty. */
  cells: 50_000_000,
  /** Numbers in the result: series × periods. */
  values: 50_000_000,
});

const UNITS: Record<keyof typeof fileLimits, string> = {
  bytes: "bytes",
  unpackedBytes: "bytes when unpacked",
  rows: "rows",
  columns: "columns",
  cells: "cells",
  values: "values (products × periods)",
};

export function checkLimit(limit: keyof typeof fileLimits, amount: number): void {
  if (amount <= fileLimits[limit]) return;
  throw new DroError(
    "LIMIT_EXCEEDED",
    `The file has more than ${formatCount(fileLimits[limit])} ${UNITS[limit]}, the most that can be read. Export a shorter period or fewer columns.`,
    "bytes",
  );
}
