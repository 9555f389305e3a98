import { unreadable } from "../errors.ts";
import { best, type Field } from "../layout/fields.ts";
import { quote } from "../report.ts";
import type { Setting } from "./setting.ts";
import { marksSales, namesThings, varietyOf } from "./traits.ts";

/** The column that is best named as the products': a name before a code, text before numbers. */
export function namedProduct(fields: Field[]): Field | undefined {
  const named = fields.filter(
    ({ meaning, kind, rank }) =>
      meaning === "product" && (kind === "text" || (kind !== "empty" && rank !== 3)),
  );
  return best(named, ({ rank, kind, fill }) => rank + (kind === "text" ? 4 : 0) + 6 * fill);
}

/** The columns that foretell the price far better than chance does, and about as well as any. */
function settingThePrice({ body, evidence }: Setting, texts: Field[]): Field[] {
  const price =
    body.used("price")[0] ??
    body.free.find(
      ({ meaning, kind, rank }) => meaning === "price" && kind === "number" && rank > 0,
    );
  if (!price) return [];
  const prices = evidence.numbers(price);
  const scores = texts.map((field) =>
    2 * evidence.count(field) > evidence.rows.length
      ? 0
      : evidence.steadiness([field], prices) || 0,
  );
  const least = Math.max(evidence.steadiness([], prices) + 0.25, Math.max(...scores) - 0.05);
  return texts.filter((_, index) => (scores[index] as number) >= least);
}

/** Leaves out customers, who stay the same all through a receipt, and groups of products. */
function finest({ body, evidence }: Setting, texts: Field[]): Field[] {
  const receipts = body.fields.filter(marksSales);
  const isOfReceipt = (field: Field) =>
    receipts.some(
      (receipt) =>
        evidence.splits(["period", receipt], field) === 0 &&
        texts.some((other) => evidence.splits(["period", receipt], other) > 2),
    );
  const isGroup = (field: Field, others: Field[]) =>
    others.some(
      (other) =>
        evidence.count(other) > evidence.count(field) &&
        3 * evidence.count(other) <= evidence.rows.length &&
        evidence.splits([other], field) === 0,
    );
  const ofLines = texts.filter((field) => !isOfReceipt(field));
  const kept = ofLines.filter((field) => !isGroup(field, ofLines));
  return kept.length > 0 ? kept : texts;
}

/** The columns that may name the products. `undefined` among them: perhaps none does. */
export function productCandidates(setting: Setting): (Field | undefined)[] {
  const { body, isDated, periodsRepeat } = setting;
  const { options, free } = body;
  const numbers = free.filter(({ kind, meaning }) => kind === "number" && meaning === "unknown");
  const hasQuantity =
    options.quantity !== undefined ||
    free.some(({ meaning, rank }) => meaning === "amount" || (meaning === "quantity" && rank > 1));
  const insists = options.layout === "rows" || options.quantity === null;
  // With one row a day and a column of its own for each product, any text is a remark.
  const looksWide = !insists && !periodsRepeat && !hasQuantity;
  const texts = free
    .filter((field) => field.meaning === "unknown" && namesThings(field))
    .slice(0, 8);

  const named = namedProduct(free);
  if (named) {
    const isWeak = named.kind === "number" || named.rank < 5;
    const neverRepeats =
      isDated && named.sample.length > 7 && varietyOf(named) === named.sample.length;
    const isRemark = named.rank < 5 && !periodsRepeat && (named.fill < 0.8 || neverRepeats);
    const standsAlone =
      free.length === 1 &&
      named.kind === "number" &&
      !periodsRepeat &&
      body.used("quantity").length === 0;
    const isAmongProducts = looksWide && isWeak && numbers.length > (named.kind === "text" ? 1 : 0);
    // A bare "Name" may be the customer's.
    const rivals = named.rank === 3 ? settingThePrice(setting, [named, ...texts]) : [];
    if (rivals.length > 0 && !rivals.includes(named)) return rivals;
    if (insists || !(isRemark || standsAlone || isAmongProducts)) return [named];
  }

  const priced = settingThePrice(setting, texts);
  if (priced.length > 0) return priced;
  const varying = texts.filter((field) => varietyOf(field) > 1);
  const candidates =
    varying.length > 1 ? finest(setting, varying) : varying.length > 0 ? varying : texts;
  const [first] = candidates;
  if (!first) {
    // Failing a product, categories or codes are what tells one day's rows apart.
    const isKey = (field: Field) =>
      field.rank > 0 &&
      (field.kind === "number"
        ? field.meaning === "category" &&
          periodsRepeat &&
          2 * varietyOf(field) <= field.sample.length &&
          free.some((other) => other !== field && other.kind === "number")
        : ["category", "code"].includes(field.meaning) && namesThings(field));
    return [(periodsRepeat || !isDated) && numbers.length < 2 ? free.find(isKey) : undefined];
  }
  if (looksWide && isDated && (numbers.length > 1 || (numbers.length === 1 && first.label))) {
    return [undefined];
  }
  const isSure = insists || periodsRepeat || !first.label || varying.length === 0 || !isDated;
  if (candidates.length === 1 && isSure) return [first];
  return periodsRepeat || insists ? candidates : [...candidates, undefined];
}

const TIMES = /^\d+ ?[x×] ?(?=\p{L})| [x×] ?\d+$/iu;

/** A till's list of payments has a whole basket in each row: `2 x Pie, Soup`. */
export function refuseBaskets({ evidence }: Setting, product: Field): void {
  const texts = evidence.texts(product);
  const itemsOf = (text: string) =>
    text.split(/[,;+|\n]/).map((item) => item.trim().replace(TIMES, ""));
  const alone = new Set(texts.map(itemsOf).flatMap((items) => (items.length === 1 ? items : [])));
  const isBasket = (text: string) => {
    const items = itemsOf(text);
    const isCounted = text.split(/[,;+|\n] ?/).some((item) => TIMES.test(item));
    return items.length > 1 && (isCounted || items.every((item) => alone.has(item)));
  };
  const baskets = texts.filter(isBasket);
  if (new Set(baskets).size < 2 || baskets.length < 0.1 * texts.length) return;
  throw unreadable(
    `Each row is a whole basket, such as ${quote(baskets[0] as string)} in ${quote(product.name)}. Export the item sales instead, with a row for each item sold.`,
  );
}
