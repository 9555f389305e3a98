import { fold } from "../cells/words.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import { list, quote } from "../report.ts";

export interface Products {
  names: string[];
  /** A row's place in `names`. */
  indexOf(row: number): number;
}

/** Names stay as written, so a slip of the keyboard makes two products. This points them out. */
function noteLookalikes(body: Body, names: string[]): void {
  const firsts = new Map<string, string>();
  const pairs = names.flatMap((name) => {
    const key = fold(name).replace(/\s+|[.,;]+$/g, "");
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, name);
    return first === undefined ? [] : [`${quote(first)} beside ${quote(name)}`];
  });
  if (pairs.length === 0) return;
  body.report.note(
    `Some names differ only in letter case, accents, spaces or a full stop, and were kept as separate products: ${list(pairs)}.`,
  );
}

/** In the order of the file, or sorted so that the order of its rows does not matter. */
export function readProducts(
  body: Body,
  field: Field,
  order: "file" | "sorted",
  sourceRow: (row: number) => number = (row) => row,
): Products {
  const found = new Map<string, number>();
  const foundAt = field.cells.memo((cell) => {
    const name = String(cell);
    if (!found.has(name)) found.set(name, found.size);
    return found.get(name) as number;
  });
  for (const row of body.rows) foundAt(sourceRow(row));

  const entries = Array.from(found, ([name, index]) => ({ name, index, key: fold(name) }));
  const compare = (a: string, b: string) => Number(a > b) - Number(a < b);
  if (order === "sorted") entries.sort((a, b) => compare(a.key, b.key) || compare(a.name, b.name));
  const places = new Int32Array(entries.length);
  entries.forEach(({ index }, place) => {
    places[index] = place;
  });
  const names = entries.map(({ name }) => name);
  noteLookalikes(body, names);
  const rounded = names.find((name) => /^\d[.,]\d+E\+\d\d$/.test(name));
  if (rounded) {
    body.report.note(
      `A spreadsheet has rounded long codes, such as ${quote(rounded)}, so one may now stand for several products.`,
    );
  }
  return { names, indexOf: (row) => places[foundAt(sourceRow(row))] as number };
}
