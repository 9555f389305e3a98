import { type Field, means } from "../layout/fields.ts";
import type { Meaning } from "../layout/names.ts";
import { DAYPARTS, PACKS, PAYMENTS, PIECES, SIZES } from "../layout/vocabulary.ts";
import type { Evidence } from "./evidence.ts";
import {
  countsUp,
  holdsTimes,
  holdsWords,
  isWhole,
  looksLikeCodes,
  marksSales,
  namesThings,
} from "./traits.ts";

// Where a column's name says nothing, its values may say what the name would have.

/** Receipt or row numbers: many to a day, and none of them comes back on another. */
function isSerial(evidence: Evidence, field: Field): boolean {
  const { body, periods, periodsRepeat } = evidence;
  if (!periodsRepeat || field.fill < 0.9 || evidence.count(field) <= evidence.count(periods))
    return false;
  const isNew = () =>
    evidence.count(periods) > 2 &&
    evidence.count(field) > 2 * evidence.count(periods) &&
    evidence.recurrence(field) < 1.02;
  if (field.kind !== "number") return looksLikeCodes(field) && isNew();
  const rises = () =>
    evidence
      .numbers(field)
      .map((value, at) => ({ value, period: periods[at] as number }))
      .sort((a, b) => a.value - b.value)
      .every(({ period }, at, all) => period >= (all[at - 1]?.period ?? period));
  return isWhole(field) && (countsUp(body, field) || (isNew() && rises()));
}

/** The only names beside a single quantity are those of the goods, though they be boxes or lunches. */
function meaningOfValues(evidence: Evidence, field: Field, isAlone: boolean): Meaning {
  if (field.kind === "text" && holdsTimes(field)) return "time";
  if (holdsWords(field, PAYMENTS)) return "other";
  if (isAlone) return "unknown";
  if (holdsWords(field, DAYPARTS)) return "other";
  if (holdsWords(field, SIZES)) return "variant";
  if (holdsWords(field, PIECES, PACKS)) return "unit";
  return isSerial(evidence, field) ? "code" : "unknown";
}

export function findSenses(evidence: Evidence): void {
  const { fields, free, numbers } = evidence.body;
  const names = fields.filter(namesThings);
  for (const field of free.filter(means("unknown"))) {
    const isAlone = names.length === 1 && names[0] === field && numbers.length < 2;
    field.meaning = meaningOfValues(evidence, field, isAlone);
  }
}

/**
 * How well a receipt settles a column: 1 for a customer, a table or a way of paying, and far less
 * for what concerns one line. Nothing where no receipt is seen to have several lines.
 */
export function settledByReceipt(evidence: Evidence, field: Field): number | undefined {
  const receipts = evidence.body.fields
    .slice(0, 60)
    .filter((other) => marksSales(other) && evidence.surplus(other) > 3);
  const scores = receipts.map((receipt) => evidence.foretells([evidence.periods, receipt], field));
  return scores.length > 0 ? Math.max(...scores) : undefined;
}

export const isOfReceipt = (evidence: Evidence, field: Field) =>
  (settledByReceipt(evidence, field) ?? 0) > 0.9;
