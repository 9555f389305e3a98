import { invalid, NoDataError } from "../errors.ts";
import { best, type Field, listNames, means } from "../layout/fields.ts";
import { givenAs, overriding } from "../layout/given.ts";
import {
  type Companions,
  findCompanions,
  findCompanionsByName,
  releaseUnused,
} from "./companions.ts";
import { findCircumstances, withoutWeather } from "./drivers.ts";
import type { Evidence } from "./evidence.ts";
import { completeNaming, type Naming } from "./naming.ts";
import { namedProduct, productCandidates, refuseBaskets } from "./product-column.ts";
import { chooseQuantity, findPricedCount, inBaseUnit, measuresOf } from "./quantity-column.ts";
import { askNaming, askSales } from "./questions.ts";
import { findSenses } from "./senses.ts";
import { fallbackColumns, productColumns, sumsAmong } from "./series-columns.ts";
import { findStatus } from "./status.ts";
import {
  holdsCodes,
  holdsUnits,
  isTakings,
  mayBeCode,
  namesQuantity,
  varietyOf,
} from "./traits.ts";

// Gives each column its use. What is surest comes first, and each step chooses among what is left.

export interface Roles {
  naming: Naming;
  /** None where each row is one item. */
  quantities: Field[];
  /** Whether each of `quantities` is a product of its own. */
  isWide: boolean;
  /** One for each of `quantities` if it is wide, and else one. */
  companions: Companions[];
}

/** Puts the product's own column first and stores last, however they were found. A code is no part. */
function arranged(fields: Field[], { code, unit }: Partial<Naming>): Naming {
  const listed = fields.filter(({ given }) => given === "product");
  const isStore = means("store", "place");
  const isCode = (field: Field) => !isStore(field) && (holdsCodes(field) || mayBeCode(field));
  const standing = (field: Field) => (isStore(field) ? 2 : Number(isCode(field)));
  const rest = fields
    .filter((field) => !listed.includes(field))
    .sort((a, b) => standing(a) - standing(b) || a.position - b.position);
  const names = rest.filter((field) => standing(field) === 0 && field.meaning !== "variant");
  const lead =
    listed[0] ??
    namedProduct(rest.filter((field) => !holdsCodes(field) || names.length === 0)) ??
    best(names, varietyOf) ??
    rest[0];
  const own =
    code ?? rest.find((field) => field !== lead && lead?.kind === "text" && isCode(field));
  const parts = [...new Set([...(lead ? [lead] : []), ...listed, ...rest])];
  return { parts: parts.filter((field) => field !== own), code: own, unit };
}

/** `product` and `quantity` say all there is to say, so that with either nothing is added to a name. */
function namingsFor(evidence: Evidence, main?: Field): Naming[] {
  const { body } = evidence;
  const { product, quantity, layout } = body.options;
  const fields = new Set([main ?? [], givenAs("product", body.fields, body.options)].flat());
  const given = arranged([...fields], { unit: body.used("unit")[0] });
  const mayHaveParts = fields.size > 0 || evidence.periodsRepeat || body.free.some(means("store"));
  const isSettled = product !== undefined || quantity !== undefined || layout === "columns";
  if (isSettled || !mayHaveParts) return [given];
  const [naming, doubtful] = completeNaming(evidence, given);
  const apart = [doubtful, ...doubtful.map((field) => [field]), []];
  return apart.map((more) => arranged([...naming.parts, ...more], naming));
}

/** Whether the numbers look like a column for each product, and not like one quantity. */
function looksWide(evidence: Evidence, parts: Field[]): boolean {
  const { numbers, options } = evidence.body;
  if (options.quantity !== undefined || parts.some(means("product"))) return false;
  const sums = sumsAmong(evidence, numbers);
  const rest = numbers.filter((field) => !sums.has(field));
  const named = rest.filter(means("quantity"));
  return !rest.some(namesQuantity) && measuresOf(evidence, parts).length + named.length > 1;
}

/** Asks only where the namings would give different series. */
function chooseNaming(evidence: Evidence, mains: (Field | undefined)[]): Naming {
  const all = mains.flatMap((main) => namingsFor(evidence, main));
  // Two columns that merely happen to agree in a few rows would still give other names.
  const isSame = ({ parts: a }: Naming, { parts: b }: Naming) =>
    [a, b].every((parts) => evidence.count(...parts) === evidence.count(...a, ...b)) &&
    (a[0] === b[0] || a.length > 1 || 2 * evidence.count(...a) < evidence.rows.length);
  const distinct = all.filter((naming) => all.find((other) => isSame(other, naming)) === naming);
  if (distinct.length > 1) askNaming(evidence, distinct, (parts) => looksWide(evidence, parts));
  const naming = distinct[0] as Naming;
  for (const field of [...naming.parts, naming.code]) if (field) field.use = "product";
  if (naming.unit) naming.unit.use = "unit";
  return naming;
}

