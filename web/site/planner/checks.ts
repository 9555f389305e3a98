/** Tests of one stored value, which may be anything that JSON holds. */
export type Check = (value: unknown) => boolean;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const isText: Check = (value) => typeof value === "string";

export const oneOf =
  (...choices: unknown[]): Check =>
  (value) =>
    choices.includes(value);

export const isFlag = oneOf(true, false);

export const either =
  (...checks: Check[]): Check =>
  (value) =>
    checks.some((check) => check(value));

export const orNull = (check: Check) => either(check, oneOf(null));

export const optional = (check: Check) => either(check, oneOf(undefined));

export const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);

/** A record with these fields and no others. */
export const shaped =
  (checks: Record<string, Check>): Check =>
  (value) =>
    isRecord(value) &&
    Object.keys(value).every((key) => Object.hasOwn(checks, key)) &&
    Object.entries(checks).every(([key, check]) => check(value[key]));

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Why something stored cannot be used as it stands. */
export type Unreadable = "damaged" | "newer";

export const versionFault = (version: unknown, latest: number): Unreadable =>
  typeof version === "number" && version > latest ? "newer" : "damaged";
