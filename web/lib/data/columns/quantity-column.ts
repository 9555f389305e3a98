import { roughValue } from "../cells/numbers.ts";
import { best, type Field, listNames, means } from "../layout/fields.ts";
import { findProducts, ratiosOf, runsDown } from "./arithmetic.ts";
import type { Evidence } from "./evidence.ts";
import type { Naming } from "./naming.ts";
import { askQuantity } from "./questions.ts";
import { isOfReceipt } from "./senses.ts";
import { countsUp, holdsMoney, isFlag, isTakings, isWhole, marksSales, shareOf } from "./traits.ts";

/** A number that repeats within its product more often than this may be the product's own. */
const STEADY = 0.6;
/** Columns are compared in pairs only up to this many. */
const MOST_COMPARED = 12;

const shareOfOnes = (field: Field) => shareOf(field, (text) => roughValue(text) === 1);

/** Large numbers that lie close together, as 5013 and 5026 do. */
function areIds({ sample }: Field): boolean {
  const values = sample.map(roughValue);
  return Math.min(...values) > Math.max(100, Math.max(...values) / 2);
}

/** Where count × price = amount, that is as good as their names. */
export function findPricedCount(evidence: Evidence): void {
  const { body } = evidence;
  const numbers = body.fields.filter(
    ({ kind, use }) => kind === "number" && (!use || use === "quantity" || use === "price"),
  );
  const names = body.free.filter(({ kind, meaning }) => kind === "text" || meaning === "product");
  // Of the two factors the price is the one that goes with the product, and the count the whole one.
  const likenessToCount = (field: Field) => {
    const known = field.use ?? field.meaning;
    if (known === "quantity" || known === "price") return known === "quantity" ? 9 : -9;
    const keys = [[], ...names.slice(0, 8).map((name) => [name])];
    const steadiness = Math.max(...keys.map((key) => evidence.agreement(key, field)));
    return (
      Number(isWhole(field)) - Number(holdsMoney(field)) + 2 * shareOfOnes(field) - 3 * steadiness
    );
  };
  const found = findProducts(evidence, numbers).filter(
    ({ count, price, amount }) =>
      means("unknown", "quantity", "amount")(count) &&
      means("unknown", "price", "money", "amount")(price) &&
      !amount.use &&
      amount.meaning !== "quantity" &&
      (price.meaning === "price" || price.sample.some((cell) => roughValue(cell) >= 1)) &&
      likenessToCount(count) > likenessToCount(price) + 0.5,
  );
  const sale = best(found, ({ count, price }) => likenessToCount(count) + Number(isTakings(price)));
  if (!sale) return;
  for (const { amount, count } of found) if (count === sale.count) amount.use = "derived";
  sale.price.use ??= body.options.price === undefined && isTakings(sale.price) ? "price" : "other";
  Object.assign(sale.count, { meaning: "quantity", rank: Math.max(1, sale.count.rank) + 0.5 });
}

/** Beside a quantity in boxes or pieces may stand the same quantity all in pieces. */
export function inBaseUnit(evidence: Evidence, { parts, unit }: Naming, quantity: Field) {
  if (!unit || quantity.given) return undefined;
  const { numbers, report } = evidence.body;
  const base = numbers.filter(means("unknown", "quantity", "stock")).find((field) => {
    const ratios = ratiosOf(evidence, field, quantity);
    const hasOne = ratios.includes(1) && ratios.some((ratio) => ratio > 0 && ratio !== 1);
    return hasOne && !holdsMoney(field) && evidence.agreement([...parts, unit], ratios) === 1;
  });
  if (base)
    report.note(
      `${listNames([quantity])} mixes units, so ${listNames([base])}, which has one, was read.`,
    );
  return base;
}

