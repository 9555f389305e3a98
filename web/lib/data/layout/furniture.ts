import { isValue, kindOf } from "../cells/kind.ts";
import { fold, wordsOf } from "../cells/words.ts";
import type { Body } from "./body.ts";
import type { Field } from "./fields.ts";
import { mayHoldTotal, subtotalTest, totalled } from "./names.ts";

// Rows inside a table that hold no sales: repeated headers, rules and totals.

/** Labels stand at the left, so only this many columns are searched for them. */
const LABEL_COLUMNS = 4;
/** A column with more different values than this holds serial numbers, not groups to total. */
const MOST_GROUPS = 50_000;

/** Drops ruled lines too. Returns the rows in which the header stood again. */
function dropRepeatedHeaders(body: Body): number[] {
  const { header } = body.heading;
  const probes = body.fields.filter(({ label }) => label !== "").slice(0, 3);
  // Such a row shows in every column, so the one with the fewest values is searched.
  const [plainest] = probes
    .filter(({ fill }) => fill === 1)
    .sort((a, b) => a.cells.variety - b.cells.variety);
  const isRule = (text: string) => /^(```.*|:?[-=_]{3,}:?)$/.test(text);
  const lead = plainest ?? probes[0] ?? body.fields[0];
  if (!lead) return [];
  const leadName = header === undefined ? undefined : fold(lead.cells.text(header));
  const isSuspect = lead.cells.memo(
    (cell) => typeof cell === "string" && (isRule(cell) || fold(cell) === leadName),
  );
  const isRepeat = (row: number) =>
    header !== undefined &&
    probes.every(({ cells }) => fold(cells.text(row)) === fold(cells.text(header))) &&
    probes.some(({ cells, kind }) => kindOf(cells.at(row)) !== kind || kind === "text");
  const isRuled = (row: number) =>
    body.fields.every(({ cells }) => cells.code(row) === 0 || isRule(cells.text(row)));
  if (!body.rows.some(isSuspect)) return [];
  body.drop((row) => isSuspect(row) && isRuled(row) && "a ruled line");
  const repeats = new Set(body.rows.filter((row) => isSuspect(row) && isRepeat(row)));
  body.drop((row) => repeats.has(row) && "the header again");
  return [...repeats];
}

/** Drops rows labelled `Total`, and `Bread Total` where the table also has a `Bread`. */
export function dropTotals(body: Body, fields: Field[]): void {
  let labels: Set<string> | undefined;
  const isLabel = (words: string) => {
    labels ??= new Set(
      [...fields, ...body.fields.slice(0, LABEL_COLUMNS)]
        .filter(({ kind, cells }) => kind !== "date" && cells.variety < MOST_GROUPS)
        .flatMap(({ cells }) => cells.written().map((text) => wordsOf(text).join(" "))),
    );
    return labels.has(words);
  };
  for (const field of fields) {
    const isTotal = field.cells.matcher((raw) => {
      const what = totalled(raw);
      if (what === undefined) return false;
      // In a column of remarks, "average" is a remark.
      if (field !== fields[0] && /average|mean|median|m[ia][nx]imum/i.test(raw)) return false;
      return what === "" || isValue(field.kind) || isLabel(what);
    }, mayHoldTotal);
    if (!isTotal || body.rows.filter(isTotal).length > 0.6 * body.rows.length) continue;
    body.drop((row) => isTotal(row) && "a total");
  }
}

function dropPeriodTotals(body: Body): void {
  const [lead, ...others] = body.fields;
  if (lead?.kind !== "text" || others.some(({ kind }) => kind === "text" || kind === "date"))
    return;
  const isSubtotal = lead.cells.matcher(subtotalTest(lead.sample.map(String)));
  if (isSubtotal) body.drop((row) => isSubtotal(row) && "a total");
}

/** A pivot table's last row. Anywhere else, "All" may be a category. */
function dropMargin(body: Body): void {
  const cells = body.fields[0]?.cells;
  const foot = body.rows.at(-1) ?? 0;
  if (!cells || !/^all( products| items)?$/i.test(cells.text(foot))) return;
  if (body.rows.find((row) => cells.code(row) === cells.code(foot)) !== foot) return;
  body.drop((row) => row === foot && "a total");
}

/** A total under a column of 0 and 1 must not hide what it is. */
function forgetDropped({ fields, rows, table }: Body): void {
  const isKept = new Uint8Array(table.length);
  for (const row of rows) isKept[row] = 1;
  for (const field of fields) {
    const sampleRows = field.sampleRows.filter((row) => isKept[row]);
    const sample = sampleRows.map((row) => field.cells.at(row));
    if (sample.length > 0) Object.assign(field, { sample, sampleRows });
  }
}

/** Returns the rows in which the header stood again. */
export function dropFurniture(body: Body): number[] {
  const before = body.rows.length;
  const repeats = dropRepeatedHeaders(body);
  dropMargin(body);
  dropTotals(
    body,
    body.fields.slice(0, LABEL_COLUMNS).filter(({ kind }, index) => index === 0 || kind === "text"),
  );
  dropPeriodTotals(body);
  if (body.rows.length < before) forgetDropped(body);
  return repeats;
}
