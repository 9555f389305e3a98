import { commonKind, type Kind, kindOf } from "../cells/kind.ts";
import { fold } from "../cells/words.ts";
import { invalid } from "../errors.ts";
import { list, quote } from "../report.ts";
import type { Cell, Cells, Table } from "../table.ts";
import type { ColumnKind, ReadOptions } from "../types.ts";
import type { Heading } from "./header.ts";
import { type Meaning, type Sense, senseOf, topicsOf, totalled, withoutPaths } from "./names.ts";
import type { Topic } from "./vocabulary.ts";

/** A column of the table's body. */
export interface Field extends Sense {
  /** Unique and never empty. */
  name: string;
  /** As the header has it. */
  label: string;
  /** Of each of the words in `label`. */
  topics: (Topic | undefined)[];
  position: number;
  cells: Cells;
  /** What most of its cells are. */
  kind: Kind;
  /** The share of rows that fill it. */
  fill: number;
  /** Numbers, dates and text from all the way down, in order. */
  sample: Cell[];
  /** Where each of `sample` stands. */
  sampleRows: number[];
  /** What it has been found to hold, or what an option says it does. */
  use?: ColumnKind;
  /** Which option gave its `use`. */
  given?: keyof ReadOptions;
  /** Where a name is written once above its rows: the row that speaks for each. */
  speaker?: (row: number) => number;
}

export const means =
  (...meanings: Meaning[]) =>
  (field: Field) =>
    meanings.includes(field.meaning);

const SAMPLE_CELLS = 50_000;

/** Under a row of group names, a repeated or empty name takes its group's: `Bread Qty`. */
function labelsOf(columns: Cells[], header: number | undefined): string[] {
  if (header === undefined) return columns.map(() => "");
  const textAt = (row: number) => columns.map((cells) => cells.text(row).replace(/\s*\n\s*/g, " "));
  const labels = textAt(header);
  const groups = header > 0 ? textAt(header - 1) : [];
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  const repeats = (label: string) => label !== "" && (counts.get(label) ?? 0) > 1;
  if (groups.filter(Boolean).length < 2 || !labels.some(repeats)) return labels;
  let group = "";
  return labels.map((label, index) => {
    group = groups[index] || group;
    return repeats(label) || kindOf(group) === "number" || !label
      ? `${label ? group : groups[index]} ${label}`.trim()
      : label;
  });
}

function profile(cells: Cells, label: string, start: number, end: number, size: number) {
  const filled = cells.countFilled(start, end);
  const step = Math.ceil(filled / size);
  // In a column with no gaps, the rows in between need not be counted.
  const stride = filled === end - start ? step : 1;
  const sample: Cell[] = [];
  const sampleRows: number[] = [];
  const kinds: Kind[] = [];
  for (let row = start, seen = 0; row < end; row += stride) {
    if (cells.code(row) === 0 || (stride === 1 && seen++ % step !== 0)) continue;
    const cell = cells.at(row);
    const kind = kindOf(cell);
    const isFurniture = kind === "text" && (cell === label || totalled(String(cell)) === "");
    if (kind === "unknown" || isFurniture) continue;
    sample.push(cell);
    sampleRows.push(row);
    kinds.push(kind);
  }
  return { kind: commonKind(kinds), fill: filled / (end - start), sample, sampleRows };
}

export function readFields(table: Table, { header, start }: Heading, end = table.length): Field[] {
  const columns = table.columns();
  const labels = labelsOf(
    columns.map(({ cells }) => cells),
    header,
  );
  const size = Math.min(300, Math.max(10, Math.floor(SAMPLE_CELLS / columns.length)));
  const profiled = columns
    .map(({ cells, position }, index) => {
      const label = labels[index] as string;
      return { label, cells, position, ...profile(cells, label, start, end, size) };
    })
    .filter(({ label, fill }) => label !== "" || fill > 0);

  // An empty margin does not count, so that a table has the same names wherever it is placed.
  const margin = profiled[0]?.position ?? 0;
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  const meant = withoutPaths(profiled.map(({ label }) => label));
  return profiled.map((column, index) => {
    const base = column.label || `Column ${column.position - margin + 1}`;
    let name = base;
    while (taken.has(name)) {
      copies.set(base, (copies.get(base) ?? 1) + 1);
      name = `${base} (${copies.get(base)})`;
    }
    taken.add(name);
    // "Items" over numbers counts them, but over text it names them.
    const isItems = column.kind === "text" && fold(column.label) === "items";
    return {
      ...column,
      name,
      topics: topicsOf(column.label),
      ...senseOf(isItems ? "item" : (meant[index] as string)),
    };
  });
}

const loose = (text: string) => fold(text).trim().replace(/\s+/g, " ");

/** Finds a column or a sheet by its name: exactly if possible, else in any letter case. */
export function finderOf<T extends { name: string }>(all: T[]): (name: string) => T | undefined {
  const exact = new Map(all.map((item) => [item.name, item]));
  const near = new Map(all.toReversed().map((item) => [loose(item.name), item]));
  return (name) => exact.get(name) ?? near.get(loose(name));
}

export function findNamed<T extends { name: string }>(all: T[], name: string, option: string): T {
  const found = finderOf(all)(name);
  if (found) return found;
  const names = all.slice(0, 40).map((item) => quote(item.name));
  throw invalid(
    option,
    `${option} is ${quote(name)}, but the file has only ${names.join(", ")}${all.length > 40 ? " and more" : ""}.`,
  );
}

export function listNames(fields: readonly { name: string }[]): string {
  return list(
    fields.slice(0, 6).map(({ name }) => quote(name)),
    fields.length,
  );
}

/** The first of those with the highest score. */
export function best<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  return items.reduce<T | undefined>(
    (top, item) => (top === undefined || score(item) > score(top) ? item : top),
    undefined,
  );
}
