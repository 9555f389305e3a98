import { kindOf } from "../cells/kind.ts";
import { fold } from "../cells/words.ts";
import type { Naming } from "../columns/naming.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import { list, quote } from "../report.ts";
import { unitFamily } from "./units.ts";

export const JOINER = " · ";

export interface Products {
  names: string[];
  /** For each of `names`. */
  formerly: string[][];
  /** A row's place in `names`. */
  indexOf(row: number): number;
}

/** The rows that agree in every column of the naming. */
interface Entry {
  /** The product's own column, as written and as it will be shown. */
  written: string;
  name: string;
  /** The other parts of the name. */
  rest: string[];
  code: string;
  unit: string;
  first: number;
  last: number;
  /** Among the products. */
  place: number;
}

/** A page shows a no-break space, or two spaces, just as it shows one. */
const withPlainSpaces = (text: string) => text.replace(/[ \xa0\u2000-\u200a\u202f]+/g, " ");
const fullName = ({ name, rest }: Entry) => [name, ...rest].filter(Boolean).join(JOINER);

function groupBy(entries: Entry[], keyOf: (entry: Entry) => string): Entry[][] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = keyOf(entry);
    if (key !== "" && !groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  return [...groups.values()];
}

/** The different values in the order of their last use, and whether each took over from the last. */
function succession(entries: Entry[], keyOf: (entry: Entry) => string) {
  const spans = groupBy(entries, keyOf)
    .map((group) => ({
      key: keyOf(group[0] as Entry),
      first: group.reduce((day, { first }) => Math.min(day, first), Number.POSITIVE_INFINITY),
      last: group.reduce((day, { last }) => Math.max(day, last), Number.NEGATIVE_INFINITY),
    }))
    .sort((a, b) => a.last - b.last || a.first - b.first);
  const overlap = spans.slice(1).some(({ first, last }, index) => {
    const before = spans[index] as (typeof spans)[number];
    return before.last > first || before.first === last;
  });
  return { keys: spans.map(({ key }) => key), overlap };
}

/** One code under several names is one product, unless they sell side by side under a group's code. */
function joinRenamed(body: Body, entries: Entry[], code: Field): void {
  const isSku = code.topics.includes("sku");
  const renamed: string[] = [];
  const shared: string[] = [];
  for (const group of groupBy(entries, ({ code }) => code)) {
    const { keys, overlap } = succession(group, ({ name }) => name);
    const latest = keys.pop() as string;
    if (keys.length === 0) continue;
    if (overlap && !(isSku && keys.length === 1)) shared.push(quote(group[0]?.code ?? ""));
    else {
      for (const entry of group) entry.name = latest;
      renamed.push(`${list(keys.map(quote))} as ${quote(latest)}`);
    }
  }
  if (renamed.length > 0)
    body.report.note(`One code is one product, under its latest name: ${list(renamed)}.`);
  if (shared.length > 0)
    body.report.note(`Several products share a code, and were kept apart: ${list(shared)}.`);
}

/** Adds the unit or the code to those names that would otherwise stand for several things. */
function partUnlike(entries: Entry[]): void {
  for (const group of groupBy(entries, fullName)) {
    if (groupBy(group, ({ unit }) => unitFamily(unit)).length < 2) continue;
    const firsts = new Map(group.toReversed().map(({ unit }) => [unitFamily(unit), unit]));
    for (const entry of group) entry.rest.push(firsts.get(unitFamily(entry.unit)) as string);
  }
  for (const group of groupBy(entries, fullName)) {
    if (succession(group, ({ code }) => code).overlap)
      for (const entry of group) entry.rest.push(entry.code);
  }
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
  if (pairs.length > 0) {
    body.report.note(
      `Some names differ only in letter case, accents, spaces or a full stop, and were kept as separate products: ${list(pairs)}.`,
    );
  }
  const rounded = names.find(isRounded);
  if (rounded) {
    body.report.note(
      `A spreadsheet has rounded long codes, such as ${quote(rounded)}, so one may now stand for several products.`,
    );
  }
}

const isRounded = (code: string) => /^\d[.,]\d+E\+\d\d$/.test(code);

function readEntries({ rows, table }: Body, naming: Naming, periodOf: (row: number) => number) {
  const { parts, code, unit } = naming;
  const entries: Entry[] = [];
  const entryOf = new Int32Array(table.length);
  // Each column in turn splits the rows further.
  for (const { cells, speaker } of [...parts, code ?? [], unit ?? []].flat()) {
    const ids = new Map<number, number>();
    const size = cells.variety + 1;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as number;
      const key = (entryOf[row] as number) * size + cells.code(speaker ? speaker(row) : row);
      entryOf[row] = ids.get(key) ?? ids.set(key, ids.size).size - 1;
    }
  }
  const entryAt = (row: number, period: number): Entry => {
    const textOf = (field?: Field) => field?.cells.text(field.speaker?.(row) ?? row) ?? "";
    const [name = "", ...rest] = parts.map((field) => withPlainSpaces(textOf(field)));
    const isCode =
      kindOf(textOf(code)) !== "unknown" && !isRounded(textOf(code)) && !/^0+$/.test(textOf(code));
    const own = { written: textOf(parts[0]), code: isCode ? textOf(code) : "", unit: textOf(unit) };
    return { ...own, name, rest, first: period, last: period, place: 0 };
  };
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    const period = periodOf(row);
    const entry = entries[entryOf[row] as number];
    if (!entry) entries.push(entryAt(row, period));
    else if (period > entry.last) entry.last = period;
    else if (period < entry.first) entry.first = period;
  }
  return { entries, entryOf };
}

/** In the order of the file, or sorted so that the order of its rows does not matter. */
export function readProducts(
  body: Body,
  naming: Naming,
  order: "file" | "sorted",
  periodOf: (row: number) => number,
): Products {
  const { entries, entryOf } = readEntries(body, naming, periodOf);
  const before = new Map(entries.map((entry) => [entry, fullName(entry)]));
  if (naming.code) joinRenamed(body, entries, naming.code);
  partUnlike(entries);

  const products = groupBy(entries, (entry) => fullName(entry) || "(blank)").map((group) => {
    const name = fullName(group[0] as Entry) || "(blank)";
    const latest = group.toSorted((a, b) => b.last - a.last);
    const former = new Set([
      ...latest.map((entry) => before.get(entry)),
      ...latest.map(({ written }) => written),
    ]);
    const formerly = [...former].filter((other): other is string => !!other && other !== name);
    return { name, key: fold(name), group, formerly };
  });
  const compare = (a: string, b: string) => Number(a > b) - Number(a < b);
  if (order === "sorted") products.sort((a, b) => compare(a.key, b.key) || compare(a.name, b.name));
  for (const [place, { group }] of products.entries())
    for (const entry of group) entry.place = place;
  const names = products.map(({ name }) => name);
  noteLookalikes(body, names);
  const indexOf = (row: number) => entries[entryOf[row] as number]?.place as number;
  return { names, formerly: products.map(({ formerly }) => formerly), indexOf };
}
