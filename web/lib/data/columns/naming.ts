import { ambiguous } from "../errors.ts";
import { best, type Field, listNames } from "../layout/fields.ts";
import { CODE_RANK, topicsOf } from "../layout/names.ts";
import { PACKS, PIECES, SIZES } from "../layout/vocabulary.ts";
import type { Reading } from "../types.ts";
import type { Key } from "./evidence.ts";
import { columnReading, type Setting } from "./setting.ts";
import { holdsWords, isFlag, isWhole, marksSales, namesThings, varietyOf } from "./traits.ts";

// Which columns besides the product's own belong to its name.

/** The columns that tell one product from another. */
export interface Naming {
  /** Their values, joined, are its name. */
  parts: Field[];
  /** Joins the names of one code, and parts the codes of one name. */
  code?: Field;
  /** Parts a product that is counted in units which cannot be converted. */
  unit?: Field;
}

/** On how many occasions a store must tell rows apart before it is worth a question. */
const LEAST_SPLITS = 3;
/** The share of periods in which a product must have a row, for its rows to be regular. */
const REGULAR = { inTable: 0.5, inLog: 0.8 };

export const holdsCodes = ({ meaning, rank }: Field) => meaning === "product" && rank === CODE_RANK;

export function holdsUnits(field: Field): boolean {
  const isNamed = field.meaning === "unit" && field.kind === "text";
  return isNamed || (field.meaning === "unknown" && holdsWords(field, PIECES, PACKS));
}

function holdsVariants(field: Field): boolean {
  const { meaning, kind, label } = field;
  if (meaning === "variant" || holdsWords(field, SIZES)) return true;
  const topics = topicsOf(label);
  if (kind !== "text" || topics.includes("other")) return false;
  // Square calls a variant a price point.
  return topics.includes("variant") || (meaning === "price" && topics.includes("label"));
}

/** Looks at every row, since one product in a thousand may have variants. */
function splitsAProduct({ body }: Setting, { cells, speaker }: Field, variant: Field): boolean {
  const firsts = new Int32Array(cells.variety + 1);
  return body.rows.some((row) => {
    const code = cells.code(speaker?.(row) ?? row);
    firsts[code] ||= variant.cells.code(row) + 1;
    return code !== 0 && firsts[code] !== variant.cells.code(row) + 1;
  });
}

/** By its name, or because its values look like codes and nearly each stands for one product. */
function findCode({ body, evidence }: Setting, main: Field): Field | undefined {
  if (main.kind !== "text" || holdsCodes(main)) return undefined;
  const others = body.free.filter((field) => field !== main && field.kind !== "empty");
  const names = evidence.count(main);
  const mayBeCode = (field: Field) =>
    (field.meaning === "code"
      ? field.rank > 0
      : field.meaning === "unknown" && field.kind === "text") &&
    field.sample.every((cell) => /^\S*\d\S*$/.test(String(cell))) &&
    evidence.count(field) >= Math.max(2, 0.5 * names) &&
    evidence.splits([main], field) === 0;
  // A line's own id is new in each row.
  const recurs = (field: Field) =>
    evidence.count(field) <= Math.max(3 * names, evidence.rows.length / 2);
  const isSku = ({ label }: Field) => Number(topicsOf(label).includes("sku"));
  return (
    best(others.filter(holdsCodes).filter(recurs), isSku) ?? others.filter(mayBeCode).find(recurs)
  );
}

/**
 * The columns that, with `keys`, leave one row for each period, and whose values come round in
 * period after period as a store's or a variant's do. A receipt's or a customer's do not.
 */
function findRegular(setting: Setting, keys: Field[]): Field[] {
  const { body, evidence } = setting;
  const periods = evidence.count("period");
  const surplus = (some: Key[]) => evidence.rows.length - evidence.count("period", ...some);
  if (surplus(keys) < 2) return [];
  const density = (some: Key[]) => evidence.count("period", ...some) / evidence.count(...some);
  const least = body.fields.some(marksSales) ? REGULAR.inLog : REGULAR.inTable;
  const numbers = body.fields.filter(
    ({ kind, use }) => kind === "number" && (!use || use === "quantity"),
  );
  const candidates = body.free.filter(
    (field) =>
      (["unknown", "place"].includes(field.meaning) ||
        (["category", "code", "product"].includes(field.meaning) && field.rank > 0)) &&
      (field.kind === "text"
        ? namesThings(field)
        : field.kind === "number" &&
          isWhole(field) &&
          field !== numbers.at(-1) &&
          (field.meaning !== "unknown" || !isFlag(field))),
  );
  const found: Field[] = [];
  while (surplus([...keys, ...found]) > 0.05 * surplus(keys)) {
    const known = [...keys, ...found];
    const helps = (field: Field) =>
      surplus([...known, field]) < surplus(known) &&
      density([...known, field]) >= Math.max(least * density(known), Math.min(2, periods));
    const next = best(
      candidates.slice(0, 20).filter(helps),
      (field) =>
        (namesThings(field) ? 0.5 : 0) +
        (field.meaning === "unknown" ? 0 : 0.25) -
        surplus([...known, field]),
    );
    if (!next) return [];
    found.push(next);
  }
  return found;
}

