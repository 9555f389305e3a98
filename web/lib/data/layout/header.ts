import { commonKind, isValue, type Kind, kindOf } from "../cells/kind.ts";
import { roughValue } from "../cells/numbers.ts";
import { wordsOf } from "../cells/words.ts";
import { invalid } from "../errors.ts";
import type { Cells, Table } from "../table.ts";
import { isPeriodLabel, senseOf } from "./names.ts";
import { UNITS } from "./vocabulary.ts";

export interface Heading {
  /** The row that names the columns, if any does. */
  header: number | undefined;
  /** The first row of the table's body. */
  start: number;
}

/** How far down the header may be. */
const TOP_ROWS = 60;
const SAMPLE_ROWS = 200;
const SAMPLE_COLUMNS = 200;
/** Text that stands in for a number, and so names no column. */
const SPOILT = /^(?:(?:about|approx|around|ca|circa|[~≈])\.? ?\d+|-?inf(?:inity)?|\d+ ?\?)$/i;

/** The top of a table, seen against what each column usually holds further down. */
class Top {
  readonly rows: number[];
  readonly #table: Table;
  readonly #columns: Cells[];
  readonly #kinds: Kind[][];
  readonly #usual: Kind[];
  /** How many cells a row of the body usually fills. */
  readonly #width: number;

