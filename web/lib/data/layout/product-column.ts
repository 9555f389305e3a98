import { ambiguous } from "../errors.ts";
import { quote } from "../report.ts";
import { best, type Field } from "./fields.ts";
import { columnReading, type Setting } from "./setting.ts";
import { countsUp, namesThings, rowsPerKey } from "./traits.ts";

/** The column that is best named as the products': a name before a code, text before numbers. */
export function namedProduct(fields: Field[]): Field | undefined {
  const named = fields.filter(
    ({ meaning, kind, rank }) =>
      meaning === "product" && (kind === "text" || (kind !== "empty" && rank !== 3)),
  );
  return best(named, ({ rank, kind, fill }) => rank + (kind === "text" ? 4 : 0) + 6 * fill);
}

/** Numbers that repeat from day to day but never within one may be codes, and not a product's sales. */
function codesAmong({ body, free, dating, periodsRepeat }: Setting): Field | undefined {
  const numbers = free.filter(({ kind, meaning }) => kind === "number" && meaning !== "time");
  const [first] = numbers.filter((field) => !countsUp(body, field));
  if (!dating || !periodsRepeat || !first || numbers.length < 2) return undefined;
  if (!["unknown", "code"].includes(first.meaning)) return undefined;
  if (first.sample.some((cell) => /^0\d+$/.test(String(cell)))) return first;
  const repeats = 2 * new Set(first.sample).size <= first.sample.length;
  if (!repeats || rowsPerKey(body, dating, first) > 1) return undefined;
  if (first.meaning === "code") return first;
  const question = `Does ${quote(first.name)} hold product codes, or quantities?`;
  const text = String(first.sample[0]);
  throw ambiguous("product", question, [
    { ...columnReading({ product: first.name }, first), label: "Product codes" },
    { options: { product: null }, label: "Quantities", examples: [{ text, meaning: "sold" }] },
  ]);
}

/** Nothing where each product has a column of its own. */
export function chooseProduct(setting: Setting): Field | undefined {
  const { body, free, dating, periodsRepeat } = setting;
  const { options } = body;
  const numbers = free.filter(({ kind, meaning }) => kind === "number" && meaning === "unknown");
  const hasQuantity =
    options.quantity !== undefined ||
    free.some(({ meaning, rank }) => meaning === "amount" || (meaning === "quantity" && rank > 1));
  const insists = options.layout === "rows" || options.quantity === null;
  // With one row a day and a column of its own for each product, any text is a remark.
  const looksWide = !insists && !periodsRepeat && !hasQuantity;

  const named = namedProduct(free);
  if (named) {
    const isWeak = named.kind === "number" || named.rank < 5;
    const neverRepeats =
      dating && named.sample.length > 7 && new Set(named.sample).size === named.sample.length;
    const isRemark = named.rank < 5 && !periodsRepeat && (named.fill < 0.8 || neverRepeats);
    const standsAlone = free.length === 1 && named.kind === "number" && !periodsRepeat;
    const isAmongProducts = looksWide && isWeak && numbers.length > (named.kind === "text" ? 1 : 0);
    if (insists || !(isRemark || standsAlone || isAmongProducts)) return named;
  }

  const texts = free.filter((field) => field.meaning === "unknown" && namesThings(field));
  const varying = texts.filter(({ sample }) => new Set(sample).size > 1);
  const candidates = varying.length > 0 ? varying : texts;
  const [first] = candidates;
  if (!first) {
    // Failing a product, categories or codes are what tells one day's rows apart.
    const key = free.find(
      (field) =>
        ["category", "code"].includes(field.meaning) && field.rank > 0 && namesThings(field),
    );
    const isKey = key && (periodsRepeat || !dating) && numbers.length < 2;
    return isKey ? key : codesAmong(setting);
  }
  if (looksWide && dating && (numbers.length > 1 || (numbers.length === 1 && first.label))) {
    return undefined;
  }
  const isSure = insists || periodsRepeat || !first.label || varying.length === 0 || !dating;
  if (candidates.length === 1 && isSure) return first;
  const readings = candidates
    .slice(0, 8)
    .map((field) => columnReading({ product: field.name }, field));
  if (!periodsRepeat && !insists) {
    readings.push({
      options: { product: null },
      label: "None: it is all one product",
      examples: [],
    });
  }
  throw ambiguous("product", "Which column names the products?", readings);
}
