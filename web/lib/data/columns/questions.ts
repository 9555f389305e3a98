import { ambiguous } from "../errors.ts";
import { type Field, listNames, means } from "../layout/fields.ts";
import type { ColumnKind, Reading } from "../types.ts";
import type { Evidence } from "./evidence.ts";
import type { Naming } from "./naming.ts";

// What is asked where the evidence leaves several readings of the columns.

type Options = Reading["options"];

const MOST_OFFERED = 12;

function reading(options: Options, fields: Field[], meaning: string, label?: string): Reading {
  const examples = [...new Set(fields.at(-1)?.sample.map(String))].slice(0, 3);
  return {
    options,
    label: label ?? fields.map(({ name }) => name).join(" and "),
    examples: examples.map((text) => ({ text, meaning })),
  };
}

/** An answer's `kinds` replaces the caller's, and so must repeat it. */
function kindsFor({ body }: Evidence, ...uses: [ColumnKind, (Field | undefined)[]][]): Options {
  const named = uses.flatMap(([use, all]) => all.flatMap((one) => (one ? [[one.name, use]] : [])));
  return named.length > 0 ? { kinds: { ...body.options.kinds, ...Object.fromEntries(named) } } : {};
}

function optionsFor(evidence: Evidence, { parts, code, unit }: Naming): Options {
  const names = parts.map(({ name }) => name);
  const product = names.length > 1 ? names : (names[0] ?? null);
  return { product, ...kindsFor(evidence, ["product", [code]], ["unit", [unit]]) };
}

/** Each product has a column, and `parts` tell its rows apart. */
function byColumns(evidence: Evidence, parts: Field[]): Reading {
  const options: Options = { layout: "columns", ...kindsFor(evidence, ["product", parts]) };
  const label = `Each column is a product, kept apart by ${listNames(parts)}`;
  return reading(options, parts, "has its own order", label);
}

/** Asks how to name the products. `mayBeWide` says whether a naming leaves a column for each. */
export function askNaming(
  evidence: Evidence,
  namings: Naming[],
  mayBeWide: (parts: Field[]) => boolean,
): never {
  const isCommon = (field: Field) => namings.every(({ parts }) => parts.includes(field));
  const ownParts = ({ parts }: Naming) => parts.filter((field) => !isCommon(field));
  const open = [...new Set(namings.flatMap(ownParts))];
  const isAboutAdding =
    namings.some((naming) => ownParts(naming).length === 0) &&
    (namings[0]?.parts.some(isCommon) || open.every(means("store", "place")));
  const readings = namings.slice(0, MOST_OFFERED).flatMap((naming) => {
    const { parts } = naming;
    const own = ownParts(naming);
    const options = optionsFor(evidence, naming);
    if (own.length === 0) {
      const none = isAboutAdding ? "Add them up" : "None: add up the rows of each period";
      return reading(options, open, "goes into one order", none);
    }
    const apart =
      own.length < open.length ? `Keep only ${listNames(own)} apart` : "Keep them apart";
    if (!isAboutAdding) {
      return [
        reading(options, parts, "a product"),
        ...(mayBeWide(parts) ? [byColumns(evidence, parts)] : []),
      ];
    }
    const isWide = parts.every(means("store", "place")) && mayBeWide(parts);
    const chosen = isWide ? byColumns(evidence, parts).options : options;
    return reading(chosen, own, "has its own order", apart);
  });
  const question = isAboutAdding
    ? `Rows of the same period differ in ${listNames(open)}. Should they be kept apart, or added up?`
    : "Which column names the products?";
  throw ambiguous("product", question, readings);
}

/** Asks which of `fields` is the quantity, or else whether rows are counted or each column is a product. */
export function askQuantity(
  evidence: Evidence,
  naming: Naming,
  fields: Field[],
  { mayCount = false, mayBeWide = false } = {},
): never {
  const { parts, code, unit } = naming;
  const { product, layout } = evidence.body.options;
  // The option `quantity` alone would add up what the naming keeps apart.
  const isPlain = parts.length === 1 && parts[0]?.meaning !== "store" && parts[0]?.kind === "text";
  const kept = isPlain && !code && !unit ? {} : optionsFor(evidence, naming);
  const readings = fields
    .slice(0, MOST_OFFERED)
    .map((field) => reading({ ...kept, quantity: field.name }, [field], "sold"));
  if (mayCount)
    readings.push(reading({ ...kept, quantity: null }, [], "", "None: each row is one item"));
  if (mayBeWide && product === undefined && !layout) {
    if (evidence.recurrence(...parts) >= 2) readings.push(byColumns(evidence, parts));
    if (!parts.some(({ given }) => given))
      readings.push(reading({ product: null }, [], "", "All: each is a product"));
  }
  throw ambiguous("quantity", "Which column says how many were sold?", readings);
}

/** Asks whether a column that is called the sales holds them, or those beside it do. */
export function askSales(evidence: Evidence, sales: Field, others: Field[]): never {
  const instead = kindsFor(evidence, ["other", [sales]], ["quantity", others]);
  throw ambiguous("kinds", "Which columns say how many were sold?", [
    reading(kindsFor(evidence, ["driver", others]), [sales], "sold"),
    reading(instead, others, "sold", `Each of ${listNames(others)}`),
    reading(kindsFor(evidence, ["quantity", [sales, ...others]]), [], "", "All: each is a product"),
  ]);
}

/** Asks whether columns that stand among the products are products too. */
export function askDrivers(evidence: Evidence, fields: Field[]): never {
  const answer = (use: ColumnKind, meaning: string, label: string) =>
    reading(kindsFor(evidence, [use, fields]), fields, meaning, label);
  const others = fields.length > 1 ? fields.slice(0, MOST_OFFERED) : [];
  throw ambiguous("kinds", `What is in ${listNames(fields)}?`, [
    answer("driver", "no sale", "Something that moves sales, such as rain or a holiday"),
    answer("quantity", "sold", "The sales of a product"),
    ...others.map((sold) =>
      reading(
        kindsFor(evidence, ["driver", fields], ["quantity", [sold]]),
        [sold],
        "sold",
        `Sales only in ${listNames([sold])}`,
      ),
    ),
  ]);
}
