import { Report } from "../report.ts";
import type { Table } from "../table.ts";
import type { ColumnKind, ReadOptions } from "../types.ts";
import { type Field, readFields } from "./fields.ts";
import { applyOptions } from "./given.ts";
import { findHeading, type Heading } from "./header.ts";

/** A table under its header, from which rows are dropped as they turn out not to be sales. */
export class Body {
  readonly table: Table;
  readonly options: ReadOptions;
  readonly heading: Heading;
  fields: Field[];
  readonly report: Report;
  /** The rows still in use, in the file's order. */
  rows: Int32Array;

  constructor(
    table: Table,
    options: ReadOptions,
    heading = findHeading(table, options.header),
    report = new Report(),
  ) {
    this.table = table;
    this.options = options;
    this.heading = heading;
    this.report = report;
    this.fields = readFields(table, this.heading);
    applyOptions(this.fields, options);
    const { start, header = start } = this.heading;
    this.rows = new Int32Array(table.length - start);
    for (let index = 0; index < this.rows.length; index++) this.rows[index] = start + index;
    for (let row = 0; row < start; row++) {
      if (row === header) continue;
      this.report.skip(
        row < header ? "above the table" : "part of the header",
        table.rowNumber(row),
      );
    }
  }

  /** Drops, and reports, each row for which there is a reason. Rows are visited in order. */
  drop(reasonFor: (row: number) => string | false | undefined): void {
    const { rows } = this;
    let kept = 0;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as number;
      const reason = reasonFor(row);
      if (reason) this.report.skip(reason, this.table.rowNumber(row));
      else rows[kept++] = row;
    }
    this.rows = rows.subarray(0, kept);
  }

  /** Drops the rows from `end` on, and forgets what they showed of the columns. */
  endBefore(end: number, reason: string): void {
    this.drop((row) => row >= end && reason);
    this.fields = readFields(this.table, this.heading, end);
    applyOptions(this.fields, this.options);
  }

  /** The columns that have no use yet. */
  get free(): Field[] {
    return this.fields.filter(({ use }) => !use);
  }

  /** The columns of numbers that have no use yet. */
  get numbers(): Field[] {
    return this.fields.filter(({ use, kind }) => !use && kind === "number");
  }

  /** At most this many rows, from all the way down. */
  spread(most: number): number[] {
    const length = Math.min(most, this.rows.length);
    return Array.from(
      { length },
      (_, at) => this.rows[Math.floor((at * this.rows.length) / length)] as number,
    );
  }

  /** The different numbers that the rows give, less NaN. It is quickest where they come in runs. */
  distinct(numberAt: (row: number) => number): Set<number> {
    const found = new Set<number>();
    for (let index = 0, last = Number.NaN; index < this.rows.length; index++) {
      const number = numberAt(this.rows[index] as number);
      if (number !== last && !Number.isNaN(number)) found.add(number);
      last = number;
    }
    return found;
  }

  /** The columns that have this use. */
  used(use: ColumnKind): Field[] {
    return this.fields.filter((field) => field.use === use);
  }

  /**
   * Reports and merged cells write each date or product once, above a run of empty cells. For such
   * a column this gives the row that speaks for each row.
   */
  filledDown({ cells, fill, kind }: Field): ((row: number) => number) | undefined {
    if (fill > 0.9) return undefined;
    const source = new Int32Array(this.table.length);
    const seen = new Set<string>();
    let last = -1;
    let written = 0;
    let runs = 0;
    for (const row of this.rows) {
      if (cells.code(row) !== 0) {
        seen.add(cells.text(row));
        written++;
        if (last < 0 || cells.text(row) !== cells.text(last)) runs++;
        last = row;
      }
      source[row] = last < 0 ? row : last;
    }
    // A date may be written again on each receipt of its day, but a product heads one group.
    const groups = kind === "date" ? runs : written;
    const leads = kind === "date" || cells.code(this.rows[0] ?? 0) !== 0;
    const isGrouped = leads && seen.size >= 0.95 * groups && this.rows.length - written > 1;
    return isGrouped ? (row) => source[row] as number : undefined;
  }
}
