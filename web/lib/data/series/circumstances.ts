import { kindOf } from "../cells/kind.ts";
import { flagOf, holdsMeasurements, isFlag } from "../columns/traits.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import { mentions } from "../layout/names.ts";
import { SOLD_OUT } from "../layout/vocabulary.ts";
import type { Cell } from "../table.ts";
import type { Driver } from "../types.ts";
import { tidy } from "./grid.ts";

// Prices, promotions, stock and drivers: several rows of a period come to one value.

/** NaN where a row does not say. */
export type Reader = (row: number) => number;

/** A column of text with more values than this is no list of conditions. */
const MOST_CONDITIONS = 8;

/** For each place, the weighted mean of what it is given, or the value given with the highest rank. */
export class Tally {
  readonly #values: Float64Array;
  readonly #weights: Float64Array;

  constructor(size: number) {
    this.#values = new Float64Array(size).fill(Number.NaN);
    this.#weights = new Float64Array(size);
  }

  /** A value with no weight stands only until one has some. */
  average(at: number, value: number, weight: number): void {
    if (!Number.isFinite(value)) return;
    const [mean, before] = [this.#values[at] as number, this.#weights[at] as number];
    this.#weights[at] = before + weight;
    this.#values[at] = before === 0 ? value : mean + ((value - mean) * weight) / (before + weight);
  }

  /** Of equal ranks, the greater value stands. */
  keep(at: number, value: number, rank: number): void {
    const [kept, before] = [this.#values[at] as number, this.#weights[at] as number];
    if (Number.isNaN(value) || rank < before || (rank === before && kept >= value)) return;
    this.#values[at] = value;
    this.#weights[at] = rank;
  }

  slice(start: number, length: number): (number | null)[] {
    return Array.from(this.#values.subarray(start, start + length), (value) =>
      Number.isFinite(value) ? tidy(value) : null,
    );
  }
}

/** 1 for a yes, a number other than 0 or any name, such as a holiday's or an offer's. */
export function markReader({ cells }: Field, numberAt: Reader): Reader {
  return cells.memo(
    (cell, row) =>
      flagOf(cell) ??
      (kindOf(cell) === "number"
        ? Number(numberAt(row) !== 0)
        : Number(kindOf(cell) !== "unknown")),
  );
}

/** 1 where no stock was left. */
export function soldOutReader(field: Field, numberAt: Reader): Reader {
  if (mentions(field.label, SOLD_OUT)) return markReader(field, numberAt);
  return field.cells.memo((cell, row) => {
    const left =
      cell !== "" && kindOf(cell) !== "number" ? (flagOf(cell) ?? Number.NaN) : numberAt(row);
    return Number.isNaN(left) ? left : Number(left <= 0);
  });
}

/** Numbers are one driver, and so are marks. Words such as sunny and rainy are a flag each, but the commonest. */
function driversOf(field: Field, numberAt: Reader): [name: string, read: Reader][] {
  const { name, cells, sample, kind, fill } = field;
  const isMeasured = (cell: Cell) => kindOf(cell) === "number" && flagOf(cell) === undefined;
  const hasBoth = isFlag(field) && new Set(sample.map(flagOf)).size > 1;
  const hasNumbers =
    kind === "number" ? hasBoth || sample.some(isMeasured) : holdsMeasurements(field);
  if (hasNumbers) return [[name, numberAt]];
  if (fill < 0.5 || sample.some((cell) => flagOf(cell) !== undefined))
    return [[name, markReader(field, numberAt)]];
  const counts = new Map<string, number>();
  for (const cell of sample) counts.set(`${cell}`, (counts.get(`${cell}`) ?? 0) + 1);
  const rarer = [...counts].sort((a, b) => b[1] - a[1]).slice(1, MOST_CONDITIONS);
  return rarer.map(([word]) => [
    `${name}: ${word}`,
    cells.memo((cell) => (cell === "" ? Number.NaN : Number(`${cell}` === word))),
  ]);
}

export function readDrivers(
  body: Body,
  rows: Iterable<number>,
  placeOf: (row: number) => number,
  length: number,
  numbersOf: (field: Field) => Reader,
): Driver[] {
  return body
    .used("driver")
    .flatMap((field) => driversOf(field, numbersOf(field)))
    .map(([name, read]) => {
      const tally = new Tally(length);
      for (const row of rows) tally.average(placeOf(row), read(row), 1);
      return { name, values: tally.slice(0, length) };
    });
}
