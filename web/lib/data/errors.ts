import { DroError } from "../../../wasm/api/error.ts";
import type { AmbiguousFileError, Reading, ReadOptions } from "./types.ts";

export function unreadable(message: string, cause?: unknown): DroError {
  return new DroError("UNREADABLE_FILE", message, undefined, cause ? { cause } : undefined);
}

/** A table with nothing to read, as opposed to a broken one: a workbook's next sheet is tried. */
export class NoDataError extends DroError {
  constructor(message: string) {
    super("UNREADABLE_FILE", message);
  }
}

export function invalid(field: string, message: string): DroError {
  return new DroError("INVALID_ARGUMENT", message, field);
}

export function ambiguous(
  field: keyof ReadOptions,
  question: string,
  readings: Reading[],
): AmbiguousFileError {
  const choices = readings.map(({ options, label }) => {
    const settings = Object.entries(options).map(
      ([name, value]) => `${name}: ${JSON.stringify(value)}`,
    );
    return `${settings.join(", ")} (${label})`;
  });
  const error = new DroError("AMBIGUOUS_FILE", `${question} Pass ${choices.join(" or ")}.`, field);
  return Object.assign(error, { question, readings }) as AmbiguousFileError;
}
