import { parseNumber } from "../cells/numbers.ts";
import { fold } from "../cells/words.ts";
import { NoDataError } from "../errors.ts";
import { type Field, listNames } from "./fields.ts";
import { splitMeasure } from "./names.ts";
import type { Setting } from "./setting.ts";
import { countsUp, holdsPeriods, holdsReturns, isSumOf } from "./traits.ts";
import { ALSO_GOODS } from "./vocabulary.ts";

// Which columns are products, where each product has a column of its own.

/** `Bread waste` is no product where there is also a `Bread sold`. */
function besideTheirSales(fields: Field[]): Set<Field> {
  const measures = fields.map(({ label }) => splitMeasure(label));
  const sold = new Set(
    measures.filter((measure) => measure?.meaning === "quantity").map((measure) => measure?.rest),
  );
  return new Set(
    fields.filter((_, index) => {
      const measure = measures[index];
      return measure && measure.meaning !== "quantity" && sold.has(measure.rest);
    }),
  );
}

/** Sums of money and shares are no products where plain numbers stand beside them. */
function withoutSigned(fields: Field[]): Field[] {
  const isSigned = (cell: string | number) => {
    const number = parseNumber(cell);
    return number?.money || number?.unit === "%";
  };
  const plain = fields.filter(({ sample }) => sample.length === 0 || !sample.every(isSigned));
  return plain.some(({ kind }) => kind === "number") ? plain : fields;
}

/** The columns whose names and values allow them to be products. */
function candidates({ body, free, periodsRepeat }: Setting, numbers: Field[]): Field[] {
  const hasHeader = body.heading.header !== undefined;
  const hasQuantity = numbers.some(({ meaning, rank }) => meaning === "quantity" && rank > 1);
  const unnamed = numbers.filter(({ meaning }) => meaning === "unknown");
  const areReturns = unnamed.length > 1 && 2 * unnamed.filter(holdsReturns).length > unnamed.length;
  const beside = besideTheirSales(numbers);

  const isIndex = (field: Field) =>
    field === body.fields[0] &&
    field.meaning === "unknown" &&
    numbers.length > 1 &&
    body.rows.length >= (field.label === "" ? 3 : 10) &&
    countsUp(body, field, true);
  const isStray = ({ label, fill }: Field) => label === "" && hasHeader && fill < 0.5;
  const isGoods = (field: Field) =>
    !periodsRepeat &&
    unnamed.length > 0 &&
    ALSO_GOODS.has(fold(field.label)) &&
    !countsUp(body, field);
  // Among returns, COST and NET are shares.
  const isAsset = (field: Field) =>
    areReturns && holdsReturns(field) && !["total", "average"].includes(field.meaning);

  return free.filter((field) => {
    const { kind, meaning, label } = field;
    if (kind === "empty") return label !== "" && meaning === "unknown" && numbers.length > 0;
    if (kind !== "number" || isIndex(field) || isStray(field) || beside.has(field)) return false;
    const fits =
      meaning === "unknown" || meaning === "quantity" || (meaning === "amount" && !hasQuantity);
    return fits || isGoods(field) || isAsset(field);
  });
}

/** The first of these groups that is not empty: products, totals, money, any other numbers. */
export function chooseColumns(setting: Setting): Field[] {
  const { body, free, dating, periodsRepeat } = setting;
  const numbers = free.filter(({ kind }) => kind === "number");
  const withMeaning = (...meanings: string[]) =>
    numbers.filter(({ meaning }) => meanings.includes(meaning));
  const products = withoutSigned(candidates(setting, numbers));
  const withoutSums = products.filter((field, index) => {
    if (index !== 0 && index !== products.length - 1) return true;
    const mayBeTotal =
      field.meaning !== "unknown" || /tot|sum|gesamt|^all\b/.test(fold(field.label));
    const isUnnamed = field.label === "" && body.heading.header !== undefined;
    return !((mayBeTotal || isUnnamed) && isSumOf(body, field, products));
  });
  const groups = [
    withoutSums.some(({ kind }) => kind === "number") ? withoutSums : [],
    withMeaning("total"),
    withMeaning("money", "price"),
    dating && periodsRepeat
      ? []
      : withMeaning("product", "derived", "stock", "conditions", "average", "other"),
  ];
  const [chosen] = groups.filter((group) => group.length > 0);
  if (chosen) return chosen;
  if (dating && periodsRepeat) return [];
  const last = numbers.filter((field) => numbers.length === 1 || !holdsPeriods(field));
  if (last.length > 0) return last;
  throw new NoDataError(
    `No column holds quantities. The columns are ${listNames(body.fields)}. A sales file needs numbers, or a date and a row for each item sold.`,
  );
}
