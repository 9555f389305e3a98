import { DroError } from "../../../../wasm/api/error.ts";
import { invalid } from "../../../../wasm/api/requests/shapes.ts";
import { quote } from "../../data/report.ts";

/** Up to this size, a sum of whole units is exact. */
export const LARGEST = 1e15;

export interface Bounds {
  least: number;
  most: number;
  whole?: boolean;
}

export const AMOUNT: Bounds = { least: 0, most: LARGEST };
export const SIGNED: Bounds = { least: -LARGEST, most: LARGEST };

export const isWithin = (value: unknown, { least, most, whole }: Bounds): value is number =>
  typeof value === "number" &&
  value >= least &&
  value <= most &&
  (!whole || Number.isInteger(value));

export function within(value: unknown, bounds: Bounds, field: string): number {
  if (isWithin(value, bounds)) return value;
  const [least, most] = [bounds.least, bounds.most].map((end) =>
    Math.abs(end) < LARGEST ? end : end.toExponential().replace("+", ""),
  );
  return invalid(field, `a ${bounds.whole ? "whole " : ""}number from ${least} to ${most}`, value);
}

/** Says which product or driver a refusal is about. */
export function about<Result>(name: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof DroError)) throw error;
    throw new DroError(error.code, `For ${quote(name)}, ${error.message}`, error.field);
  }
}
