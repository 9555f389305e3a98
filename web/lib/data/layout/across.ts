import {
  besideClock,
  parseDate,
  parseDateCode,
  startOfRange,
  withoutTime,
} from "../cells/dates.ts";
import { namedProduct } from "../columns/product-column.ts";
import { holdsPeriods } from "../columns/traits.ts";
import { ambiguous, invalid, NoDataError } from "../errors.ts";
import { quote } from "../report.ts";
import { commonCode } from "../series/date-column.ts";
import type { DateEntry } from "../series/dating.ts";
import type { Body } from "./body.ts";
import { best, type Field } from "./fields.ts";
import { givenAs } from "./given.ts";
import { isPeriodLabel, type Meaning, splitMeasure, subtotalTest } from "./names.ts";

/** A table with a row for each product and a column for each period. */
export interface Across {
  product: Field | undefined;
  periods: Field[];
  /** For each period, if the header dates them. */
  dates: DateEntry[] | undefined;
}

/** A header's date, which may be a range, have a word such as "Qty" beside it, or R's X before it. */
function dateEntry(label: string): DateEntry | undefined {
  const written = startOfRange(label.replace(/^X(?=\d)/, ""));
  const text = withoutTime(written);
  const date = text === written ? parseDate(text) : besideClock(parseDate(text));
  return date && { text, date };
}

/** The columns whose names are dates, or else codes such as 2019 and 202403. */
function datedColumns(numbers: Field[], allowCodes: boolean): Map<Field, DateEntry> {
  const measured = (wanted: Meaning) => (label: string) => {
    const measure = splitMeasure(label);
    return measure?.meaning === wanted ? dateEntry(measure.rest) : undefined;
  };
  for (const read of [dateEntry, measured("quantity"), measured("amount")]) {
    const entries = numbers.flatMap((field): [Field, DateEntry][] => {
      const entry = read(field.label);
      return entry ? [[field, entry]] : [];
    });
    if (entries.length > 0) return new Map(entries);
  }
  const coded = numbers.filter(({ label }) => /^[\d.]+$/.test(label));
  if (!allowCodes || !commonCode(coded.map(({ label }) => label))) return new Map();
  return new Map(
    coded.map((field) => [field, { text: field.label, date: parseDateCode(field.label)?.date }]),
  );
}

function askLayout(names: Field, numbers: Field[]): never {
  const [row, column] = [String(names.sample[0]), (numbers[0] as Field).name];
  const examples = (product: string, period: string) => [
    { text: product, meaning: "a product" },
    { text: period, meaning: "a period" },
  ];
  throw ambiguous("layout", `Which is a product, ${quote(row)} or ${quote(column)}?`, [
    {
      options: { layout: "periods-across" },
      label: "Each row is a product",
      examples: examples(row, column),
    },
    {
      options: { layout: "columns" },
      label: "Each column is a product",
      examples: examples(column, row),
    },
  ]);
}

/** Periods with no dates: `Week 1`, `Mon`, `1, 2, 3`, or any numbers beside a list of products. */
function undatedColumns(body: Body, numbers: Field[], names: Field | undefined): Field[] {
  const plain = numbers.filter(({ meaning, kind }) => meaning === "unknown" && kind === "number");
  const periods = numbers.filter(({ label }) => isPeriodLabel(label) || /^\d+$/.test(label));
  const isSubtotal = subtotalTest(periods.map(({ label }) => label));
  const labelled = periods.filter(({ label }) => !isSubtotal(label));
  const areMost = labelled.length > 1 && 2 * labelled.length > plain.length;
  if (body.options.layout) return areMost ? labelled : plain;
  const across = new Set(periods);
  if (!names || body.fields.some((field) => !across.has(field) && holdsPeriods(field))) return [];
  if (
    areMost &&
    (names.kind === "text" ||
      labelled.some(({ label }) => /\D/.test(label)) ||
      names.meaning === "product")
  )
    return labelled;
  const hasQuantity = numbers.some(({ meaning }) => meaning === "quantity");
  const areDistinct = new Set(names.sample).size === names.sample.length;
  if (plain.length < 2 || hasQuantity || !areDistinct || names.fill < 0.8) return [];
  if (names.meaning === "product" || body.heading.header === undefined) return plain;
  return names.meaning === "unknown" && names === body.fields[0] ? askLayout(names, plain) : [];
}

/** Nothing if the periods run down the table. */
export function findAcross(body: Body): Across | undefined {
  const { fields, options } = body;
  const insists = options.layout === "periods-across";
  if (insists && typeof options.date === "string") {
    throw invalid(
      "date",
      'date names a column, but with layout "periods-across" the header holds the dates.',
    );
  }
  if (!insists && (options.layout || body.used("date").length > 0)) return undefined;

  const named = givenAs("product", fields, options);
  const chosen = named.find(({ given }) => given === "product");
  const wanted = options.quantity ? givenAs("quantity", fields, options) : [];
  const isNumbers = ({ kind, use }: Field) =>
    use ? use === "quantity" : kind === "number" || kind === "empty";
  const numbers = wanted.length > 0 ? wanted : fields.filter(isNumbers);
  const runsDown = fields.some(
    ({ kind, meaning }) => kind === "date" || (meaning === "date" && kind === "number"),
  );
  const dated = datedColumns(numbers, insists || !runsDown);
  const unnamed = numbers.filter(
    ({ meaning, label }) => meaning === "unknown" && !splitMeasure(label),
  ).length;
  const isDated = dated.size > 0 && 2 * dated.size >= unnamed && !(runsDown && dated.size < 2);
  if (!isDated && !insists && (runsDown || options.quantity !== undefined)) return undefined;

  const rest = fields.filter(
    (field) => (field.use ?? "product") === "product" && !(isDated && dated.has(field)),
  );
  const texts = rest.filter(({ kind }) => kind === "text");
  const names =
    chosen ??
    namedProduct(rest) ??
    // Of a group and its members, the members vary more.
    best(
      texts.filter(({ meaning }) => meaning === "unknown"),
      ({ sample }) => new Set(sample).size,
    ) ??
    named[0] ??
    texts[0] ??
    rest.find(({ label }) => /^(id|code)$/i.test(label));
  const periods = isDated
    ? [...dated.keys()]
    : wanted.length > 0
      ? wanted
      : undatedColumns(
          body,
          numbers.filter((field) => field !== names),
          names,
        );
  if (periods.length === 0) {
    if (insists) throw new NoDataError("No column holds a period's quantities.");
    return undefined;
  }
  const corner =
    fields[0] && !fields[0].use && !periods.includes(fields[0]) ? fields[0] : undefined;
  return {
    product: options.product === null ? undefined : (names ?? corner),
    periods,
    dates: isDated && options.date !== null ? [...dated.values()] : undefined,
  };
}