  constructor(table: Table) {
    this.#table = table;
    this.#columns = table
      .columns()
      .slice(0, SAMPLE_COLUMNS)
      .map(({ cells }) => cells);
    const kindsOfRow = (row: number) =>
      this.#columns.map((cells) =>
        SPOILT.test(cells.text(row)) ? "unknown" : kindOf(cells.at(row)),
      );
    this.rows = Array.from({ length: Math.min(TOP_ROWS, table.length) }, (_, row) => row);
    this.#kinds = this.rows.map(kindsOfRow);
    const count = Math.min(SAMPLE_ROWS, table.length);
    const withValues = Array.from({ length: count }, (_, index) =>
      kindsOfRow(Math.floor(((index + 0.5) * table.length) / count)),
    ).filter((kinds) => kinds.some(isValue));
    // Titles, export details and a header of dates are not what the body looks like.
    const lower = withValues.slice(Math.floor(withValues.length / 3));
    const withNumbers = lower.filter((kinds) => kinds.includes("number"));
    const sample = 2 * withNumbers.length >= lower.length ? withNumbers : lower;
    this.#usual = this.#columns.map((_, column) =>
      commonKind(sample.map((kinds) => kinds[column] as Kind)),
    );
    const widths = sample.map((kinds) => kinds.filter((kind) => kind !== "empty").length);
    this.#width = widths.sort((a, b) => a - b)[widths.length >> 1] ?? 1;
  }

  #count(row: number, test: (kind: Kind, usual: Kind) => boolean): number {
    const kinds = this.#kinds[row] ?? [];
    return kinds.filter((kind, column) => test(kind, this.#usual[column] as Kind)).length;
  }

  #filled(row: number): number {
    return this.#count(row, (kind) => kind !== "empty");
  }

  #texts(row: number): string[] {
    return this.#columns
      .filter((_, column) => this.#kinds[row]?.[column] === "text")
      .map((cells) => cells.text(row));
  }

  #knownNames(row: number): number {
    return new Set(this.#texts(row).filter((text) => senseOf(text).meaning !== "unknown")).size;
  }

  /** Tells `Date, Bread, Cake` from a row of prices or codes under it. */
  #namesTheDates(row: number): boolean {
    const name = this.#columns[this.#usual.indexOf("date")]?.text(row) ?? "";
    return ["date", "day", "month", "calendar"].includes(senseOf(name).meaning);
  }

  clashes(row: number): number {
    return this.#count(
      row,
      (kind, usual) => isValue(usual) && kind !== usual && kind !== "empty" && kind !== "unknown",
    );
  }

  isData(row: number): boolean {
    const matches = this.#count(row, (kind, usual) => isValue(usual) && kind === usual);
    if (2 * this.#filled(row) <= this.#width) return false;
    if (!this.#usual.includes("date")) return matches > this.clashes(row);
    const isDated = this.#count(row, (kind, usual) => kind === "date" && usual === "date") > 0;
    const isLabelled = isValue(this.#usual[0]) && this.#kinds[row]?.[0] === "text";
    return isDated && matches >= this.clashes(row) + Number(isLabelled);
  }

  /** Dates over columns of numbers, and not just the report's own dates above a header. */
  namesPeriods(row: number): boolean {
    const dates = this.#count(row, (kind, usual) => kind === "date" && usual !== "text");
    const numbers = this.#usual.filter((usual) => usual === "number").length;
    if (this.#usual.includes("date") || dates < 2 || 2 * dates <= numbers) return false;
    const below = new Set(this.#texts(row + 1).filter((text) => !isPeriodLabel(text)));
    const isAboveHeader = this.clashes(row + 1) > 1 && below.size > 2;
    return !isAboveHeader && this.#count(row, (kind) => kind === "number") === 0;
  }

  /** A header of numbers, such as years or product codes, looks like data but for its corner. */
  namesWithNumbers(row: number): boolean {
    const [corner, ...rest] = this.#kinds[row] ?? [];
    if (this.#usual.includes("date") || corner === "number" || corner === "date") return false;
    if (corner === "text" && this.#usual[0] === "number") return true;
    const numbers = this.#columns
      .filter((_, column) => rest[column - 1] === "number")
      .map((cells) => roughValue(cells.at(row)));
    const rising = numbers.every((value, at) => at === 0 || value > (numbers[at - 1] as number));
    const cornerText = this.#columns[0]?.text(row) ?? "";
    const cornerRepeats = this.#columns[0]?.text(row + 1) === cornerText;
    if (corner === "text" && !cornerRepeats && senseOf(cornerText).meaning !== "unknown") {
      return numbers.length > 0;
    }
    const arePeriods = numbers.every((value) => /^(19|20)\d\d(\d\d){0,2}$/.test(String(value)));
    return numbers.length > 1 && rising && (arePeriods || (corner === "empty" && !cornerRepeats));
  }

  isUnits(row: number): boolean {
    const words = this.#texts(row).flatMap(wordsOf);
    return this.#count(row, isValue) === 0 && words.every((word) => UNITS.has(word));
  }

  /** `Thu, Fri, Sat` under a header of dates. */
  isWeekdays(row: number): boolean {
    const names = this.#texts(row).slice(1);
    return this.#count(row, isValue) === 0 && names.length > 0 && names.every(isPeriodLabel);
  }

  hasText(row: number): boolean {
    return this.#texts(row).length > 0;
  }

  /** The best of the rows above the data. A tie goes to the lowest. */
  chooseHeader(start: number): number | undefined {
    const above = this.rows.slice(0, start).filter((row) => {
      const inBody = this.#count(row, (kind, usual) => kind !== "empty" && usual !== "empty");
      const isWide = 2 * inBody > this.#width || (inBody > 0 && this.#kinds[row]?.[0] === "empty");
      const isComment = /^(#\s|#\p{L}.*:|```)|:$/u.test(this.#columns[0]?.text(row) ?? "");
      const hasNames = this.hasText(row) || this.#count(row, isValue) > 0;
      return isWide && hasNames && !(isComment && this.#filled(row) < 3) && !this.#isSparse(row);
    });
    const named = above.filter((row) => !this.isUnits(row));
    const widest = Math.max(...named.map((row) => this.#filled(row)));
    // One value is a detail such as `Till, 3`. More may be product codes, but are likelier sums.
    const againstValues = (count: number) => (count === 0 ? 0 : count === 1 ? 1.5 : 0.75);
    const score = (row: number) =>
      Math.min(this.#knownNames(row), 2) +
      (this.#namesTheDates(row) ? 0.5 : 0) -
      againstValues(this.#count(row, isValue)) -
      (this.#filled(row) < 0.6 * widest ? 3 : 0);
    // Above a single column every title is as wide as the header, and may well say "sales".
    if (this.#columns.length === 1) return named.at(-1) ?? above[0];
    const best = Math.max(...named.map(score));
    const chosen = named.findLast((row) => score(row) === best);
    // The header of a second page is not the first.
    const textOf = (row = -1) => this.#texts(row).join("\n");
    return named.find((row) => score(row) === best && textOf(row) === textOf(chosen)) ?? above[0];
  }

  /** Details such as `Store, 12` look like data, until names follow them after an empty row. */
  headerAfterDetails(first: number): number | undefined {
    return this.rows.slice(first + 1, first + 12).find((row) => {
      const followsGap = this.#table.rowNumber(row) > this.#table.rowNumber(row - 1) + 1;
      const areNames =
        this.#count(row, isValue) === 0 && this.#texts(row).length >= Math.max(2, this.#width);
      return areNames && this.isData(row + 1) && (followsGap || this.#knownNames(row) > 0);
    });
  }

  /** A row of data that is only missing some cells. */
  #isSparse(row: number): boolean {
    const hasValue = this.#count(row, (kind, usual) => isValue(usual) && kind === usual) > 0;
    const namesCodes = this.#usual[0] === "date" && this.#kinds[row]?.[0] === "empty";
    return this.clashes(row) === 0 && !(hasValue && namesCodes);
  }
}

function detect(top: Top): Heading {
  const periods = top.rows.find((row) => top.namesPeriods(row));
  if (periods !== undefined) return { header: periods, start: periods + 1 };
  const first = top.rows.find((row) => top.isData(row)) ?? Math.min(1, top.rows.length);
  const above = top.chooseHeader(first) ?? top.headerAfterDetails(first);
  const header = above ?? (top.namesWithNumbers(first) ? first : undefined);
  if (header !== undefined) return { header, start: header + 1 };
  let start = first;
  while (start > 0 && top.clashes(start - 1) === 0 && !top.hasText(start - 1)) start--;
  return { header, start };
}

export function findHeading(table: Table, chosen: number | null | undefined): Heading {
  if (chosen === null) return { header: undefined, start: 0 };
  if (chosen !== undefined) {
    const header = table.findRow(chosen);
    if (header < 0) throw invalid("header", `Row ${chosen} is empty, so it cannot be the header.`);
    return { header, start: header + 1 };
  }
  const top = new Top(table);
  const { header, start } = detect(top);
  const goesOn =
    header !== undefined && top.hasText(start) && (top.isUnits(start) || top.isWeekdays(start));
  return { header, start: goesOn ? start + 1 : start };
}