/** An id, or values of which each product has its own, name no store. */
function isSurelyAPart({ evidence }: Setting, keys: Field[], field: Field): boolean {
  if (["code", "product"].includes(field.meaning) || /^0\d+$/.test(`${field.sample[0]}`))
    return true;
  if (keys.length === 0) return field.meaning === "category";
  const pairs = evidence.count(...keys, field);
  const isNested = pairs <= 0.7 * evidence.count(...keys) * evidence.count(field);
  const isDense =
    evidence.count("period", ...keys, field) >= REGULAR.inLog * pairs * evidence.count("period");
  return field.kind === "text" && field.meaning !== "place" && isNested && isDense;
}

/** The ways to name the products, given their own columns: one, or two if stores may be added up. */
export function namingsOf(setting: Setting, given: Naming): Naming[] {
  const { body, evidence } = setting;
  const [main] = given.parts;
  const free = body.free.filter((field) => !given.parts.includes(field) && field.kind !== "empty");
  const code = given.code ?? (main && findCode(setting, main));
  const units = given.unit ?? free.find(holdsUnits);
  const unit =
    main && units && (units.given || splitsAProduct(setting, main, units)) ? units : undefined;
  const stores = free
    .filter(({ meaning }) => meaning === "store")
    .sort((a, b) => Number(b.kind === "text") - Number(a.kind === "text"));

  const parts = [...given.parts];
  for (const field of free.filter(holdsVariants)) {
    const isStoreSize = stores.some(
      (store) => field.kind === "number" && !evidence.splits([store], field),
    );
    const isTwin = parts.length > 1 && evidence.count(...parts, field) === evidence.count(...parts);
    if (main && field !== code && !isStoreSize && !isTwin && splitsAProduct(setting, main, field))
      parts.push(field);
  }
  const doubtful: Field[] = [];
  // With the periods across, each row is a whole history, unless a name above it claims it.
  const least =
    evidence.count("period") === 1 && !setting.isDated && !main?.speaker ? 1 : LEAST_SPLITS;
  for (const store of stores.filter((field) => varietyOf(field) > 1)) {
    const recurs = least === 1 || 2 * evidence.count(store) <= evidence.rows.length;
    if (recurs && evidence.splits(["period", ...parts, ...doubtful], store) >= least)
      doubtful.push(store);
  }
  for (const field of findRegular(setting, [
    ...parts,
    ...doubtful,
    ...[code ?? [], unit ?? []].flat(),
  ])) {
    (isSurelyAPart(setting, parts, field) ? parts : doubtful).push(field);
  }
  const together = { parts, code, unit };
  return doubtful.length > 0
    ? [{ ...together, parts: [...parts, ...doubtful] }, together]
    : [together];
}

/** The options that read the products in this way, whatever other options come to stand beside them. */
export function optionsFor({ body }: Setting, { parts, code, unit }: Naming): Reading["options"] {
  const names = parts.map(({ name }) => name);
  const product = names.length > 1 ? names : (names[0] ?? null);
  const kinds = { ...(code && { [code.name]: "product" }), ...(unit && { [unit.name]: "unit" }) };
  return code || unit
    ? { product, kinds: { ...body.options.kinds, ...(kinds as object) } }
    : { product };
}

/** The options for a table with a column for each product, and rows that `parts` tell apart. */
export function optionsForColumns({ body }: Setting, parts: Field[]): Reading["options"] {
  const kinds = Object.fromEntries(parts.map(({ name }) => [name, "product" as const]));
  return { layout: "columns", kinds: { ...body.options.kinds, ...kinds } };
}

/** Asks whether the rows that some columns tell apart are to be added up. */
export function askApart(setting: Setting, [apart, together]: Naming[], isWide = false): never {
  const { parts } = apart as Naming;
  const fields = parts.slice(together?.parts.length);
  const names = listNames(fields);
  const mayBeSold =
    fields.length === parts.length &&
    fields.every(({ meaning, kind }) => meaning === "unknown" && kind === "number");
  const options = isWide ? optionsForColumns(setting, parts) : optionsFor(setting, apart as Naming);
  const question = mayBeSold
    ? `Does ${names} hold product codes, or quantities?`
    : `Rows of the same period differ in ${names}. Should they be kept apart, or added up?`;
  throw ambiguous("product", question, [
    {
      ...columnReading(options, fields, "ordered for separately"),
      label: mayBeSold ? "Product codes" : "Keep them apart",
    },
    {
      ...columnReading(
        optionsFor(setting, together as Naming),
        fields,
        mayBeSold ? "sold" : "part of one order",
      ),
      label: mayBeSold ? "Quantities" : "Add them up",
    },
  ]);
}
