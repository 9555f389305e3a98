import Papa from "papaparse";
import { kindOf } from "../cells/kind.ts";
import { unreadable } from "../errors.ts";
import { checkLimit } from "../limits.ts";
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

/** Rows are dropped chunk by chunk, while collecting them is still cheap. */
const CHUNK = 1 << 16;
/** Papa Parse recurses once for each chunk. */
const MOST_CHUNKS = 500;
/** Papa Parse rescans an unfinished row with each chunk, so a row's length must be bounded. */
const LONGEST_ROW = 1 << 23;

type Progress = (share: number) => void;

/** The table, or the number of the first row whose quotation marks make no sense. */
function split(text: string, delimiter: string, progress: Progress): Table | number {
  const table = new Table();
  const chunkSize = Math.max(CHUNK, Math.ceil(text.length / MOST_CHUNKS));
  let rowNumber = 0;
  let fed = 0;
  let unfinished = 0;
  let brokenRow: number | undefined;
  const chunk = ({ data, errors }: Papa.ParseResult<string[]>, parser: Papa.Parser) => {
    // The row that a chunk cuts short is parsed again with the next.
    const error = errors.find(({ row }) => row !== undefined && row < data.length);
    unfinished = data.length > 0 ? 0 : unfinished + chunkSize;
    if (unfinished > LONGEST_ROW) {
      checkLimit("columns", text.slice(fed - unfinished + chunkSize, fed).split(delimiter).length);
    }
    if (error || unfinished > LONGEST_ROW) {
      brokenRow = rowNumber + (error?.row ?? 0) + 1;
      parser.abort();
      return;
    }
    for (const row of data) table.addRow(++rowNumber, row);
    // The recursion would otherwise keep every chunk's rows alive.
    data.length = 0;
    fed = Math.min(fed + chunkSize, text.length);
    progress(fed / (text.length || 1));
  };
  // Papa Parse streams a string as it does a file, though its types offer that only for files.
  Papa.parse(text, { delimiter, newline: "\n", chunkSize, chunk } as Papa.ParseConfig);
  return brokenRow ?? table;
}

function splitLeniently(text: string, delimiter: string, progress: Progress): Table {
  const tidy = withCorner(closeUpQuotes(text, delimiter), delimiter);
  const strict = split(tidy, delimiter, progress);
  if (strict instanceof Table) return strict;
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

export function readText(
  whole: string,
  options: ReadOptions,
  progress: Progress,
): { table: Table; delimiter: Delimiter | null } {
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
  return { table, delimiter };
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