/** The unnamed numbers that could be sales: no flag, id, price, stock or amount of another column. */
export function measuresOf(evidence: Evidence, parts: Field[]): Field[] {
  const numbers = evidence.body.numbers.filter(means("unknown", "amount"));
  const plain = numbers.filter((field) => !parts.includes(field));
  if (plain.length > MOST_COMPARED) return plain;
  const isOneToADay = evidence.surplus(...parts) === 0;
  const lively = plain.filter(
    (field) =>
      !(isOneToADay && plain.length > 1 && (isFlag(field) || countsUp(evidence.body, field))) &&
      !(isOfReceipt(evidence, field) && shareOfOnes(field) < 0.25) &&
      evidence.foretells(parts, field) < 0.9,
  );
  const follows = (field: Field, sold: Field) => {
    const ratios = ratiosOf(evidence, field, sold);
    const isDearer = !isWhole(field) || ratios.every((ratio) => !(ratio <= 1));
    const isSteady =
      evidence.agreement(parts, ratios) > Math.max(STEADY, evidence.agreement(parts, sold) + 0.15);
    return (
      ((isWhole(sold) || !holdsMoney(sold)) && isDearer && isSteady) ||
      runsDown(evidence, parts, field, sold)
    );
  };
  return lively.filter((field) => !lively.some((sold) => sold !== field && follows(field, sold)));
}

/** With a row for each sale: one column of quantities, or none if rows are to be counted. */
export function chooseQuantity(evidence: Evidence, naming: Naming): Field[] {
  const { body, isDated } = evidence;
  const { free, numbers } = body;
  const { parts } = naming;
  // A column called "Quantity" that holds no numbers is an error, and no reason to count rows.
  const named = free
    .filter(means("quantity"))
    .filter(
      ({ kind, rank, fill }) => kind === "number" || rank === 5 || (kind === "empty" && fill > 0),
    );
  const top = best(named, ({ rank, kind }) => rank + (kind === "number" ? 9 : 0));
  if (top) {
    const isRival = ({ rank, kind, sample }: Field) =>
      rank === top.rank && kind === "number" && sample.join() !== top.sample.join();
    const rivals = named.filter(isRival);
    return rivals.length > 0 ? askQuantity(evidence, naming, [top, ...rivals]) : [top];
  }

  const isLog = isDated && evidence.surplus(...parts) > 0;
  const hasReceipts = body.fields.some(marksSales);
  const measures = measuresOf(evidence, parts);
  const plain = measures.filter((field) => !holdsMoney(field));
  // Takings that are called sales yield only to a count.
  const counts = plain.some(isWhole)
    ? plain
    : measures.filter(
        (field) => plain.includes(field) || (plain.length > 0 && field.meaning === "amount"),
      );
  const isSteady = (field: Field) =>
    evidence.rows.length > evidence.count(...parts) + 2 &&
    evidence.agreement(parts, field) > STEADY;
  const [count] = counts;
  if (count && counts.length === 1) {
    // In a till's log a number may as well be a price or a table's, unless many of them are 1.
    const isUnnamed = count.meaning === "unknown" && count.label !== "" && isWhole(count);
    const isDoubtful =
      isLog &&
      shareOfOnes(count) < 0.25 &&
      ((isUnnamed && (hasReceipts || areIds(count))) || isSteady(count));
    return isDoubtful ? askQuantity(evidence, naming, counts, { mayCount: true }) : counts;
  }
  const isPriced = numbers.some(means("price")) || body.used("price").length > 0;
  if (count)
    return askQuantity(
      evidence,
      naming,
      [...new Set([...counts, ...measures.filter(means("amount"))])],
      { mayCount: isLog || isPriced, mayBeWide: true },
    );

  // No column looks like a count. Takings may stand in for one, but a product's own price may not.
  const isOwn = (field: Field) => evidence.foretells(parts, field) > 0.9;
  const groups = [
    measures,
    numbers.filter(means("unknown", "amount")),
    numbers.filter(means("total", "money")),
  ];
  const others = groups.find((group) => group.length > 0) ?? [];
  const areAside = others.every((field) =>
    isOwn(field) ? holdsMoney(field) : isOfReceipt(evidence, field),
  );
  if (others.length === 0 || (areAside && (isLog || hasReceipts))) return [];
  const mayCount = isLog || isPriced || (others.some(isSteady) && others.some(holdsMoney));
  return others.length > 1 || mayCount
    ? askQuantity(evidence, naming, others, { mayCount })
    : others;
}
