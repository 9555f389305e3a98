import { DroError } from "../error.ts";

// Checks of types and shapes. Ranges and everything else numerical are checked by the core.

export type Fields = Record<string, unknown>;

/** The name of `key` within `parent`, which is empty at the top level. */
export function path(parent: string, key?: string | number): string {
  if (key === undefined) return parent;
  if (typeof key === "number") return `${parent}[${key}]`;
  return parent ? `${parent}.${key}` : key;
}

function describe(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") return `the text ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (typeof value === "bigint") return "a BigInt";
  if (isList(value)) return value.length === 0 ? "empty" : `an array of length ${value.length}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function invalid(field: string, wanted: string, value: unknown): never {
  const message = `${field} must be ${wanted}, but it is ${describe(value)}.`;
  throw new DroError("INVALID_ARGUMENT", message, field);
}

export function checkLimit(field: string, amount: number, limit: number, unit: string): void {
  if (amount <= limit) return;
  const show = (count: number): string => count.toLocaleString("en-GB");
  throw new DroError(
    "LIMIT_EXCEEDED",
    `${field} asks for ${amount < 1e15 ? show(amount) : amount.toExponential(1)} ${unit}, and the limit is ${show(limit)}. Ask for fewer.`,
    field,
  );
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function list(value: unknown, field: string, least = 1): ArrayLike<unknown> {
  if (isList(value) && value.length >= least) return value;
  return invalid(field, least > 0 ? "an array that is not empty" : "an array", value);
}

export function object(value: unknown, field: string): Fields {
  if (typeof value === "object" && value !== null && !isList(value)) return value as Fields;
  return invalid(field, "an object", value);
}

/** An option set to `undefined` counts as left out. */
export function onlyKnown(
  fields: Fields,
  parent: string,
  known: readonly string[],
  owner = parent,
): void {
  for (const key in fields) {
    if (known.includes(key) || fields[key] === undefined) continue;
    const field = path(parent, key);
    throw new DroError(
      "INVALID_ARGUMENT",
      `${field} is not an option of ${owner}, which takes: ${known.join(", ")}.`,
      field,
    );
  }
}

/** An options object that may be left out. */
export function options(value: unknown, known: readonly string[]): Fields {
  if (value === undefined) return {};
  const fields = object(value, "options");
  onlyKnown(fields, "", known, "this call");
  return fields;
}

/**
 * Options in an argument beyond those that a call takes would be dropped unseen.
 * The index and the array that `map` adds are let through.
 */
export function refuseStrayOptions(call: string, taken: number, stray: readonly unknown[]): void {
  for (const argument of stray) {
    if (Object.prototype.toString.call(argument) !== "[object Object]") continue;
    const [key] = Object.entries(argument as Fields).find(([, value]) => value !== undefined) ?? [];
    if (key === undefined) continue;
    const count = taken === 1 ? "1 argument" : `${taken} arguments`;
    throw new DroError(
      "INVALID_ARGUMENT",
      `${call} takes ${count}, so ${key} in a further one would have no effect. Move it into the object that it belongs to, or leave it out.`,
      key,
    );
  }
}

export function finite(value: unknown, parent: string, key?: string | number): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  return invalid(path(parent, key), "a finite number", value);
}

/** One end of a range, where `null` stands for `open`. */
export function end(value: unknown, open: number, parent: string, key: string | number): number {
  if (value === null) return open;
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  return invalid(path(parent, key), "a number, or null for no bound", value);
}

export function whole(
  value: unknown,
  field: string,
  least: number,
  limit: number,
  unit: string,
): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < least) {
    invalid(field, `a whole number of at least ${least}`, value);
  }
  checkLimit(field, value, limit, unit);
  return value;
}

export function seed(value: unknown): number {
  if (value === undefined) return 0;
  if (Number.isSafeInteger(value)) return value as number;
  return invalid("seed", "a whole number of less than 2^53 in size", value);
}

export function flag(value: unknown, field: string): boolean {
  if (value === undefined || typeof value === "boolean") return value === true;
  return invalid(field, "true or false", value);
}

/** The position of `value` among `names`. */
export function choice(
  value: unknown,
  names: readonly string[],
  parent: string,
  key?: string | number,
): number {
  const index = names.indexOf(value as string);
  if (index >= 0) return index;
  return invalid(path(parent, key), `one of "${names.join('", "')}"`, value);
}
