import { roughValue } from "../cells/numbers.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";

const SAMPLE_ROWS = 4000;
const SAMPLE_CELLS = 100_000;
const MOST_ROWS = 60_000;
/** Periods are sampled in runs, so that one can be compared with the one before it. */
const RUN = 4;

/** Something by which rows can be grouped: a column, the period, or a value for each sampled row. */
export type Key = Field | "period" | readonly number[];

/** Equal values get equal numbers, counting from 0. */
function numbered<T>(values: readonly T[]): number[] {
  const ids = new Map<T, number>();
  return values.map((value) => ids.get(value) ?? ids.set(value, ids.size).size - 1);
}

/**
 * How a table's columns depend on one another, which is the same in every language. It looks at
 * all the rows of some periods from all through the file, however the rows are sorted.
 */
export class Evidence {
  readonly rows: number[] = [];
  /** For each of `rows`. */
  readonly periods: number[] = [];
  readonly #ids = new Map<Key, readonly number[]>();
  readonly #numbers = new Map<Field, number[]>();

  /** `periodOf` is NaN for a row that has none. */
  constructor({ rows, fields }: Body, periodOf: (row: number) => number) {
    const all = new Set<number>();
    for (let index = 0, last = Number.NaN; index < rows.length; index++) {
      const period = periodOf(rows[index] as number);
      if (period !== last && !Number.isNaN(period)) all.add(period);
      last = period;
    }
    const wanted = Math.min(SAMPLE_ROWS, Math.max(60, SAMPLE_CELLS / fields.length));
    const runs = Math.ceil(all.size / RUN);
    const stride = Math.ceil(Math.min(rows.length / wanted, runs / 2));
    const sorted = Array.from(Float64Array.from(all).sort());
    const chosen = new Set(sorted.filter((_, place) => Math.floor(place / RUN) % stride === 0));
    for (let index = 0; index < rows.length && this.rows.length < MOST_ROWS; index++) {
      const period = periodOf(rows[index] as number);
      if (!chosen.has(period)) continue;
      this.rows.push(rows[index] as number);
      this.periods.push(period);
    }
  }

  texts({ cells, speaker }: Field): string[] {
    return this.rows.map((row) => cells.text(speaker?.(row) ?? row));
  }

  /** NaN where a cell holds no number. */
  numbers(field: Field): number[] {
    const numbers =
      this.#numbers.get(field) ?? this.rows.map((row) => roughValue(field.cells.at(row)));
    this.#numbers.set(field, numbers);
    return numbers;
  }

  #idsOf(key: Key): readonly number[] {
    const values = () => (key === "period" ? this.periods : "cells" in key ? this.texts(key) : key);
    const ids = this.#ids.get(key) ?? numbered<string | number>(values());
    this.#ids.set(key, ids);
    return ids;
  }

  /** For each row, a number from 0 that it shares with the rows that agree in all of these. */
  groups(keys: Key[]): readonly number[] {
    return keys
      .map((key) => this.#idsOf(key))
      .reduce(
        (groups, ids) =>
          numbered(groups.map((group, at) => group * MOST_ROWS + (ids[at] as number))),
        this.rows.map(() => 0),
      );
  }

  /** How many different combinations of these there are. */
  count(...keys: Key[]): number {
    return this.groups(keys).reduce((count, group) => Math.max(count, group + 1), 0);
  }

  /** In how many of the groups that `keys` make `key` has more than one value. */
  splits(keys: Key[], key: Key): number {
    const ids = this.#idsOf(key);
    const firsts: number[] = [];
    const split = this.groups(keys).filter((group, at) => {
      firsts[group] ??= ids[at] as number;
      return firsts[group] !== ids[at];
    });
    return new Set(split).size;
  }

  /**
   * How well `keys` foretell these numbers: the share that repeat their group's commonest, from 0
   * to 1. Zeros and blanks say nothing, and it is NaN where no group has two numbers.
   */
  steadiness(keys: Key[], numbers: readonly number[]): number {
    const pairs = this.groups([...keys, numbers]);
    const counts = new Int32Array(pairs.length);
    const modes = new Map<number, number>();
    let total = 0;
    this.groups(keys).forEach((group, at) => {
      if (!numbers[at]) return;
      total++;
      const count = ++(counts[pairs[at] as number] as number);
      modes.set(group, Math.max(count, modes.get(group) ?? 0));
    });
    const repeats = [...modes.values()].reduce((sum, mode) => sum + mode - 1, 0);
    return repeats / (total - modes.size);
  }
}
