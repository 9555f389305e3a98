import { kindOf } from "../cells/kind.ts";
import { isAmbiguous, parseNumber, provenMark, type WrittenNumber } from "../cells/numbers.ts";
import { holdsMeasurements, withoutUnit } from "../columns/traits.ts";
import { ambiguous, invalid } from "../errors.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import { plural, quote } from "../report.ts";
import type { Cell } from "../table.ts";
import type { DecimalMark } from "../types.ts";

type Example = { text: string; number: WrittenNumber };

/** What some numbers show: the first that proves each mark, and the first few that could be either. */
class Marks {
  readonly proofs: Partial<Record<DecimalMark, string>> = {};
  readonly open: Example[] = [];

  add(cell: Cell, number: WrittenNumber): void {
    const mark = provenMark(number);
    if (mark) this.proofs[mark] ??= String(cell);
    else if (this.open.length < 3 && isAmbiguous(number))
      this.open.push({ text: `${cell}`, number });
  }

  /** `undefined` if nothing is proven, or both marks are. */
  get mark(): DecimalMark | undefined {
    const marks = Object.keys(this.proofs) as DecimalMark[];
    return marks.length === 1 ? marks[0] : undefined;
  }
}

const NAMES = { ".": "point", ",": "comma" };

function marksOf(fields: Field[]): Marks {
  const marks = new Marks();
  for (const cell of fields.flatMap(({ sample }) => sample)) {
    const number = parseNumber(cell);
    if (number) marks.add(cell, number);
  }
  return marks;
}

/** Prices are written in the same way as quantities; codes and times are not numbers at all. */
function markOfOtherColumns({ fields }: Body): DecimalMark | undefined {
  const isMeasure = ({ kind, meaning }: Field) =>
    kind === "number" && !["code", "product", "date", "time", "month"].includes(meaning);
  return marksOf(fields.filter(isMeasure)).mark;
}

/**
 * Where commas separate the columns, the point is the decimal mark. But a spreadsheet set to a
 * European language can write commas too, so not beside 14.03.2024, nor for 1.204 among hundreds.
 */
function pointIsImplied(body: Body, fields: Field[], open: Example) {
  if (body.table.delimiter !== ",") return false;
  const dates = body.fields.filter(({ kind }) => kind === "date");
  if (dates.some(({ sample }) => /^\d\d?\.\d\d?\.\d/.test(String(sample[0])))) return false;
  const hasHundreds = ({ sample }: Field) =>
    sample.some((cell) => /^\d{3}$/.test(`${cell}`)) &&
    sample.some((cell) => /^\d\d?\.\d{3}$/.test(`${cell}`));
  return open.text.includes(",") || !fields.some(hasHundreds);
}

function askMark({ open }: Marks): never {
  const { text, number } = open[0] as Example;
  const readings = ([".", ","] as const).map((decimal) => ({
    options: { decimal },
    label: `The ${NAMES[decimal]} marks decimals`,
    examples: open.map((example) => ({
      text: example.text,
      meaning: spell(example.number[decimal]),
    })),
  }));
  const [small, large] = [number["."], number[","]].sort((a, b) => Math.abs(a) - Math.abs(b));
  const question = `Is ${quote(text)} about ${Math.round(small as number)}, or ${large}?`;
  throw ambiguous("decimal", question, readings);
}

/** "1.204" alone would be as unclear as the cell it explains. */
function spell(value: number): string {
  return Number.isInteger(value) ? String(value) : `about ${Math.round(value)} (${value})`;
}

/** Reads columns of numbers, with NaN for unknown. Each one's decimal mark comes from itself first, then from the rest. */
export function readQuantities(body: Body, fields: Field[]) {
  const { report, options } = body;
  const all = new Marks();
  let strange: { text: string; row: number; name: string } | undefined;
  let strangeCount = 0;
  const columns = fields.map((field) => {
    const marks = new Marks();
    // A whole number needs no second reading; false marks text that is not a number.
    const numberAt = field.cells.memo((cell) => {
      const number = parseNumber(cell);
      if (!number) return ["empty", "unknown"].includes(kindOf(cell)) && Number.NaN;
      if (number["."] === number[","]) return number["."];
      marks.add(cell, number);
      all.add(cell, number);
      const mark = provenMark(number);
      return mark ? number[mark] : number;
    });
    for (const row of body.rows) {
      if (numberAt(row) !== false) continue;
      strange ??= { text: field.cells.text(row), row, name: field.name };
      strangeCount++;
    }
    return { marks, numberAt };
  });
  if (strange) {
    const where = `${quote(strange.text)} in row ${body.table.rowNumber(strange.row)} of ${quote(strange.name)}`;
    report.note(
      strangeCount === 1
        ? `${where} is not a number, so that demand is unknown.`
        : `${plural(strangeCount, "cell")} are not numbers, so their demand is unknown. The first is ${where}.`,
    );
  }
  if (options.decimal && all.mark && all.mark !== options.decimal) {
    throw invalid(
      "decimal",
      `decimal is "${options.decimal}", but ${quote(all.proofs[all.mark] as string)} can only have a decimal ${NAMES[all.mark]}.`,
    );
  }

  const isMixed = Object.keys(all.proofs).length === 2;
  let decimal = all.mark;
  const readers = columns.map(({ marks, numberAt }) => {
    const [open] = marks.open;
    let mark = options.decimal ?? marks.mark ?? decimal;
    if (open && (!mark || (isMixed && !options.decimal && !marks.mark))) {
      mark = isMixed ? undefined : markOfOtherColumns(body);
      mark ??= !isMixed && pointIsImplied(body, fields, open) ? "." : askMark(marks);
    }
    if (open) decimal ??= mark;
    return (row: number) => {
      const number = numberAt(row);
      if (typeof number === "number") return number;
      return number ? number[mark ?? "."] : Number.NaN;
    };
  });

  const [open] = all.open;
  if (isMixed) {
    const [point, comma] = [all.proofs["."], all.proofs[","]].map((text) => quote(text ?? ""));
    report.note(`Both ${point} and ${comma} occur. Each was read in the only way it can be.`);
  } else if (decimal && (open || decimal === ",")) {
    const text = open?.text ?? all.proofs[decimal] ?? "";
    const value = parseNumber(text)?.[decimal] ?? Number.NaN;
    report.note(`The ${NAMES[decimal]} marks decimals: ${quote(text)} is ${spell(value)}.`);
  }
  return { readers, decimal: decimal ?? null };
}

/**
 * Reads a column that stands beside the quantities, such as their prices. That is not worth a
 * question, so where nothing shows its decimal mark, a number that depends on it is unknown.
 */
export function readAside(body: Body, field: Field, known: DecimalMark | null) {
  const bare =
    field.use === "driver" && holdsMeasurements(field) ? withoutUnit : (cell: Cell) => cell;
  const marks = marksOf([{ ...field, sample: field.sample.map(bare) }]);
  const [open] = marks.open;
  const implied = () =>
    open && (markOfOtherColumns(body) ?? (pointIsImplied(body, [field], open) ? "." : null));
  const mark = marks.mark ?? body.options.decimal ?? known ?? implied();
  if (open && !mark) {
    body.report.note(
      `${quote(open.text)} in ${quote(field.name)} is unknown, since nothing shows the decimal mark.`,
    );
  }
  return field.cells.memo((cell) => {
    const number = parseNumber(bare(cell));
    const own = number && (isAmbiguous(number) ? mark : (provenMark(number) ?? "."));
    return number && own ? number[own] : Number.NaN;
  });
}
