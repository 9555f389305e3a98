import { wordsOf } from "../cells/words.ts";
import { best, type Field, means } from "../layout/fields.ts";
import { givenAs, overriding } from "../layout/given.ts";
import { mentions, topicsOf } from "../layout/names.ts";
import { SOLD_OUT } from "../layout/vocabulary.ts";
import { ratiosOf, runsDown } from "./arithmetic.ts";
import type { Evidence } from "./evidence.ts";
import { holdsMoney, isFlag, isTakings, varietyOf } from "./traits.ts";

/** The columns that go with a column of quantities. */
export interface Companions {
  price?: Field;
  /** Whether `price` holds what a whole row cost. */
  isAmount?: boolean;
  promotion?: Field;
  stock?: Field;
}

const MEASURES = /^(quantity|sold|amount|price|promotion|stock|flow|money|filler)$/;

/** `Bread price` and `PROMO_Bread` are both of bread. */
export function subjectOf({ label }: Field): string {
  const words = wordsOf(label.replace(/(sold|stock).?out|out.of.stock/i, ""));
  return words
    .filter((word) => !topicsOf(word).every((topic) => MEASURES.test(topic ?? "")))
    .join(" ");
}

/** A price stays with its product whatever the quantity, while an amount does so once divided by it. */
function findPrice(evidence: Evidence, parts: Field[], quantity: Field | undefined): Companions {
  const { body } = evidence;
  const rate = (price: Field) => {
    const values = evidence.numbers(price).map((value) => Math.abs(value) || Number.NaN);
    const asPrice = evidence.agreement(parts, values);
    const asAmount = quantity ? evidence.agreement(parts, ratiosOf(evidence, price, quantity)) : 0;
    const isNamed = price.use === "price" || price.meaning === "price";
    const isAmount = asAmount > asPrice + (isNamed ? 0.2 : 0);
    const score = (isAmount ? asAmount - 0.01 : asPrice) + (isNamed ? 1 + price.rank : 0);
    return { price, isAmount, score };
  };
  const [settled] = overriding(body.used("price"));
  if (settled || body.options.price === null) return settled ? rate(settled) : {};
  const isMoney = (field: Field) =>
    means("price", "amount", "money", "total")(field) ||
    (field.meaning === "unknown" && holdsMoney(field));
  const candidates = body.numbers.filter(isMoney).filter(isTakings);
  const found = best(candidates.slice(0, 12).map(rate), ({ score }) => score);
  return found && found.score > 0.4 ? found : {};
}

/** What was left at the end, by its name or because it falls by what was sold. */
function findStock(evidence: Evidence, parts: Field[], quantity: Field | undefined) {
  const { body, periods } = evidence;
  const settled = overriding(body.used("stock"));
  if (settled.length > 0 || body.options.stock === null) return settled[0];
  const isNamed = (field: Field) =>
    (field.meaning === "stock" || field.topics.includes("stock")) &&
    !field.topics.some(
      (topic) => topic === "flow" || topic === "money" || topic === "amount" || topic === "code",
    ) &&
    !/start|begin|initial|min|max|safety|reorder/i.test(field.label);
  // A till may write today's stock beside every sale there ever was.
  const moves = (field: Field) =>
    evidence.splits(parts, field) > 0 || (evidence.count(periods) === 1 && varietyOf(field) > 1);
  const numbers = body.free
    .filter((field) => field.kind === "number" || isFlag(field))
    .slice(0, 20);
  const falls = (field: Field) =>
    quantity !== undefined &&
    (isNamed(field) || field.meaning === "unknown") &&
    runsDown(evidence, parts, field, quantity);
  return numbers.find(falls) ?? numbers.filter(isNamed).findLast(moves);
}

/** For one column of quantities, or none. */
export function findCompanions(evidence: Evidence, parts: Field[], quantity?: Field): Companions {
  const { body } = evidence;
  const { price, isAmount } = findPrice(evidence, parts, quantity);
  if (price) price.use = "price";
  const stock = findStock(evidence, parts, quantity);
  if (stock) stock.use = "stock";
  const [promotion] = overriding(body.used("promotion"));
  return { price, isAmount, stock, promotion };
}

/** Where each product has a column: those named after it, and those that are for all products. */
export function findCompanionsByName({ body }: Evidence, quantities: Field[]): Companions[] {
  const { fields, options } = body;
  const bySubject = new Map(
    quantities.map((field): [string, Companions] => [subjectOf(field), {}]),
  );
  const shared: Companions = {};
  for (const use of ["price", "promotion", "stock"] as const) {
    const isNamed = (field: Field) =>
      !field.use &&
      options[use] === undefined &&
      field.kind === "number" &&
      (use === "price"
        ? field.meaning === use && isTakings(field)
        : field.topics.includes(use) || (use === "stock" && mentions(field.label, SOLD_OUT)));
    const given = givenAs(use, fields, options);
    for (const field of fields.filter((field) => field.use === use || isNamed(field))) {
      const subject = subjectOf(field);
      const isForAll = given.includes(field) || (use === "promotion" && subject === "");
      const owner = (subject !== "" && bySubject.get(subject)) || (isForAll ? shared : undefined);
      if (!owner || owner[use]) continue;
      owner[use] = field;
      field.use = use;
    }
  }
  return quantities.map((field) => ({ ...shared, ...bySubject.get(subjectOf(field)) }));
}

/** Of several promotions for one product the others are drivers, if all products share them. */
export function releaseUnused(evidence: Evidence, companions: Companions[]): void {
  const { body, periods } = evidence;
  const used = new Set(
    companions.flatMap(({ price, promotion, stock }) => [price, promotion, stock]),
  );
  for (const field of body.fields) {
    if (used.has(field) || !["price", "promotion", "stock"].includes(field.use ?? "")) continue;
    const isDriver = field.use === "promotion" && body.options.drivers === undefined;
    field.use = isDriver && evidence.splits([periods], field) === 0 ? "driver" : "other";
  }
}
