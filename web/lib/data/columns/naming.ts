import { parseNumber } from "../cells/numbers.ts";
import { best, type Field, means } from "../layout/fields.ts";
import type { Evidence } from "./evidence.ts";
import { isOfReceipt, settledByReceipt } from "./senses.ts";
import {
  holdsCodes,
  holdsUnits,
  isFlag,
  isLabel,
  isWhole,
  looksLikeCodes,
  looksLikeIds,
  marksSales,
  mayBeCode,
} from "./traits.ts";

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
/** In what share of its product's periods a variant or a store has a row. */
const RECURS = { sometimes: 0.25, often: 0.5, nearlyAlways: 0.8 };
/** The weight of the signs that makes a column worth a question, and that which needs none. */
const WEIGHT = { doubtful: 1, sure: 1.5 };
/** A log's column with more values than this lists customers, and not stores or variants. */
const SHORT_LIST = 10;
const MOST_COLUMNS = 20;

const holdsFigures = (field: Field) => field.kind === "number" || looksLikeCodes(field);
const namesFirst = (a: Field, b: Field) => Number(holdsFigures(a)) - Number(holdsFigures(b));

/** Looks at every row, since one product in a thousand may have variants. */
function splitsAProduct({ body }: Evidence, { cells, speaker }: Field, variant: Field): boolean {
  const firsts = new Int32Array(cells.variety + 1);
  return body.rows.some((row) => {
    const code = cells.code(speaker?.(row) ?? row);
    firsts[code] ||= variant.cells.code(row) + 1;
    return code !== 0 && firsts[code] !== variant.cells.code(row) + 1;
  });
}

/** By its name, or because its values look like codes and nearly each stands for one product. */
function findCode(evidence: Evidence, parts: Field[]): Field | undefined {
  const [main] = parts;
  if (main?.kind !== "text" || holdsCodes(main)) return undefined;
  const names = evidence.count(...parts);
  // A line's own id is new in each row.
  const recurs = (field: Field) =>
    evidence.count(field) <= Math.max(3 * names, evidence.rows.length / 2);
  const standsForOne = (field: Field) =>
    means("unknown", "code")(field) &&
    mayBeCode(field) &&
    evidence.count(field) >= Math.max(names / 2, field.meaning === "code" ? 1 : 2) &&
    evidence.splits(parts, field) === 0;
  const others = evidence.body.free.filter((field) => !parts.includes(field) && field.fill > 0);
  const isSku = ({ topics }: Field) => Number(topics.includes("sku"));
  return best(others.filter(holdsCodes).filter(recurs), isSku) ?? others.find(standsForOne);
}

/** How often the rows that `field` tells apart come round, against those of `keys` alone. */
const recurring = (evidence: Evidence, keys: Field[], field: Field) =>
  evidence.recurrence(...keys, field) / evidence.recurrence(...keys);

/**
 * The fewest columns that, with `keys`, leave one row for each period, and whose values come round
 * in period after period as a store's or a variant's do. A receipt's or a customer's do not.
 */
function findRegular(evidence: Evidence, keys: Field[], candidates: Field[]): Field[] {
  const { body, periods } = evidence;
  const hasOnePeriod = evidence.count(periods) === 1;
  const surplus = evidence.surplus(...keys);
  if (surplus < (evidence.isDated ? 2 : 1)) return [];
  const isUnique = (some: Field[]) => evidence.surplus(...keys, ...some) <= 0.05 * surplus;
  let found: Field[] = [];
  while (!isUnique(found)) {
    const known = [...keys, ...found];
    const isNumber = (field: Field) =>
      field.kind === "number" && field.meaning === "unknown" && !hasUnits(field);
    const helps = (field: Field) =>
      evidence.splits([periods, ...known], field) > 0 &&
      (hasOnePeriod || evidence.recurrence(...known, field) >= 2) &&
      (!isNumber(field) || 2 * evidence.count(field) <= evidence.rows.length) &&
      recurring(evidence, known, field) >=
        (isNumber(field) || body.fields.some(marksSales) ? RECURS.nearlyAlways : RECURS.often);
    const likeness = (field: Field) =>
      recurring(evidence, known, field) - Number(isNumber(field)) - Number(holdsFigures(field)) / 2;
    const next = best(candidates.filter(helps), likeness);
    if (!next) return [];
    found.push(next);
  }
  for (const field of found.toReversed()) {
    const others = found.filter((other) => other !== field);
    if (isUnique(others)) found = others;
  }
  return found;
}

/** Whether some product lacks a value that it would have had in this many rows, were they unrelated. */
function isNested(evidence: Evidence, parts: Field[], field: Field, expected: number): boolean {
  const [products, values] = [evidence.groups(...parts), evidence.groups(field)];
  const commonest = values.sizes.toSorted((a, b) => b - a);
  const seen = products.sizes.map(() => new Set<number>());
  for (const [at, id] of products.ids.entries()) seen[id]?.add(values.ids[at] as number);
  return products.sizes.some(
    (size, id) => size * (commonest[seen[id]?.size ?? 0] ?? 0) >= expected * evidence.rows.length,
  );
}

/** Whether a price or a code that goes with the product goes far better once `field` is added. */
function sharpens(evidence: Evidence, parts: Field[], field: Field): boolean {
  const attributes = evidence.body.fields.filter((other) => other !== field && holdsFigures(other));
  return attributes.slice(0, MOST_COLUMNS).some((other) => {
    const before = evidence.foretells(parts, other);
    const least = Math.max(0.6, before + 0.03, (1 + before) / 2);
    return before > 0.1 && evidence.foretells([...parts, field], other) >= least;
  });
}

