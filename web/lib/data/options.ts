import { DroError } from "../../../wasm/api/error.ts";
import { invalid, unreadable } from "./errors.ts";
import { DELIMITERS } from "./files/delimiter.ts";
import { checkLimit } from "./limits.ts";
import type { ColumnKind, ReadOptions } from "./types.ts";

type Rule = [accepts: (value: unknown) => boolean, expected: string];

const isName = (value: unknown) => typeof value === "string";
const isNameOrNull = (value: unknown) => value === null || isName(value);
const isNameList = (value: unknown): value is string[] =>
  Array.isArray(value) && Array.from(value).every(isName);

function oneOf(...allowed: unknown[]): Rule {
  const shown = allowed.map((value) => JSON.stringify(value));
  return [(value) => allowed.includes(value), shown.join(" or ")];
}

function isEncoding(value: unknown): boolean {
  try {
    return isName(value) && Boolean(new TextDecoder(value));
  } catch {
    return false;
  }
}

function isTimeZone(value: unknown): boolean {
  try {
    return isName(value) && Boolean(new Intl.DateTimeFormat("en", { timeZone: value }));
  } catch {
    return false;
  }
}

const COLUMN: Rule = [isNameOrNull, "a column's name or null"];
const COLUMNS: Rule = [
  (value) => isNameOrNull(value) || (isNameList(value) && value.length > 0),
  "a column's name, a list of names or null",
];
const KIND = oneOf(
  ...(["date", "product", "quantity", "unit", "price", "promotion"] satisfies ColumnKind[]),
  ...(["stock", "driver", "status", "derived", "other"] satisfies ColumnKind[]),
);

const RULES: Record<keyof ReadOptions, Rule> = {
  date: COLUMN,
  product: COLUMNS,
  quantity: COLUMNS,
  drivers: [isNameList, "a list of columns' names"],
  price: COLUMN,
  promotion: COLUMN,
  stock: COLUMN,
  status: COLUMN,
  kinds: [
    (value) => tagOf(value) === "Object" && Object.values(value as object).every(KIND[0]),
    `an object that gives ${KIND[1]} for columns' names`,
  ],
  blanks: oneOf("unknown", "zero"),
  timeZone: [isTimeZone, 'the name of a time zone, such as "Europe/London"'],
  dayStarts: [
    (value) => isName(value) && /^([01]?\d|2[0-3]):[0-5]\d$/.test(value),
    'a time of day, such as "04:00"',
  ],
  sheet: [isName, "a sheet's name"],
  decimal: oneOf(".", ","),
  dateOrder: oneOf("dmy", "mdy", "ymd"),
  missing: oneOf("closed", "zero"),
  layout: oneOf("columns", "rows", "periods-across"),
  header: [
    (value) => value === null || (Number.isInteger(value) && (value as number) >= 1),
    "a row number from 1, or null",
  ],
  delimiter: oneOf(...DELIMITERS, null),
  encoding: [isEncoding, 'the name of an encoding, such as "windows-1250"'],
  onProgress: [(value) => typeof value === "function", "a function"],
};

/** Unlike `instanceof`, this holds for a value made in another frame or context. */
const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  return Object(value) === value ? `this ${tagOf(value)}` : String(value);
}

export function checkOptions(options: unknown): ReadOptions {
  if (tagOf(options) !== "Object") {
    throw invalid("options", `options must be an object, not ${describe(options)}.`);
  }
  const given = Object.entries(options as object);
  for (const [name, value] of given) {
    if (!Object.hasOwn(RULES, name)) {
      const known = Object.keys(RULES).join(", ");
      throw invalid(name, `${name} is not an option of readDemand. Its options are ${known}.`);
    }
    const [accepts, expected] = RULES[name as keyof ReadOptions];
    if (value !== undefined && !accepts(value)) {
      throw invalid(name, `${name} must be ${expected}, not ${describe(value)}.`);
    }
  }
  return Object.fromEntries(given);
}

export async function toBytes(input: unknown): Promise<Uint8Array> {
  if (typeof TextDecoder === "undefined") {
    throw new DroError(
      "UNSUPPORTED",
      'Reading a file needs TextDecoder, which is missing here. In Jest with jsdom, set globalThis.TextDecoder to the one in "node:util".',
    );
  }
  const tag = tagOf(input);
  if (tag === "Blob" || tag === "File") {
    checkLimit("bytes", (input as Blob).size);
    if (!("arrayBuffer" in (input as Blob))) {
      throw new DroError("UNSUPPORTED", "A Blob cannot be read here. Pass its bytes instead.");
    }
    const buffer = await (input as Blob).arrayBuffer().catch((cause) => {
      throw unreadable("The file could not be opened. Choose it again.", cause);
    });
    return new Uint8Array(buffer);
  }
  if (tag !== "ArrayBuffer" && tag !== "Uint8Array" && tag !== "DataView") {
    throw invalid(
      "bytes",
      `bytes must be a file's contents as a Uint8Array, an ArrayBuffer or a Blob, not ${describe(input)}. For text, pass new TextEncoder().encode(text).`,
    );
  }
  const source = input as ArrayBuffer | ArrayBufferView;
  checkLimit("bytes", source.byteLength);
  // A buffer that was transferred to a worker has no length, and cannot be viewed.
  if (source.byteLength === 0) return new Uint8Array();
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}
