import { describeColumns, isDoubtful, noteColumns } from "./columns/describe.ts";
import { NoDataError } from "./errors.ts";
import { packedLines, readText } from "./files/text.ts";
import { findAcross } from "./layout/across.ts";
import { listNames, means } from "./layout/fields.ts";
import { plural } from "./report.ts";
import { uprightList } from "./reshape/list.ts";
import { prepare } from "./reshape/prepare.ts";
import { readAcross } from "./series/read-across.ts";
import { readDown } from "./series/read-down.ts";
import type { Table } from "./table.ts";
import type { Demand, ReadOptions, Source } from "./types.ts";

export type Origin = Pick<Source, "format" | "encoding" | "sheets" | "sheet">;

export interface Outcome {
  demand: Demand;
  /** False where the series are only bare dates counted, prices, the weather or the like. */
  holdsSales: boolean;
}

/** As many as `plan` takes. */
const MOST_DRIVERS = 20;

function readPlainTable(table: Table, options: ReadOptions, origin: Origin): Outcome {
  const { body, header, dateOrder } = prepare(table, options);
  const { report } = body;
  const across = findAcross(body);
  const understood = across ? readAcross(body, across) : readDown(body);
  const { grid, timeline, roles, series, layout } = understood;
  const { quantities } = roles;
  if (grid.end === 0) {
    const where = quantities.length > 0 ? listNames(quantities) : "the file";
    throw new NoDataError(
      [`There are no quantities to read in ${where}.`, ...report.notes].join(" "),
    );
  }

  const columns = describeColumns(body, roles);
  noteColumns(body, roles, columns, layout === "rows");
  const drivers = understood.drivers.slice(0, MOST_DRIVERS);
  const surplus = understood.drivers.slice(MOST_DRIVERS);
  if (drivers.length > 0)
    report.note(`Read as things that may drive sales: ${listNames(drivers)}.`);
  if (surplus.length > 0)
    report.note(`At most ${MOST_DRIVERS} drivers are kept, so not ${listNames(surplus)}.`);
  const { refunds } = grid;
  if (refunds.length > 0) {
    const count = refunds.reduce((sum, { rows }) => sum + rows, 0);
    const fate = grid.hasSums ? "subtracted as refunds" : "kept as written";
    report.note(
      `Negative values were ${fate}: ${plural(count, "value")}, in ${listNames(refunds)}.`,
    );
  }
  const source: Source = {
    ...origin,
    delimiter: table.delimiter,
    layout,
    header,
    columns,
    decimal: understood.decimal,
    dateOrder: dateOrder ?? understood.dateOrder,
    period: timeline.period,
    missingDates: timeline.missingDates,
    rows: body.rows.length,
    skipped: report.skipped,
    refunds,
    hints: understood.hints,
  };
  const demand = { dates: timeline.dates, series, ...(drivers.length > 0 && { drivers }) };
  const holdsSales =
    quantities.length === 0
      ? roles.naming.parts.length > 0 && grid.hasSums
      : !quantities.every(means("price")) && !quantities.some(isDoubtful);
  return { demand: { ...demand, notes: report.notes, source }, holdsSales };
}

/** Reads one table: a text file, or a sheet. */
export function readTable(table: Table, options: ReadOptions, origin: Origin): Outcome {
  const packed = options.delimiter === null ? undefined : packedLines(table);
  const inner = packed === undefined ? table : readText(packed, options, () => {});
  const upright = options.layout || options.header ? undefined : uprightList(inner);
  const outcome = readPlainTable(upright ?? inner, options, origin);
  if (upright)
    outcome.demand.notes.unshift("The list of numbers was read as one product's history.");
  return outcome;
}
