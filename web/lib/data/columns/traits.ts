import { parseNumber, roughValue } from "../cells/numbers.ts";
import { fold, wordsOf } from "../cells/words.ts";
import type { Body } from "../layout/body.ts";
import { type Field, means } from "../layout/fields.ts";
import { CODE_RANK, isPeriodLabel, mentions } from "../layout/names.ts";
import { NO, NOT_TAKINGS, YES } from "../layout/vocabulary.ts";
import type { Cell } from "../table.ts";

// What a column's values suggest, for when its name says nothing.

/** The rows looked at where a trait depends on their order. */
const RUN = 2000;
/** A column with more different values than this is no list of choices. */
export const FEW_VALUES = 30;

export function shareOf({ sample }: Field, test: (text: string) => unknown): number {
  return sample.filter((cell) => test(String(cell))).length / sample.length;
}

const most = (field: Field, test: (text: string) => unknown) => shareOf(field, test) > 0.5;

export const holdsCodes = ({ meaning, rank }: Field) => meaning === "product" && rank === CODE_RANK;

/** Such as `RY-1` and `RY-L`. */
export const looksLikeCodes = (field: Field) =>
  field.kind === "text" &&
  shareOf(field, (text) => /^(\S*\d\S*|[A-Z]+[-_][A-Z_-]+)$/.test(text)) > 0.9;

export const withoutUnit = (cell: Cell) => `${cell}`.replace(/(?<=\d) ?\D{1,5}$/, "");

/** Such as `21°C` and `1,2 mm`. */
export const holdsMeasurements = (field: Field) =>
  field.kind === "text" && most(field, (text) => parseNumber(withoutUnit(text)) !== undefined);

/** Such as `007`, or a barcode. Prices that are as long end in zeros. */
export const looksLikeIds = (field: Field) =>
  shareOf(field, (text) => /^0\d+$/.test(text)) > 0 ||
  (shareOf(field, (text) => /^\d{5,}$/.test(text)) === 1 &&
    !most(field, (text) => text.endsWith("0")));

export const mayBeCode = (field: Field) =>
  field.meaning === "code" ? field.rank > 0 : looksLikeCodes(field) || looksLikeIds(field);

export const holdsUnits = ({ meaning, kind }: Field) => meaning === "unit" && kind === "text";

/** Whether its name is that of all the sales, and not of one product's. */
export const namesQuantity = ({ meaning, rank }: Field) =>
  meaning === "amount" || (meaning === "quantity" && rank > 1);

/** Whether a column of money is what the customer pays, and not a cost or a tax. */
export const isTakings = ({ label }: Field) =>
  !mentions(label, NOT_TAKINGS) || /in[ck]l|excl/i.test(label);

/** Weekdays, month names, or labels such as `Week 3`. */
export function holdsPeriods(field: Field): boolean {
  if (["date", "day", "month", "year", "calendar"].includes(field.meaning)) return true;
  const isPeriod = (text: string) => isPeriodLabel(text) || /^(19|20)\d\d$/.test(text);
  const isOpen = field.kind === "text" && !means("code", "product")(field);
  return isOpen && field.sample.map(String).every(isPeriod);
}

/** A currency sign, or the two decimals that prices have. */
export function holdsMoney(field: Field): boolean {
  if (["money", "price"].includes(field.meaning)) return true;
  if (most(field, (text) => !!parseNumber(text)?.money || /\d[.,]\d\d$/.test(text))) {
    return !field.sample.every((cell) => /^-?\d+[.,]00$/.test(String(cell)));
  }
  // A workbook keeps 2.50 as 2.5.
  return (
    field.sample.every((cell) => typeof cell === "number") &&
    most(field, (text) => /\.\d\d?$/.test(text))
  );
}

/** Fractions on both sides of zero, as an asset's returns are and sales are not. */
export function holdsReturns({ sample }: Field): boolean {
  const values = sample.map(roughValue).filter((value) => !Number.isInteger(value));
  return values.some((value) => value < 0) && values.some((value) => value > 0);
}

/** Names or ids, as opposed to measures, times, weekdays, yes and no, or serial numbers. */
export function isLabel(field: Field): boolean {
  const { kind, sample } = field;
  const isNamed = means("category", "code", "product", "place")(field) && field.rank > 0;
  if (kind === "number") return isNamed && isWhole(field);
  const isSerial = sample.length > 20 && varietyOf(field) > 0.9 * sample.length;
  const isOpen = kind === "text" && (isNamed || means("unknown")(field));
  return isOpen && !holdsPeriods(field) && !isFlag(field) && !(isSerial && looksLikeCodes(field));
}

/** Text that could name products, as remarks cannot. */
export const namesThings = (field: Field) =>
  field.kind === "text" && field.fill >= 0.5 && isLabel(field);

/** Row or receipt numbers, which run one way in small steps. `strictly` asks for 1, 2, 3. */
export function countsUp({ rows }: Body, { cells }: Field, strictly = false): boolean {
  const values = Array.from(rows.subarray(0, RUN), (row) => roughValue(cells.at(row)));
  const steps = values.slice(1).map((value, index) => value - (values[index] as number));
  if (strictly) return (values[0] === 0 || values[0] === 1) && steps.every((step) => step === 1);
  const moves = steps.filter(Boolean);
  const ones = Math.max(...[1, -1].map((way) => moves.filter((step) => step === way).length));
  const rises = moves.filter((step) => step > 0).length / moves.length;
  return (rises > 0.9 || rises < 0.1) && ones >= 2 && 2 * ones > moves.length;
}

/** 1 for yes, 0 for no or nothing, and otherwise `undefined`. */
export function flagOf(cell: Cell): 0 | 1 | undefined {
  const word = fold(String(cell)).replace(/[.,]0+$/, "");
  return YES.has(word) || /^[x✓✔]$/.test(word) ? 1 : word === "" || NO.has(word) ? 0 : undefined;
}

export function isFlag({ sample, cells }: Field): boolean {
  if (sample.length === 0 || cells.variety > FEW_VALUES) return false;
  return sample.every((cell) => flagOf(cell) !== undefined);
}

export function isWhole({ sample }: Field): boolean {
  return sample.every((cell) => !(roughValue(cell) % 1));
}

export function varietyOf({ sample }: Field): number {
  return new Set(sample).size;
}

/** Whether text with a few values has mostly words from this list. */
export function holdsWords(field: Field, ...lists: Set<string>[]): boolean {
  if (field.kind !== "text" || field.cells.variety > FEW_VALUES) return false;
  const texts = [...new Set(field.sample)].map((cell) => wordsOf(String(cell)));
  const isListed = (word: string) => lists.some((list) => list.has(word));
  const listed = texts.filter((words) => words.length < 3 && words.some(isListed));
  const bare = listed.filter((words) => words.every(isListed));
  return 3 * listed.length >= 2 * texts.length && bare.length > 0;
}

/** A receipt number, a time of day or a customer: the mark of a table with a row for each sale. */
export function marksSales(field: Field): boolean {
  const { meaning, rank } = field;
  return meaning === "time" || (meaning === "code" && rank === 0) || holdsTimes(field);
}

export function holdsTimes(field: Field): boolean {
  return most(field, (text) => /\d[:h][0-5]\d/.test(text) && !/(?<!\d|:)0?0:00/.test(text));
}
