import Papa from "papaparse";
import { kindOf } from "../cells/kind.ts";
import { unreadable } from "../errors.ts";
import { Table } from "../table.ts";
import type { Delimiter, ReadOptions } from "../types.ts";
import { detectDelimiter } from "./delimiter.ts";
import {
  bracketedList,
  closeUpQuotes,
  repairQuotes,
  spacesToTabs,
  withCorner,
} from "./dialects.ts";
import { type Progress, split } from "./split.ts";

function splitLeniently(text: string, delimiter: string, progress: Progress): Table {
  const strict = split(withCorner(text, delimiter), delimiter, progress);
  if (strict instanceof Table) return strict;
  const tidy = withCorner(closeUpQuotes(text, delimiter), delimiter);
  const repaired = split(repairQuotes(tidy, delimiter), delimiter, progress);
  if (repaired instanceof Table) return repaired;
  throw unreadable(
    `Row ${repaired} has a quotation mark (") that is not closed, or a field that never ends, so the rows after it cannot be told apart. Close it or remove it.`,
  );
}

/** The \r of a \r\n is left for trimming to remove, which saves a copy of the file. */
function withNewlines(text: string): string {
  // Looking for the character is several times quicker than looking for the pattern.
  let at = text.indexOf("\r");
  while (at >= 0 && text[at + 1] === "\n") at = text.indexOf("\r", at + 2);
  return at < 0 ? text : text.replace(/\r(?!\r?\n)/g, "\n");
}

export function readText(whole: string, options: ReadOptions, progress: Progress): Table {
  const lines = withNewlines(whole);
  const [hint = "", hinted] = /^"?sep=([,;\t|])"?[,;\t \r]*(?=\n)/i.exec(lines) ?? [];
  const text = bracketedList(lines) ?? lines.slice(hint.length);
  const delimiter =
    options.delimiter !== undefined
      ? options.delimiter
      : ((hinted as Delimiter | undefined) ?? detectDelimiter(text, options.decimal));
  const table =
    delimiter === " "
      ? splitLeniently(spacesToTabs(text), "\t", progress)
      : splitLeniently(text, delimiter ?? Papa.UNIT_SEP, progress);
  return Object.assign(table, { delimiter });
}

/**
 * A CSV that a spreadsheet opened with the wrong delimiter has each whole line in its first
 * column. Returns those lines as text, or nothing if the table is not of that kind.
 */
export function packedLines(table: Table): string | undefined {
  const [only, ...others] = table.columns();
  if (!only || others.length > 0 || table.length < 2) return undefined;
  const last = only.cells.text(table.length - 1);
  const middle = only.cells.text(table.length >> 1);
  const isLine = (text: string) => /[,;\t|]/.test(text) && kindOf(text) === "text";
  if (!isLine(last) || !isLine(middle)) return undefined;
  return Array.from({ length: table.length }, (_, row) => only.cells.text(row)).join("\n");
}
