import { roughValue } from "../cells/numbers.ts";
import { ambiguous } from "../errors.ts";
import { best, type Field, listNames } from "../layout/fields.ts";
import { mentions } from "../layout/names.ts";
import { NOT_TAKINGS } from "../layout/vocabulary.ts";
import type { Reading } from "../types.ts";
import { findProducts, runsDown } from "./arithmetic.ts";
import { type Naming, optionsFor, optionsForColumns } from "./naming.ts";
import { columnReading, type Setting } from "./setting.ts";
import { countsUp, holdsMoney, isFlag, isWhole, marksSales, varietyOf } from "./traits.ts";

/** A number that repeats its product's commonest more often than this is the product's own. */
const STEADY = 0.7;

/** Where count × price = amount, sets the last two aside and returns the first. */
export function findPricedCount({ body, evidence }: Setting): Field | undefined {
  const numbers = body.fields.filter(
    ({ kind, use }) => kind === "number" && (!use || use === "quantity" || use === "price"),
  );
  const names = body.fields.filter(({ kind, meaning }) => kind === "text" || meaning === "product");
  const scores = new Map<Field, number>();
  // Of the two factors the price is the one that goes with the product, and the count the whole one.
  const likenessToCount = (field: Field) => {
    const { use, meaning } = field;
    if (use || meaning === "quantity" || meaning === "price")
      return (use ?? meaning) === "quantity" ? 9 : -9;
    const steadiness = () =>
      [[], ...names.slice(0, 8).map((name) => [name])].map(
        (keys) => evidence.steadiness(keys, evidence.numbers(field)) || 0,
      );
    const ones = field.sample.filter((cell) => roughValue(cell) === 1).length / field.sample.length;
    const score =
      scores.get(field) ??
      Number(isWhole(field)) - Number(holdsMoney(field)) + 2 * ones - 3 * Math.max(...steadiness());
    scores.set(field, score);
    return score;
  };
  const found = findProducts(evidence, numbers).filter(
    ({ count, price, amount }) =>
      likenessToCount(count) > likenessToCount(price) + 0.5 &&
      ["unknown", "quantity", "amount"].includes(count.meaning) &&
      ["unknown", "price", "money", "amount"].includes(price.meaning) &&
      !amount.use &&
      amount.meaning !== "quantity" &&
      price.sample.some((cell) => roughValue(cell) >= 1 || price.meaning === "price"),
  );
  const sale = best(
    found,
    ({ count, price }) => likenessToCount(count) - Number(mentions(price.label, NOT_TAKINGS)),
  );
  if (!sale) return undefined;
  for (const { amount, count } of found) if (count === sale.count) amount.use = "derived";
  const isOpen = body.options.price === undefined && !mentions(sale.price.label, NOT_TAKINGS);
  sale.price.use ??= isOpen ? "price" : "other";
  return sale.count;
}

/** Beside a quantity in boxes or pieces may stand the same quantity all in pieces. */
export function inBaseUnit({ body, evidence }: Setting, { parts, unit }: Naming, quantity: Field) {
  if (!unit || quantity.given) return undefined;
  const counts = evidence.numbers(quantity);
  const base = body.free.find((field) => {
    if (field.kind !== "number" || !["unknown", "quantity", "stock"].includes(field.meaning))
      return false;
    const ratios = evidence
      .numbers(field)
      .map((value, at) => +(value / (counts[at] as number)).toPrecision(6));
    const hasOne = ratios.includes(1) && ratios.some((ratio) => ratio > 0 && ratio !== 1);
    return hasOne && !holdsMoney(field) && evidence.steadiness([...parts, unit], ratios) === 1;
  });
  if (base) {
    body.report.note(
      `${listNames([quantity])} mixes units, so ${listNames([base])}, which has one, was read.`,
    );
  }
  return base;
}

function ask(setting: Setting, naming: Naming, fields: Field[], extra: Reading[]): never {
  // The option `quantity` alone would add up what the naming keeps apart.
  const isPlain =
    naming.parts.length === 1 &&
    naming.parts[0]?.meaning !== "store" &&
    !naming.code &&
    !naming.unit;
  const kept = isPlain && naming.parts[0]?.kind === "text" ? {} : optionsFor(setting, naming);
  const readings = fields
    .slice(0, 8)
    .map((field) => columnReading({ quantity: field.name }, [field], "sold"));
  throw ambiguous(
    "quantity",
    "Which column says how many were sold?",
    [...readings, ...extra].map((reading) =>
      "quantity" in reading.options
        ? { ...reading, options: { ...kept, ...reading.options } }
        : reading,
    ),
  );
}

