import { ambiguous, invalid, NoDataError } from "../errors.ts";
import { type Field, listNames } from "../layout/fields.ts";
import { givenAs, overriding } from "../layout/given.ts";
import {
  type Companions,
  findCompanions,
  findCompanionsByName,
  isTakings,
  releaseUnused,
} from "./companions.ts";
import { findCircumstances } from "./drivers.ts";
import { askApart, holdsCodes, holdsUnits, type Naming, namingsOf, optionsFor } from "./naming.ts";
import { namedProduct, productCandidates, refuseBaskets } from "./product-column.ts";
import { chooseQuantity, findPricedCount, inBaseUnit } from "./quantity-column.ts";
import { fallbackColumns, productColumns } from "./series-columns.ts";
import { columnReading, type Setting } from "./setting.ts";
import { findStatus } from "./status.ts";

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

/** What the options say of the products' names. A code in `kinds` goes with a name, and is not in it. */
function givenNaming({ body }: Setting, main?: Field): Naming {
  const given = givenAs("product", body.fields, body.options);
  const all = main ? [main, ...given.filter((field) => field !== main)] : given;
  const isCode = (field: Field) =>
    field.given === "kinds" &&
    (holdsCodes(field) ||
      field.sample.every((cell) => /^\S*\d\S*$/.test(`${cell}`) && /\D/.test(`${cell}`)));
  const lead =
    main ??
    all.find(({ given }) => given === "product") ??
    namedProduct(all) ??
    all.find((field) => !isCode(field));
  const code =
    lead?.kind === "text"
      ? all.find((field) => field !== lead && field.meaning !== "store" && isCode(field))
      : undefined;
  const parts = all
    .filter((field) => field !== code)
    .sort((a, b) => Number(b === lead) - Number(a === lead));
  return { parts, code, unit: body.used("unit")[0] };
}

/** `product` and `quantity` say all there is to say, so that with either nothing is added to a name. */
function namingsFor(setting: Setting, main?: Field): Naming[] {
  const { product, quantity, layout } = setting.body.options;
  const given = givenNaming(setting, main);
  if (product !== undefined || layout === "columns") return [given];
  if (quantity === undefined) return namingsOf(setting, given);
  // Codes or ids may still have to stand in for a missing name.
  return given.parts.length > 0 ? [given] : namingsOf(setting, given).slice(-1);
}

function settle({ parts, code, unit }: Naming): void {
  for (const field of [...parts, code]) if (field) field.use = "product";
  if (unit) unit.use = "unit";
}

/** Whether the numbers look like a column for each product, and not like one quantity. */
function looksWide({ body }: Setting): boolean {
  const numbers = body.free.filter(({ kind }) => kind === "number");
  const isMeasure = ({ meaning, rank }: Field) =>
    meaning === "amount" || (meaning === "quantity" && rank > 1);
  return (
    !numbers.some(isMeasure) &&
    numbers.filter(({ meaning }) => meaning === "unknown" || meaning === "quantity").length > 1
  );
}

function chooseNaming(setting: Setting): Naming {
  const { body, periodsRepeat } = setting;
  const { options } = body;
  const isPinned = body
    .used("product")
    .some((field) => field.meaning !== "store" && !holdsCodes(field));
  const isSettled = options.product !== undefined || options.layout === "columns";
  const mains = isSettled
    ? [undefined]
    : isPinned
      ? [namedProduct(body.free.filter((field) => !holdsCodes(field)))]
      : productCandidates(setting);
  const choices = mains.map((main) =>
    main || periodsRepeat || isPinned ? namingsFor(setting, main) : [givenNaming(setting)],
  );
  const all = choices.flat();
  const keyOf = ({ parts }: Naming) =>
    parts
      .map(({ position }) => position)
      .sort()
      .join();
  const distinct = all.filter(
    (naming, index) => all.findIndex((other) => keyOf(other) === keyOf(naming)) === index,
  );
  if (distinct.length === 1) return distinct[0] as Naming;
  if (choices.length === 1)
    askApart(
      setting,
      distinct,
      !mains[0] && !isPinned && looksWide(setting) && distinct[0]?.parts[0]?.meaning === "store",
    );
  const readings = distinct.map((naming) => {
    const reading = columnReading(optionsFor(setting, naming), naming.parts, "a product");
    return naming.parts.length > 0 ? reading : { ...reading, label: "None: it is all one product" };
  });
  throw ambiguous("product", "Which column names the products?", readings);
}

