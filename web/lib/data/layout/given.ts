import { invalid } from "../errors.ts";
import { quote } from "../report.ts";
import type { ColumnKind, ReadOptions } from "../types.ts";
import { type Field, finderOf, findNamed } from "./fields.ts";

// What the options say of single columns.

const COLUMN_OPTIONS = [
  "date",
  "quantity",
  "product",
  "price",
  "promotion",
  "stock",
  "status",
  "drivers",
] as const;

/** Every column that the options name. `kinds` comes last, and so has the last word. */
export function namedColumns(options: ReadOptions) {
  const named: { option: keyof ReadOptions; name: string; use: ColumnKind }[] = [];
  for (const option of COLUMN_OPTIONS) {
    const use = option === "drivers" ? "driver" : option;
    for (const name of [options[option] ?? []].flat()) named.push({ option, name, use });
  }
  const kinds = Object.entries(options.kinds ?? {});
  return [...named, ...kinds.map(([name, use]) => ({ option: "kinds" as const, name, use }))];
}

/** A name that is not found may yet be that of a column which reshaping makes. */
export function applyOptions(fields: Field[], options: ReadOptions): void {
  const named = namedColumns(options);
  if (named.length === 0) return;
  const find = finderOf(fields);
  for (const { option, name, use } of named) {
    const field = find(name);
    if (!field) continue;
    if (field.given && field.use !== use && option !== "kinds") {
      throw invalid(option, `${quote(field.name)} cannot be both the ${use} and the ${field.use}.`);
    }
    if (field.use !== use) Object.assign(field, { use, given: option });
  }
}

export function checkNames(fields: Field[], options: ReadOptions): void {
  const find = finderOf(fields);
  const lacking = namedColumns(options).find(({ name }) => !find(name));
  if (lacking) findNamed(fields, lacking.name, lacking.option);
}

/** The columns that the options give this use, in the order in which they name them. */
export function givenAs(use: ColumnKind, fields: Field[], options: ReadOptions): Field[] {
  const named = namedColumns(options).filter((column) => column.use === use);
  if (named.length === 0) return [];
  const find = finderOf(fields);
  const found = named.flatMap(({ name }) => find(name) ?? []);
  return [...new Set(found)].filter((field) => field.use === use);
}

/** Where only one column can have a use, a correction in `kinds` takes it from the others. */
export function overriding(given: Field[]): Field[] {
  if (!given.some((field) => field.given === "kinds")) return given;
  for (const field of given) if (field.given !== "kinds") field.use = "other";
  return given.filter((field) => field.given === "kinds");
}
