import { roughValue } from "../cells/numbers.ts";
import { ambiguous } from "../errors.ts";
import { best, type Field } from "./fields.ts";
import { columnReading, type Setting } from "./setting.ts";
import { countsUp, followsProduct, holdsMoney, rowsPerKey } from "./traits.ts";

function askQuantity(candidates: Field[], canCount: boolean, mayBeProducts = false): never {
  const readings = candidates
    .slice(0, 8)
    .map((field) => columnReading({ quantity: field.name }, field));
  if (canCount) {
    readings.push({
      options: { quantity: null },
      label: "None: each row is one item",
      examples: [],
    });
  }
  if (mayBeProducts) {
    readings.push({ options: { product: null }, label: "All: each is a product", examples: [] });
  }
  throw ambiguous("quantity", "Which column says how many were sold?", readings);
}

/** In a till's log a number may as well be a price or a table's, unless many of them are 1. */
function isDoubtful({ body, free }: Setting, product: Field, field: Field): boolean {
  const ones = field.sample.filter((cell) => roughValue(cell) === 1);
  if (4 * ones.length >= field.sample.length) return false;
  const hasReceipts = free.some(
    ({ meaning, rank }) => meaning === "time" || (meaning === "code" && rank === 0),
  );
  const isUnnamed = field.meaning === "unknown" && field.label !== "";
  const isWhole = field.sample.every((cell) => Number.isInteger(roughValue(cell)));
  return (isUnnamed && hasReceipts && isWhole) || followsProduct(body, field, product);
}

/** With a row for each sale: one column of quantities, or none if rows are to be counted. */
export function chooseQuantity(setting: Setting, product: Field): Field[] {
  const { body, free, dating } = setting;
  const others = free.filter((field) => field !== product);
  // A column called "Quantity" that holds no numbers is an error, and no reason to count rows.
  const named = others.filter(
    ({ meaning, kind, rank }) => meaning === "quantity" && (kind === "number" || rank === 5),
  );
  const top = best(named, ({ rank, kind }) => rank + (kind === "number" ? 9 : 0));
  if (top) {
    const differs = (field: Field) => field.sample.join() !== top.sample.join();
    const rivals = named.filter(
      (field) => field.rank === top.rank && field.kind === "number" && differs(field),
    );
    return rivals.length > 0 ? askQuantity([top, ...rivals], false) : [top];
  }

  const isLog = dating !== undefined && rowsPerKey(body, dating, product) > 1;
  const numbers = others.filter(({ kind }) => kind === "number");
  const plain = numbers.filter(
    (field) =>
      (field.meaning === "amount" || field.meaning === "unknown") &&
      !(field.meaning === "unknown" && (isLog || numbers.length > 1) && countsUp(body, field)),
  );
  const counts = plain.filter((field) => !holdsMoney(field));
  const sums = numbers.filter(({ meaning }) => meaning === "total" || meaning === "money");
  const isPriced = numbers.some(({ meaning }) => meaning === "price");
  const [candidates = []] = [counts, plain, sums].filter((group) => group.length > 0);
  const [only] = candidates;
  if (!only) return [];
  if (candidates === counts && counts.length === 1) {
    return isLog && isDoubtful(setting, product, only) ? askQuantity(counts, true) : [only];
  }
  if (candidates.length === 1 && !isLog && !isPriced) return [only];
  const { product: chosen, layout } = body.options;
  const mayBeProducts = candidates === counts && chosen === undefined && !layout;
  return askQuantity(candidates, isLog || isPriced, mayBeProducts);
}
