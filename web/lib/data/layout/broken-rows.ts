import { isValue, kindOf } from "../cells/kind.ts";
import { unreadable } from "../errors.ts";
import { formatCount } from "../report.ts";
import type { Body } from "./body.ts";
import type { Field } from "./fields.ts";
import { senseOf } from "./names.ts";

// Rows whose cells are not under the names that describe them.

/** The header's count of fields or, with no header, the count that most rows have. */
function expectedWidth({ table, heading, rows }: Body): number | undefined {
  if (heading.header !== undefined) return table.width(heading.header) || undefined;
  const widths = Array.from(rows.subarray(0, 1000), (row) => table.width(row));
  const middle = widths.sort((a, b) => a - b)[widths.length >> 1];
  return middle || undefined;
}

/** Between spaces an empty cell leaves no trace, so nothing tells which one a short row lacks. */
export function dropShortRows(body: Body): void {
  const expected = expectedWidth(body) ?? 0;
  body.drop((row) => body.table.width(row) < expected && "too few fields");
}

/** A row with more fields than the header: an unquoted `3,5` or `Tea, green` has shifted it. */
export function dropShiftedRows(body: Body): void {
  const { table, fields, heading } = body;
  const expected = expectedWidth(body);
  if (expected === undefined) return;
  const named = fields.findLast(({ label }) => label !== "");
  const isShifted = (row: number) =>
    table.width(row) > expected &&
    fields.some((field) => {
      const kind = kindOf(field.cells.at(row));
      const isBeyond = field.position > (named?.position ?? expected - 1);
      if (!isBeyond) return kind === (field.kind === "number" ? "text" : "number");
      return isValue(kind) || (kind === "text" && named?.meaning === "product");
    });
  const shifted = body.rows.filter(isShifted);
  const [first] = shifted;
  if (first === undefined) return;
  if (shifted.length > body.rows.length / 100) {
    throw unreadable(
      `Row ${table.rowNumber(first)} has ${table.width(first)} fields, but ${heading.header === undefined ? "most rows have" : "the header has"} ${formatCount(expected)}. If a name or a number holds the delimiter, as 3,5 holds a comma, put it in quotes or save the file with semicolons. Otherwise give every column a name.`,
    );
  }
  body.drop((row) => isShifted(row) && "too many fields");
}

/** Under a second header the columns mean something else, so reading on would misread. */
export function refuseSecondTable(body: Body): void {
  const numbers = body.fields.filter(({ kind }) => kind === "number").slice(-4);
  const date = body.fields.find(({ kind }) => kind === "date");
  if (numbers.length < (date ? 1 : 2)) return;
  const last = numbers.at(-1) as Field;
  const isName = (text: string) => ["text", "date"].includes(kindOf(text));
  const isSuspect = last.cells.matcher((raw) => !/^[\d.,]*\s*$/.test(raw) && isName(raw.trim()));
  if (!isSuspect) return;
  const second = body.rows.find((row, index) => {
    if (index === 0 || !isSuspect(row)) return false;
    const texts = numbers.map(({ cells }) => cells.text(row));
    if (!texts.every(isName) || new Set(texts).size < texts.length) return false;
    const next = body.rows[index + 1];
    if (next === undefined || kindOf(last.cells.at(next)) !== "number") return false;
    if (!date) return true;
    const namesDates = ["date", "day", "month"].includes(senseOf(date.cells.text(row)).meaning);
    return namesDates && kindOf(date.cells.at(next)) === "date";
  });
  if (second === undefined) return;
  throw unreadable(
    `A second table with other columns starts at row ${body.table.rowNumber(second)}. Put the two under one header, or save each on its own.`,
  );
}
