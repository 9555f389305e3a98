import { parseNumber } from "../cells/numbers.ts";
import { fold } from "../cells/words.ts";
import { type Field, means } from "../layout/fields.ts";
import { ALSO_GOODS } from "../layout/vocabulary.ts";
import { findGrandTotal, findSums } from "./arithmetic.ts";
import { subjectOf } from "./companions.ts";
import type { Evidence } from "./evidence.ts";
import { countsUp, holdsPeriods, holdsReturns, namesQuantity } from "./traits.ts";

// Which columns are products, where each product has a column of its own.

/** A column whose name says nothing is a sum if it is one in this many different rows. */
const LEAST_SUMS = 3;

/** `Bread waste` is no product where there is also a `Bread`, or a `Bread sold`. */
function besideTheirSales(fields: Field[]): Set<Field> {
  const isAside = ({ topics }: Field) =>
    topics.some((topic) => /^(stock|flow|money|price|promotion)$/.test(topic ?? ""));
  const isAmount = ({ topics }: Field) => topics.includes("amount");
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
function candidates({ body, periodsRepeat }: Evidence, numbers: Field[]): Field[] {
  const hasHeader = body.heading.header !== undefined;
  const hasQuantity = numbers.filter(means("quantity")).some(namesQuantity);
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

/** Those that are the sum of their neighbours on either side. */
export function sumsAmong(evidence: Evidence, fields: Field[]): Set<Field> {
  const leastRows = (field: Field) => {
    const { meaning, label } = field;
    const isUnnamed = label === "" && evidence.body.heading.header !== undefined;
    const isHinted =
      isUnnamed || meaning !== "unknown" || /tot|sum|gesamt|^all\b/.test(fold(label));
    return isHinted && (field === fields[0] || field === fields.at(-1)) ? 1 : LEAST_SUMS;
  };
  const sums = [fields, fields.toReversed()].map((row) => [...findSums(evidence, row, leastRows)]);
  return new Set([...sums.flat(), ...findGrandTotal(evidence, fields)]);
}

/** On an order sheet each row is one order, which fills in one or more of the products' columns. */
export function isOrderSheet(evidence: Evidence): boolean {
  const sparse = evidence.body.numbers
    .filter(means("unknown", "quantity"))
    .filter(({ fill }) => fill < 0.9);
  const filled = evidence.rows.map((row) => sparse.filter(({ cells }) => cells.code(row)).length);
  const share = (least: number) => filled.filter((count) => count >= least).length / filled.length;
  return evidence.periodsRepeat && share(1) > 0.9 && share(2) > 0.05 && share(sparse.length) < 0.5;
}

/** The columns that are products. */
export function productColumns(evidence: Evidence): Field[] {
  const { numbers } = evidence.body;
  const all = withoutSigned(candidates(evidence, numbers));
  const sums = sumsAmong(evidence, all);
  // No product is in every order, and never just once: that is a customer's number or a bill.
  const isOfOrders = isOrderSheet(evidence);
  const products = all.filter(
    ({ fill, sample }) => !isOfOrders || fill < 0.95 || sample.some((cell) => Number(cell) === 1),
  );
  for (const sum of sums) sum.use = "derived";
  const rest = products.filter((field) => !sums.has(field));
  return rest.some(({ kind }) => kind === "number") ? rest : [];
}

/** In a table with nothing like sales: totals, else money, else any other numbers. */
export function fallbackColumns({ body, periodsRepeat }: Evidence, setAside: Field[]): Field[] {
  const aside = new Set(setAside);
  const numbers = body.fields.filter(
    (field) => field.kind === "number" && (!field.use || aside.has(field)),
  );
  const sums = [numbers.filter(means("total")), numbers.filter(means("money", "price"))];
  const others = [
    numbers.filter((field) => !holdsPeriods(field) && !means("code", "time", "category")(field)),
    numbers.filter((field) => numbers.length === 1 || !holdsPeriods(field)),
  ];
  return [...sums, ...(periodsRepeat ? [] : others)].find((group) => group.length > 0) ?? [];
}