/** For a table with a row for each product and the periods across. */
export function chooseRolesAcross(
  setting: Setting,
  main: Field | undefined,
  periods: Field[],
): Roles {
  const { body } = setting;
  for (const field of periods) field.use = "quantity";
  if (main) main.use = "product";
  findStatus(body);
  const namings = main ? namingsFor(setting, main) : [{ parts: [] }];
  const naming = namings.length > 1 ? askApart(setting, namings) : (namings[0] as Naming);
  settle(naming);
  const isPrice = (field: Field) =>
    field.meaning === "price" && field.kind === "number" && field.rank > 0;
  const price =
    overriding(body.used("price"))[0] ??
    (body.options.price === null
      ? undefined
      : body.free.find((field) => isPrice(field) && isTakings(field)));
  if (price) price.use = "price";
  releaseUnused(setting, [{ price }]);
  // A column has one value for all periods, which can drive nothing.
  for (const field of body.used("driver")) field.use = "other";
  return { naming, quantities: periods, isWide: false, companions: [{ price }] };
}

/** For a table whose periods run down it. */
export function chooseRoles(setting: Setting): Roles {
  const { body, periodsRepeat } = setting;
  const { options } = body;
  if (options.product && options.layout === "columns") {
    throw invalid(
      "product",
      'product names a column, but layout "columns" has no column of products.',
    );
  }
  findStatus(body);
  const units = body.free.filter(holdsUnits);
  const setAside = findCircumstances(setting);
  const priced = findPricedCount(setting);
  const naming = chooseNaming(setting);
  const { parts } = naming;
  settle(naming);
  if (options.layout === "rows" && parts.length === 0 && options.product !== null) {
    throw invalid(
      "product",
      `layout is "rows", so name the column of products: ${listNames(body.free)}.`,
    );
  }

  const isOfStores =
    options.product === undefined && parts.every(({ meaning }) => meaning === "store");
  const isWide =
    parts.length === 0 ||
    options.layout === "columns" ||
    (isOfStores && options.quantity === undefined && looksWide(setting));
  let quantities = givenAs("quantity", body.fields, options);
  if (!isWide) quantities = overriding(quantities);
  if (options.quantity === undefined && isWide) {
    const chosen = new Set([...quantities, ...productColumns(setting)]);
    quantities =
      chosen.size > 0
        ? body.fields.filter((field) => chosen.has(field))
        : fallbackColumns(setting, setAside);
    if (quantities.length === 0 && !periodsRepeat) {
      throw new NoDataError(
        `No column holds quantities. The columns are ${listNames(body.fields)}. A sales file needs numbers, or a date and a row for each item sold.`,
      );
    }
  } else if (options.quantity === undefined && quantities.length === 0) {
    const [main] = parts as [Field];
    const isCounted =
      priced || body.free.some(({ meaning, rank }) => meaning === "quantity" && rank > 3);
    if (!main.given && !isCounted) refuseBaskets(setting, main);
    quantities = chooseQuantity(setting, naming, priced);
  }
  for (const field of quantities) field.use = "quantity";

  const base = quantities[0] && inBaseUnit(setting, naming, quantities[0]);
  if (base) {
    for (const field of quantities) field.use = "derived";
    base.use = "quantity";
    quantities = [base];
    naming.unit = undefined;
  }
  for (const field of units) field.use ??= "unit";
  const companions =
    isWide && quantities.length > 1
      ? findCompanionsByName(setting, quantities)
      : [findCompanions(setting, parts, quantities[0])];
  releaseUnused(setting, companions);
  return { naming, quantities, isWide, companions };
}
