import { parseNumber } from "../cells/numbers.ts";
import { fold } from "../cells/words.ts";
import type { Field } from "../layout/fields.ts";
import { topicsOf } from "../layout/names.ts";
import { ALSO_GOODS } from "../layout/vocabulary.ts";
import { findSums } from "./arithmetic.ts";
import { subjectOf } from "./companions.ts";
import type { Setting } from "./setting.ts";
import { countsUp, holdsPeriods, holdsReturns } from "./traits.ts";

// Which columns are products, where each product has a column of its own.

/** A column whose name says nothing is a sum if it is one in this many different rows. */
const LEAST_SUMS = 3;

/** `Bread waste` is no product where there is also a `Bread`, or a `Bread sold`. */
function besideTheirSales(fields: Field[]): Set<Field> {
  const isAside = ({ label }: Field) =>
    topicsOf(label).some((topic) => /^(stock|flow|money|price|promotion)$/.test(topic ?? ""));
  const isAmount = ({ label }: Field) => topicsOf(label).includes("amount");
  const sold = new Set(
    fields.filter((field) => !isAside(field) && !isAmount(field)).map(subjectOf),
  );
  sold.delete("");
  return new Set(
    fields.filter((field) => (isAside(field) || isAmount(field)) && sold.has(subjectOf(field))),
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
function candidates({ body, periodsRepeat }: Setting, numbers: Field[]): Field[] {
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

  return body.free.filter((field) => {
    const { kind, meaning, label } = field;
    if (kind === "empty") return label !== "" && meaning === "unknown" && numbers.length > 0;
    if (kind !== "number" || isIndex(field) || isStray(field) || beside.has(field)) return false;
    const fits =
      meaning === "unknown" || meaning === "quantity" || (meaning === "amount" && !hasQuantity);
    return fits || isGoods(field) || isAsset(field);
  });
}

/** The columns that are products, less those that are the sum of their neighbours on either side. */
export function productColumns(setting: Setting): Field[] {
  const { body, evidence } = setting;
  const numbers = body.free.filter(({ kind }) => kind === "number");
  const products = withoutSigned(candidates(setting, numbers));
  const leastRows = (field: Field) => {
    const { meaning, label } = field;
    const isUnnamed = label === "" && body.heading.header !== undefined;
    const isHinted =
      isUnnamed || meaning !== "unknown" || /tot|sum|gesamt|^all\b/.test(fold(label));
    return isHinted && (field === products[0] || field === products.at(-1)) ? 1 : LEAST_SUMS;
  };
  const sums = new Set(
    [products, products.toReversed()].flatMap((fields) => [
      ...findSums(evidence, fields, leastRows),
    ]),
  );
  for (const sum of sums) sum.use = "derived";
  const rest = products.filter((field) => !sums.has(field));
  return rest.some(({ kind }) => kind === "number") ? rest : [];
}

/** In a table with nothing like sales: totals, else money, else any other numbers. */
export function fallbackColumns({ body, periodsRepeat }: Setting, setAside: Field[]): Field[] {
  const aside = new Set(setAside);
  const numbers = body.fields.filter(
    (field) => field.kind === "number" && (!field.use || aside.has(field)),
  );
  const withMeaning = (...meanings: string[]) =>
    numbers.filter(({ meaning }) => meanings.includes(meaning));
  const sums = [withMeaning("total"), withMeaning("money", "price")];
  const others = [
    numbers.filter(
      (field) => !holdsPeriods(field) && !["code", "time", "category"].includes(field.meaning),
    ),
    numbers.filter((field) => numbers.length === 1 || !holdsPeriods(field)),
  ];
  return [...sums, ...(periodsRepeat ? [] : others)].find((group) => group.length > 0) ?? [];
}
