import Papa from "papaparse";
import { download } from "./download.ts";

export type Cell = string | number | null;

/** How a spreadsheet recognises a formula, even after white space. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/** CSV in which text stays text in a spreadsheet, numbers keep every digit and `null` is empty. */
export function toCsv(columns: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return `${Papa.unparse([columns, ...rows], { escapeFormulae: FORMULA })}\r\n`;
}

/** Excel reads a file as UTF-8 only after a byte-order mark, which plain ASCII does not need. */
export function downloadCsv(name: string, csv: string): void {
  const mark = /\P{ASCII}/u.test(csv) ? "\uFEFF" : "";
  download(name, mark + csv, "text/csv;charset=utf-8");
}