/** The weight of the signs that a column tells variants apart, and not customers or ways of paying. */
function weigh(evidence: Evidence, parts: Field[], field: Field, isRegular: boolean): number {
  const [main] = parts;
  const isSure = means("code", "product")(field) || looksLikeIds(field) || hasUnits(field);
  if (isRegular && (isSure || (!main && field.meaning === "category"))) return WEIGHT.sure;
  const share = recurring(evidence, parts, field);
  const isDense = share >= RECURS.nearlyAlways;
  const isShort = evidence.count(field) <= SHORT_LIST;
  // Where not even the products' column is understood, any short list may be one of stores.
  const mayBeStore = main?.meaning === "unknown" && isDense && isShort;
  const floor = isRegular || mayBeStore ? WEIGHT.doubtful : 0;
  if (!main || share < RECURS.sometimes || isOfReceipt(evidence, field)) return floor;
  if (field.kind === "number" && !isRegular && !isLabel(field) && !hasUnits(field)) return floor;
  const nests = isNested(evidence, parts, field, isRegular && isDense ? 0.1 : 7);
  const signs = [
    [1, isRegular],
    [1, sharpens(evidence, parts, field)],
    [1, looksLikeCodes(field) && evidence.foretells([field], main) > 0.95],
    [0.5, nests],
    [0.5, !isRegular && settledByReceipt(evidence, field) !== undefined],
  ] as const;
  const sum = signs.reduce((sum, [weight, isSeen]) => sum + (isSeen ? weight : 0), 0);
  return Math.max(nests && isShort ? WEIGHT.doubtful : floor, sum);
}

/** Sizes such as `500 g`. */
const hasUnits = ({ sample }: Field) => sample.every((cell) => parseNumber(cell)?.unit);

/** The columns that may tell a product's rows apart, names before codes. */
function labelsBeside(evidence: Evidence, parts: Field[]): Field[] {
  const { body } = evidence;
  const numbers = body.numbers.filter((field) => !isLabel(field) && !marksSales(field));
  const canSpare = numbers.length + body.used("quantity").length > 1;
  const mayBeIds = (field: Field) =>
    numbers.includes(field) &&
    field.meaning === "unknown" &&
    (hasUnits(field) || (isWhole(field) && (canSpare || isOfReceipt(evidence, field)))) &&
    !isFlag(field);
  // A remark is empty now and then, but a variant is so for the products that have none.
  const isFilled = (field: Field) =>
    field.fill >= 0.5 || evidence.foretells(parts, evidence.texts(field).map(Boolean)) > 0.5;
  const open = body.free.slice(0, 3 * MOST_COLUMNS).filter((field) => !parts.includes(field));
  const labels = open.filter((field) => isLabel(field) || mayBeIds(field)).filter(isFilled);
  return labels.slice(0, MOST_COLUMNS).sort(namesFirst);
}

/** Given the products' own columns: their naming, and the columns that may or may not be added up. */
export function completeNaming(evidence: Evidence, given: Naming): [Naming, doubtful: Field[]] {
  const { body, periods } = evidence;
  const parts = [...given.parts];
  const [main] = parts;
  const free = body.free.filter((field) => !parts.includes(field) && field.kind !== "empty");
  const splitsMain = (field: Field) => !!main && splitsAProduct(evidence, main, field);
  const unit = given.unit ?? free.filter(holdsUnits).find(splitsMain);
  const stores = free.filter(means("store")).sort(namesFirst);
  for (const field of free.filter(means("variant"))) {
    const isStoreSize =
      field.kind === "number" && stores.some((store) => !evidence.splits([store], field));
    const isTwin = parts.length > 1 && !evidence.splits(parts, field);
    if (!isStoreSize && !isTwin && splitsMain(field)) parts.push(field);
  }

  const doubtful: Field[] = [];
  const known = () => [...parts, ...doubtful, ...(unit ? [unit] : [])];
  const splits = (field: Field) => evidence.splits([periods, ...known()], field);
  // With the periods across, each row is a whole history, unless a name above it claims it.
  const isAcross = evidence.count(periods) === 1 && !evidence.isDated && !main?.speaker;
  for (const store of stores) {
    const isAlwaysThere = evidence.recurrence(store) === Math.max(2, evidence.count(periods));
    const least = isAcross ? 1 : isAlwaysThere ? 2 : LEAST_SPLITS;
    const recurs = isAcross || 2 * evidence.count(store) <= evidence.rows.length;
    if (recurs && splits(store) >= least) doubtful.push(store);
  }
  const named = given.code ?? findCode(evidence, parts);
  const labels = labelsBeside(evidence, parts).filter((field) => field !== named);
  const regular = findRegular(evidence, known(), [...labels, ...(named ? [named] : [])]);
  for (const field of regular.length > 0 ? regular : labels) {
    const isRegular = regular.includes(field);
    if (field === named || splits(field) < (isRegular ? 1 : LEAST_SPLITS)) continue;
    const weight = weigh(evidence, parts, field, isRegular);
    if (weight >= WEIGHT.doubtful) (weight >= WEIGHT.sure ? parts : doubtful).push(field);
  }
  return [{ parts, code: named ?? findCode(evidence, parts), unit }, doubtful];
}