const COUNT_ROWS: Reading = {
  options: { quantity: null },
  label: "None: each row is one item",
  examples: [],
};

/** With a row for each sale: one column of quantities, or none if rows are to be counted. */
export function chooseQuantity(setting: Setting, naming: Naming, priced?: Field): Field[] {
  const { body, evidence, isDated } = setting;
  const { free, options } = body;
  const { parts } = naming;
  // A column called "Quantity" that holds no numbers is an error, and no reason to count rows.
  const named = free.filter(
    ({ meaning, kind, rank, fill }) =>
      meaning === "quantity" && (kind === "number" || rank === 5 || (kind === "empty" && fill > 0)),
  );
  const top = best(named, ({ rank, kind }) => rank + (kind === "number" ? 9 : 0));
  if (top) {
    const differs = (field: Field) => field.sample.join() !== top.sample.join();
    const rivals = named.filter(
      (field) => field.rank === top.rank && field.kind === "number" && differs(field),
    );
    if (priced && (rivals.includes(priced) || priced === top || top.rank === 1)) return [priced];
    return rivals.length > 0 ? ask(setting, naming, [top, ...rivals], []) : [top];
  }
  if (priced) return [priced];

  const isLog = isDated && evidence.count("period", ...parts) < evidence.rows.length;
  const numbers = free.filter(({ kind }) => kind === "number");
  const isSteady = (field: Field) =>
    evidence.rows.length > evidence.count(...parts) + 2 &&
    evidence.steadiness(parts, evidence.numbers(field)) > STEADY;
  const plain = numbers.filter(
    (field) =>
      (field.meaning === "amount" || field.meaning === "unknown") &&
      !(field.meaning === "unknown" && (isLog || numbers.length > 1) && countsUp(body, field)),
  );
  // With one row a day, sales are neither a flag, nor the product's own number, nor its stock.
  const lively = plain.filter(
    (field) =>
      isLog ||
      !(
        isFlag(field) ||
        (varietyOf(field) <= evidence.count(...parts) &&
          evidence.steadiness(parts, evidence.numbers(field)) === 1) ||
        (plain.length < 9 && plain.some((sold) => runsDown(evidence, parts, field, sold)))
      ),
  );
  const likely = lively.length > 0 ? lively : plain;
  const counts = likely.filter((field) => !holdsMoney(field));
  const sums = numbers.filter(({ meaning }) => meaning === "total" || meaning === "money");
  const isPriced =
    numbers.some(({ meaning }) => meaning === "price") || body.used("price").length > 0;
  const [candidates = []] = [counts, likely, sums].filter((group) => group.length > 0);
  const [only] = candidates;
  if (!only) return [];
  if (candidates === counts && counts.length === 1) {
    // In a till's log a number may as well be a price or a table's, unless many of them are 1.
    const ones = only.sample.filter((cell) => roughValue(cell) === 1);
    const isUnnamed = only.meaning === "unknown" && only.label !== "" && isWhole(only);
    const isDoubtful =
      isLog &&
      4 * ones.length < only.sample.length &&
      ((isUnnamed && free.some(marksSales)) || isSteady(only));
    return isDoubtful ? ask(setting, naming, counts, [COUNT_ROWS]) : [only];
  }
  const mayCount = isLog || isPriced || (candidates !== counts && isSteady(only));
  if (candidates.length === 1 && !mayCount) return [only];
  const extra = mayCount ? [COUNT_ROWS] : [];
  if (candidates === counts && options.product === undefined && !options.layout) {
    if (!isLog && setting.periodsRepeat && evidence.count(...parts) <= evidence.rows.length / 2) {
      const label = `All, kept apart by ${listNames(parts)}`;
      extra.push({ options: optionsForColumns(setting, parts), label, examples: [] });
    }
    if (!parts.some(({ given }) => given))
      extra.push({ options: { product: null }, label: "All: each is a product", examples: [] });
  }
  return ask(setting, naming, candidates, extra);
}
