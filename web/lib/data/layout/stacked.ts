import { parseDate, parseDateCode } from "../cells/dates.ts";
import { kindOf } from "../cells/kind.ts";
import { ambiguous } from "../errors.ts";
import type { Body } from "./body.ts";

const MOST_OFFERED = 12;

/** The text of a row that holds nothing else. */
export function titleAt({ fields }: Body, row: number): string | undefined {
  const texts = row < 0 ? [] : fields.map(({ cells }) => cells.text(row)).filter(Boolean);
  return texts.length === 1 ? texts[0] : undefined;
}

/**
 * Tables under one another, each with a title and the same header, may cover the same periods with
 * different figures, or years after months. Joining them would misread, so the `header` option chooses one.
 */
export function keepOneTable(body: Body, repeats: number[]): void {
  const { table, heading, fields, options } = body;
  const [lead, ...others] = fields;
  const later = repeats.filter((row) => kindOf(titleAt(body, row - 1) ?? "") === "text");
  const [second] = later;
  if (!lead || second === undefined || heading.header === undefined) return;
  if (others.some(({ kind }) => kind === "text")) return;
  if (lead.kind === "text" && !others.some(({ label }) => parseDate(label))) return;

  const firstRows = new Map<string, number>();
  for (const row of body.rows.toReversed()) firstRows.set(lead.cells.text(row), row);
  const positions = new Map(Array.from(body.rows, (row, position) => [row, position]));
  // One day may run over the end of a page: that is no new start.
  const startsAgain = (header: number) => {
    const key = lead.cells.text(header + 1);
    const above = body.rows.subarray(0, positions.get(header + 1) ?? 0);
    const last = above.findLast((row) => !titleAt(body, row)) ?? 0;
    return (firstRows.get(key) ?? header) < header && lead.cells.text(last) !== key;
  };
  const codeAt = (row: number) => parseDateCode(lead.cells.text(row))?.code;
  const changesPeriod = (header: number) => codeAt(header + 1) !== codeAt(heading.start);
  if (!later.some((header) => changesPeriod(header) || startsAgain(header))) return;

  if (options.header !== undefined) {
    body.endBefore(second - 1, "another table");
    return;
  }
  const readings = [heading.header, ...later].slice(0, MOST_OFFERED).map((row) => ({
    options: { header: table.rowNumber(row) },
    label: titleAt(body, row - 1) ?? `The table at row ${table.rowNumber(row)}`,
    examples: fields
      .slice(0, 3)
      .map(({ cells, name }) => ({ text: cells.text(row + 1), meaning: name })),
  }));
  throw ambiguous("header", "The file holds several tables. Which one is wanted?", readings);
}
