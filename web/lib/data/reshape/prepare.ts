import { fold } from "../cells/words.ts";
import { dropOtherMeasures } from "../columns/status.ts";
import { NoDataError } from "../errors.ts";
import { Body } from "../layout/body.ts";
import { dropShiftedRows, dropShortRows, refuseSecondTable } from "../layout/broken-rows.ts";
import { dropFurniture } from "../layout/furniture.ts";
import { checkNames, namedColumns } from "../layout/given.ts";
import { keepOneTable } from "../layout/stacked.ts";
import { Table } from "../table.ts";
import type { DateOrder, ReadOptions } from "../types.ts";
import { unfoldCalendar } from "./calendar-grid.ts";
import { unfoldOutline } from "./outline.ts";

export interface Prepared {
  body: Body;
  /** The file's row that names the columns, counting from 1. */
  header: number | null;
  /** Set if reshaping has already read the dates. */
  dateOrder?: DateOrder | null;
}

/** `Part, 2024-01, 2024-02` names columns, though its dates would pass for a sale's. */
function isLoneRowOfPeriods({ fields }: Body, table: Table): boolean {
  const dates = fields.filter(({ kind }) => kind === "date");
  return table.length === 1 && dates.length > 1 && fields.every(({ kind }) => kind !== "number");
}

/** The rows that hold sales, in one of the three layouts. */
export function prepare(table: Table, options: ReadOptions): Prepared {
  if (table.length === 0) throw new NoDataError("The file is empty.");
  const body = new Body(table, options);
  if (body.rows.length === 0 || isLoneRowOfPeriods(body, table)) {
    throw new NoDataError("The file has a header, but no rows under it.");
  }
  const header = body.heading.header === undefined ? null : table.rowNumber(body.heading.header);
  const repeats = dropFurniture(body);
  if (table.delimiter === " ") dropShortRows(body);
  dropShiftedRows(body);
  refuseSecondTable(body);
  dropOtherMeasures(body);

  // An option that gives the layout, or names a column that would be lost, asks for the table as it is.
  const reshaped = options.layout
    ? undefined
    : (unfoldCalendar(body) ?? unfoldOutline(body, repeats));
  const named = namedColumns(options).map(({ name }) => name);
  const kept = reshaped?.header.map(fold);
  if (!reshaped || named.some((name) => !kept?.includes(fold(name).trim()))) {
    checkNames(body.fields, options);
    keepOneTable(body, repeats);
    return { body, header };
  }
  const long = new Table(table.delimiter);
  long.addRow(header ?? 1, reshaped.header);
  for (const [rowNumber, cells] of reshaped.rows) long.addRow(rowNumber, cells);
  body.report.note(reshaped.note);
  const heading = { header: 0, start: 1 };
  const { dateOrder } = reshaped;
  return { body: new Body(long, options, heading, body.report), header, dateOrder };
}