/** For a table with a row for each product and the periods across. */
export function chooseRolesAcross(
  evidence: Evidence,
  main: Field | undefined,
  periods: Field[],
): Roles {
  const { body } = evidence;
  for (const field of periods) field.use = "quantity";
  if (main) main.use = "product";
  findStatus(body);
  findSenses(evidence);
  const naming = chooseNaming(evidence, [main]);
  const isPrice = (field: Field) => field.meaning === "price" && field.rank > 0 && isTakings(field);
  const named = body.options.price === null ? undefined : body.numbers.find(isPrice);
  const price = overriding(body.used("price"))[0] ?? named;
  if (price) price.use = "price";
  releaseUnused(evidence, [{ price }]);
  // A column has one value for all periods, which can drive nothing.
  for (const field of body.used("driver")) field.use = "other";
  return { naming, quantities: periods, isWide: false, companions: [{ price }] };
}

function mainCandidates(evidence: Evidence): (Field | undefined)[] {
  const { body } = evidence;
  const { product, layout } = body.options;
  if (product && layout === "columns") {
    throw invalid(
      "product",
      'product names a column, but layout "columns" has no column of products.',
    );
  }
  if (product !== undefined || layout === "columns") return [undefined];
  const isPinned = body
    .used("product")
    .some((field) => field.meaning !== "store" && !holdsCodes(field));
  return isPinned
    ? [namedProduct(body.free.filter((field) => !holdsCodes(field)))]
    : productCandidates(evidence);
}

function chooseColumns(evidence: Evidence, setAside: Field[]): Field[] {
  const { body } = evidence;
  const products = withoutWeather(evidence, productColumns(evidence));
  const [sales, ...more] = products.filter(namesQuantity);
  const others = products.filter((field) => field.meaning === "unknown" && field.kind === "number");
  const isOpen = evidence.isDated && body.options.product === undefined && !body.options.drivers;
  if (sales && more.length === 0 && others.length > 0 && isOpen) askSales(evidence, sales, others);
  for (const field of products) field.use = "quantity";
  const chosen = body.used("quantity");
  const columns = chosen.length > 0 ? chosen : fallbackColumns(evidence, setAside);
  if (columns.length > 0 || evidence.periodsRepeat) return columns;
  throw new NoDataError(
    `No column holds quantities. The columns are ${listNames(body.fields)}. A sales file needs numbers, or a date and a row for each item sold.`,
  );
}

/** For a table whose periods run down it. */
export function chooseRoles(evidence: Evidence): Roles {
  const { body } = evidence;
  const { options } = body;
  findStatus(body);
  findSenses(evidence);
  const setAside = findCircumstances(evidence);
  findPricedCount(evidence);
  const naming = chooseNaming(evidence, mainCandidates(evidence));
  const { parts } = naming;
  const [main] = parts;
  if (options.layout === "rows" && !main && options.product !== null) {
    throw invalid(
      "product",
      `layout is "rows", so name the column of products: ${listNames(body.free)}.`,
    );
  }

  let quantities = givenAs("quantity", body.fields, options);
  const isSplitWide =
    options.product === undefined &&
    (quantities.filter(({ given }) => given === "kinds").length > 1
      ? !parts.some(means("product"))
      : parts.every(means("store")) && looksWide(evidence, parts));
  const isWide = !main || options.layout === "columns" || isSplitWide;
  if (!isWide) quantities = overriding(quantities);
  if (options.quantity === undefined && isWide) quantities = chooseColumns(evidence, setAside);
  else if (options.quantity === undefined && main && quantities.length === 0) {
    if (!main.given) refuseBaskets(evidence, main);
    quantities = chooseQuantity(evidence, naming);
  }
  for (const field of quantities) field.use = "quantity";

  const base = quantities[0] && inBaseUnit(evidence, naming, quantities[0]);
  if (base) {
    for (const field of [...quantities, naming.unit as Field]) field.use = "derived";
    base.use = "quantity";
    quantities = [base];
    naming.unit = undefined;
  }
  for (const field of body.free.filter(holdsUnits)) field.use = "unit";
  const companions =
    isWide && quantities.length > 1
      ? findCompanionsByName(evidence, quantities)
      : [findCompanions(evidence, parts, quantities[0])];
  releaseUnused(evidence, companions);
  return { naming, quantities, isWide, companions };
}
