import { unreadable } from "../errors.ts";
import { best, type Field, means } from "../layout/fields.ts";
import { quote } from "../report.ts";
import type { Evidence } from "./evidence.ts";
import { isOfReceipt } from "./senses.ts";
import { isOrderSheet } from "./series-columns.ts";
import {
  countsUp,
  holdsMoney,
  looksLikeCodes,
  namesQuantity,
  namesThings,
  varietyOf,
} from "./traits.ts";

/** The column that is best named as the products': a name before a code, text before numbers. */
export function namedProduct(fields: Field[]): Field | undefined {
  const named = fields.filter(
    ({ meaning, kind, rank }) =>
      meaning === "product" && (kind === "text" || (kind !== "empty" && rank !== 3)),
  );
  return best(named, ({ rank, kind, fill }) => rank + (kind === "text" ? 4 : 0) + 6 * fill);
}

/** Keeps those that pass, unless none does. */
function narrow(fields: Field[], passes: (field: Field, all: Field[]) => boolean): Field[] {
  const kept = fields.filter((field) => passes(field, fields));
  return kept.length > 0 ? kept : fields;
}

/** Those with which the price goes. */
function settingThePrice(evidence: Evidence, texts: Field[]): Field[] {
  const { body } = evidence;
  const prices = [...body.used("price"), ...body.numbers.filter(holdsMoney)].slice(0, 6);
  return texts.filter((text) =>
    prices.some((price) => evidence.foretells([text], evidence.numbers(price)) > 0.25),
  );
}

/** Leaves out constants, customers, the codes of names, and groups of products. */
function likeliest(evidence: Evidence, texts: Field[]): Field[] {
  const settles = (key: Field, other: Field) =>
    key !== other && evidence.foretells([key], other) > 0.8;
  const isGroup = (field: Field, other: Field) =>
    settles(other, field) &&
    (evidence.count(other) - evidence.count(field) || field.position - other.position) > 0;
  const tests: Parameters<typeof narrow>[1][] = [
    (field) => varietyOf(field) > 1,
    (field) => !isOfReceipt(evidence, field),
    (field, all) => !looksLikeCodes(field) || !all.some((other) => settles(field, other)),
    (field, all) => !all.some((other) => isGroup(field, other)),
  ];
  return tests.reduce((kept, test) => (kept.length > 1 ? narrow(kept, test) : kept), texts);
}

/** A bare "Name" may be the customer's, and a "Description" or any other text the product's. */
function rivalsOf(evidence: Evidence, name: Field, unnamed: Field[]): Field[] {
  const isName = (field: Field) =>
    field === name ||
    (field.meaning === "product" &&
      field.rank === 3 &&
      namesThings(field) &&
      2 * varietyOf(field) < field.sample.length);
  const rivals = likeliest(evidence, [...evidence.body.free.filter(isName), ...unnamed]);
  const priced = settingThePrice(evidence, rivals).slice(0, 1);
  return (
    [priced, rivals.filter(isName)].find((some) => some.length > 0) ??
    (isOfReceipt(evidence, name) ? rivals : [name])
  );
}

/** Failing a product, categories or codes are what tells one day's rows apart. */
function keyCandidates(evidence: Evidence): (Field | undefined)[] {
  const { body, isDated, periodsRepeat } = evidence;
  const isCounted = body.options.quantity !== undefined;
  const spare = body.fields.filter(
    ({ kind, use }) => kind === "number" && use !== "date" && use !== "quantity",
  );
  const isLong =
    (periodsRepeat || !isDated) &&
    (isCounted ? spare : body.numbers).filter(means("unknown")).length < 2;
  const named = body.free.filter(means("category", "code")).find(namesThings);
  if (named && isLong) return [named];
  const recurs = (field: Field) => periodsRepeat && 2 * varietyOf(field) <= field.sample.length;
  if (!isCounted) return [isLong ? body.numbers.filter(means("category")).find(recurs) : undefined];
  // Given the quantity, only the first of several other numbers is tried.
  const first = spare.find((field) => !countsUp(body, field));
  if (!first || first.use || spare.length < 2 || !means("unknown", "code")(first))
    return [undefined];
  if (periodsRepeat && first.sample.some((cell) => /^0\d+$/.test(`${cell}`))) return [first];
  const isKey = recurs(first) && evidence.surplus(first) === 0;
  return isKey && first.meaning === "unknown" ? [first, undefined] : [isKey ? first : undefined];
}

