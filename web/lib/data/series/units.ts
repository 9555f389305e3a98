import { parseNumber } from "../cells/numbers.ts";
import { fold } from "../cells/words.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import { PIECES } from "../layout/vocabulary.ts";
import { list, quote } from "../report.ts";

type Reader = (row: number) => number;

/** Grams, and millilitres. */
const SCALES = [
  { g: 1, kg: 1000, oz: 28.349523125, lb: 453.59237, lbs: 453.59237 },
  { ml: 1, cl: 10, l: 1000 },
].map((scale) => new Map(Object.entries(scale)));

/** The same for all units that can be converted into one another. */
export function unitFamily(unit: string): string {
  const word = fold(unit).replace(/\.$/, "");
  if (PIECES.has(word)) return "pcs";
  return (
    SCALES.find((sizes) => sizes.has(word))
      ?.keys()
      .next().value ?? word.replace(/(?<=..)e?s$|e$/, "")
  );
}

/** A row's unit, written after its number or in the first column of units after it. */
function unitReader(
  columns: Field[],
  { cells, position }: Field,
): ((row: number) => string) | undefined {
  if (
    cells.matcher(
      (raw) => /[gzbsl]\.?\s*$/i.test(raw) && /\d/.test(raw) && !!parseNumber(raw.trim()),
    )
  ) {
    return cells.memo((cell) => parseNumber(cell)?.unit ?? "");
  }
  const column = columns.find((field) => field.position > position) ?? columns[0];
  return column?.cells.memo((cell) => fold(String(cell)));
}

/** Where a series has both 500 g and 1 kg, gives all of it in the larger unit. */
export function inOneUnit(
  body: Body,
  fields: Field[],
  readers: Reader[],
  names: string[],
  seriesOf: (row: number, column: number) => number,
): Reader[] {
  const columns = body.used("unit");
  const unitReaders = fields.map((field) => unitReader(columns, field));
  if (!unitReaders.some(Boolean)) return readers;
  const found = names.map(() => new Set<string>());
  unitReaders.forEach((unitAt, column) => {
    if (!unitAt) return;
    for (const row of body.rows) if (unitAt(row)) found[seriesOf(row, column)]?.add(unitAt(row));
  });

  const converted: string[] = [];
  const mixed: string[] = [];
  const factors = found.map((set, series) => {
    const units = [...set];
    const scale = SCALES.find((sizes) => units.some((unit) => sizes.has(unit)));
    const name = quote(names[series] as string);
    if (new Set(units.map(unitFamily)).size > 1) mixed.push(`${name} (${list(units)})`);
    if (!scale || units.length < 2 || !units.every((unit) => scale.has(unit))) return undefined;
    const sizeOf = (unit: string) => scale.get(unit) as number;
    const largest = units.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
    converted.push(`${name} to ${largest}`);
    return new Map(units.map((unit) => [unit, sizeOf(largest) / sizeOf(unit)]));
  });
  if (converted.length > 0) body.report.note(`Mixed units were converted: ${list(converted)}.`);
  if (mixed.length > 0) {
    body.report.note(
      `Units that cannot be converted were read as if they were one: ${list(mixed)}.`,
    );
  }
  return readers.map((read, column) => (row) => {
    const unit = unitReaders[column]?.(row) ?? "";
    return read(row) / (factors[seriesOf(row, column)]?.get(unit) ?? 1);
  });
}
