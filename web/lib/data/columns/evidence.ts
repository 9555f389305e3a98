import { roughValue } from "../cells/numbers.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";

const SAMPLE_ROWS = 1500;
const SAMPLE_CELLS = 50_000;
const MOST_ROWS = 60_000;
/** Periods are sampled in runs, so that one can be compared with the one before it. */
const RUN = 4;
/** What would happen by chance more often than this is no evidence. */
const CHANCE = 0.01;

/** Something by which rows can be grouped: a column, or a value for each sampled row. */
export type Key = Field | readonly unknown[];

/** The rows that agree in some keys. Groups are numbered from 0. */
interface Grouping {
  ids: number[];
  sizes: number[];
  finer: Map<Key, Grouping>;
}

function groupingOf(values: readonly unknown[]): Grouping {
  const known = new Map<unknown, number>();
  const sizes: number[] = [];
  const ids = values.map((value) => {
    const id = known.get(value) ?? known.set(value, known.size).size - 1;
    sizes[id] = (sizes[id] ?? 0) + 1;
    return id;
  });
  return { ids, sizes, finer: new Map() };
}

/**
 * How a table's columns depend on one another, which is the same in every language. It looks at
 * all the rows of some periods from all through the file, however the rows are sorted.
 */
export class Evidence {
  readonly body: Body;
  /** Whether `periods` are days. */
  readonly isDated: boolean;
  /** Whether many rows share a date. */
  readonly periodsRepeat: boolean;
  readonly rows: number[] = [];
  /** For each of `rows`. */
  readonly periods: number[] = [];
  readonly #all: Grouping;
  readonly #numbers = new Map<Field, number[]>();

  /** `periodOf` is NaN for a row that has none. */
  constructor(body: Body, periodOf: (row: number) => number, isDated: boolean) {
    const { rows, fields } = body;
    const wanted = Math.min(SAMPLE_ROWS, Math.max(60, SAMPLE_CELLS / fields.length));
    const sorted = Float64Array.from(body.distinct(periodOf)).sort();
    const stride = Math.ceil(Math.min(rows.length / wanted, Math.ceil(sorted.length / RUN) / 2));
    const chosen = new Set(sorted.filter((_, place) => Math.floor(place / RUN) % stride === 0));
    for (let index = 0; index < rows.length && this.rows.length < MOST_ROWS; index++) {
      const period = periodOf(rows[index] as number);
      if (!chosen.has(period)) continue;
      this.rows.push(rows[index] as number);
      this.periods.push(period);
    }
    this.#all = groupingOf(this.rows.map(() => 0));
    this.body = body;
    this.isDated = isDated;
    this.periodsRepeat = isDated && this.rows.length > 1.2 * this.count(this.periods);
  }

  texts({ cells, speaker }: Field): string[] {
    return this.rows.map((row) => cells.text(speaker?.(row) ?? row));
  }

  /** NaN where a cell holds no number. */
  numbers(field: Field): number[] {
    const numbers = this.#numbers.get(field) ?? this.rows.map(field.cells.memo(roughValue));
    this.#numbers.set(field, numbers);
    return numbers;
  }

  groups(...keys: Key[]): Grouping {
    const refined = (coarse: Grouping, key: Key) => {
      if (coarse === this.#all) return groupingOf("cells" in key ? this.texts(key) : key);
      const { ids, sizes } = this.groups(key);
      return groupingOf(coarse.ids.map((id, at) => id * sizes.length + (ids[at] as number)));
    };
    return keys.reduce((coarse, key) => {
      if (!coarse.finer.has(key)) coarse.finer.set(key, refined(coarse, key));
      return coarse.finer.get(key) as Grouping;
    }, this.#all);
  }

  /** How many different combinations of these there are. */
  count(...keys: Key[]): number {
    return this.groups(...keys).sizes.length;
  }

  /** How many more groups there are once `key` is added to `keys`. */
  splits(keys: Key[], key: Key): number {
    return this.count(...keys, key) - this.count(...keys);
  }

  /** How many rows have the same period and `keys` as an earlier one. */
  surplus(...keys: Key[]): number {
    return this.rows.length - this.count(this.periods, ...keys);
  }

  /** In how many periods a combination of these occurs, on average. */
  recurrence(...keys: Key[]): number {
    return this.count(this.periods, ...keys) / this.count(...keys);
  }

  /** The chance that two rows which agree in `keys` agree in `values`. Those that are NaN do not count. */
  agreement(keys: Key[], values: Key): number {
    const unknown = "cells" in values ? [] : values.map(Number.isNaN);
    const outer = this.groups(...keys, ...(unknown.includes(true) ? [unknown] : []));
    const inner = this.groups(...keys, values);
    let [sum, count] = [0, 0];
    outer.ids.forEach((id, at) => {
      const others = (outer.sizes[id] as number) - 1;
      if (others === 0 || unknown[at]) return;
      sum += ((inner.sizes[inner.ids[at] as number] as number) - 1) / others;
      count++;
    });
    return sum / count || 0;
  }

  /** Cohen's kappa: 1 where `keys` settle `values`, and 0 where they do no better than chance. */
  foretells(keys: Key[], values: Key): number {
    const [found, chance] = [this.agreement(keys, values), this.agreement([], values)];
    const hits = found * (this.rows.length - this.count(...keys));
    return hits > 2 && chance ** hits < CHANCE ? (found - chance) / (1 - chance) : 0;
  }
}
