import { clean, isBlank } from "./cells/clean.ts";
import { IntList } from "./int-list.ts";
import { type Cell, type TextTest, ValueList } from "./value-list.ts";

/** Past this many different values, a column that seldom repeats is no longer worth indexing. */
const INDEX_TRIAL = 20_000;
/** A power of two. */
const GUESSES = 4096;

function hashOfEnd(text: string): number {
  let hash = text.length;
  for (let at = Math.max(0, text.length - 8); at < text.length; at++) {
    hash = (31 * hash + text.charCodeAt(at)) | 0;
  }
  return hash;
}

/** One column. Each different value is kept once, so that it is also parsed once. */
export class Cells {
  /** As written. The first is the empty cell. */
  readonly #values = new ValueList();
  readonly #codes = new IntList();
  #filled = 0;
  #index: Map<Cell, number> | undefined = new Map();
  /** By the hash of a text's end: the last value that had it. */
  #guesses: Int32Array | undefined;

  constructor() {
    this.#values.push("", false);
  }

  /** How many values are kept: one for each different one, unless they seldom repeat. */
  get variety(): number {
    return this.#values.length - 1;
  }

  /** Returns whether the cell holds anything. */
  set(row: number, raw: Cell): boolean {
    const code = this.#intern(row, raw);
    if (code === 0) return false;
    if (row >= this.#codes.length) this.#filled++;
    this.#codes.set(row, code);
    return true;
  }

  #intern(row: number, raw: Cell): number {
    const known = this.#index && this.#find(row, raw);
    if (known !== undefined) return known;
    if (isBlank(raw)) return 0;
    const code = this.#values.push(raw, !this.#index);
    this.#index?.set(raw, code);
    if (code > INDEX_TRIAL && code > row / 4) this.#index = undefined;
    return code;
  }

  /** A Map hashes the whole of each new string, so a long column first tries a cheaper guess. */
  #find(row: number, raw: Cell): number | undefined {
    if (row < GUESSES || typeof raw === "number") return this.#index?.get(raw);
    this.#guesses ??= new Int32Array(GUESSES);
    const slot = hashOfEnd(raw) & (GUESSES - 1);
    const guess = this.#guesses[slot] as number;
    if (guess !== 0 && this.#values.at(guess) === raw) return guess;
    const known = this.#index?.get(raw);
    if (known !== undefined) this.#guesses[slot] = known;
    return known;
  }

  /** The position of a row's cell among the values: 0 where it is empty. */
  code(row: number): number {
    return this.#codes.at(row);
  }

  /** How many of the rows from `start` up to `end` hold anything. */
  countFilled(start: number, end: number): number {
    let count = this.#filled;
    for (let row = 0; row < start; row++) if (this.code(row) !== 0) count--;
    for (let row = end; row < this.#codes.length; row++) if (this.code(row) !== 0) count--;
    return count;
  }

  at(row: number): Cell {
    return clean(this.#values.at(this.code(row)));
  }

  text(row: number): string {
    return String(this.at(row));
  }

  /** Every value, as written. */
  written(): string[] {
    return Array.from({ length: this.variety }, (_, index) => String(this.#values.at(index + 1)));
  }

  /**
   * A test of whether a row holds text that passes `test`; nothing if no row does.
   * `sieve` sees many values run together, and must pass them if any one could pass `test`.
   */
  matcher(test: TextTest, sieve?: TextTest): ((row: number) => boolean) | undefined {
    const passing = new Uint8Array(this.#values.length);
    this.#values.search(sieve, (raw, code) => {
      if (code > 0 && typeof raw === "string" && test(raw)) passing[code] = 1;
    });
    return passing.includes(1) ? (row) => passing[this.code(row)] === 1 : undefined;
  }

  /** A function of a row's cell, worked out once for each different value. */
  memo<T extends NonNullable<unknown> | null>(
    convert: (cell: Cell, row: number) => T,
  ): (row: number) => T {
    return this.memoAsWritten((raw, row) => convert(clean(raw), row));
  }

  /** The same, on the cell before it is cleaned. */
  memoAsWritten<T extends NonNullable<unknown> | null>(
    convert: (raw: Cell, row: number) => T,
  ): (row: number) => T {
    const results: (T | undefined)[] = new Array(this.#values.length);
    return (row) => {
      const code = this.code(row);
      if (results[code] === undefined) results[code] = convert(this.#values.at(code), row);
      return results[code] as T;
    };
  }
}