/** The columns that may name the products. `undefined` among them: perhaps none does. */
export function productCandidates(evidence: Evidence): (Field | undefined)[] {
  const { body, isDated, periodsRepeat } = evidence;
  const { options, free } = body;
  const numbers = body.numbers.filter(means("unknown"));
  const hasQuantity = options.quantity !== undefined || free.some(namesQuantity);
  const insists = options.layout === "rows" || options.quantity === null;
  // With one row a day and a column of its own for each product, any text is a remark.
  const looksWide = !insists && !periodsRepeat && !hasQuantity;
  const unnamed = free.filter(means("unknown")).filter(namesThings).slice(0, 8);
  const texts = likeliest(evidence, unnamed);

  const named = namedProduct(free);
  if (named) {
    const isWeak = named.kind === "number" || named.rank < 5;
    const neverRepeats =
      isDated && named.sample.length > 7 && varietyOf(named) === named.sample.length;
    const isRemark = named.rank < 5 && !periodsRepeat && (named.fill < 0.8 || neverRepeats);
    const standsAlone = free.length + body.used("quantity").length === 1 && !periodsRepeat;
    const isAmongProducts = looksWide && isWeak && numbers.length > (named.kind === "text" ? 1 : 0);
    const isOther = isRemark || isAmongProducts || (standsAlone && named.kind === "number");
    if (insists || !isOther) return named.rank === 3 ? rivalsOf(evidence, named, unnamed) : [named];
  }
  if (!insists && !hasQuantity && isOrderSheet(evidence)) return [undefined];

  const priced = best(settingThePrice(evidence, texts), varietyOf);
  const [first] = texts;
  if (priced && !looksWide) return [priced];
  if (!first) return keyCandidates(evidence);
  if (looksWide && isDated && (numbers.length > 1 || (numbers.length === 1 && first.label))) {
    return [undefined];
  }
  const isSure = !first.label || varietyOf(first) === 1 || !isDated;
  return periodsRepeat || insists || (isSure && texts.length === 1) ? texts : [...texts, undefined];
}

const TIMES = /^\d+ ?[x×*] ?(?=\p{L})| ?[x×*] ?\d+$| \(\d+\)$/iu;

/** A till's list of payments has a whole basket in each row: `2 x Pie, Soup`. */
export function refuseBaskets(evidence: Evidence, product: Field): void {
  const lists = evidence.texts(product).map((text) => text.split(/ ?[,;+|、\n] ?/));
  if (lists.every((items) => items.length === 1)) return;
  const bare = (item: string) => item.replace(TIMES, "");
  const alone = new Set(lists.flatMap((items) => (items.length === 1 ? items.map(bare) : [])));
  const baskets = lists
    .filter((items) => items.length > 1)
    .filter(
      (items) =>
        items.every((item) => TIMES.test(item) || alone.has(item)) ||
        items.some((item) => /^\d+ ?[x×] /.test(item)),
    )
    .map((items) => items.join(", "));
  // Beside a column of quantities, a few such names are those of bundles.
  const least = evidence.body.free.some(means("quantity")) ? 0.4 : 0.1;
  if (new Set(baskets).size < 2 || baskets.length < least * lists.length) return;
  throw unreadable(
    `Each row is a whole basket, such as ${quote(baskets[0] as string)} in ${quote(product.name)}. Export the item sales instead, with a row for each item sold.`,
  );
}
