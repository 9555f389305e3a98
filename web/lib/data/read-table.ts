import { NoDataError } from "./errors.ts";
import { findAcross } from "./layout/across.ts";
import type { Body } from "./layout/body.ts";
import { type Field, listNames } from "./layout/fields.ts";
import type { Meaning } from "./layout/names.ts";
import { holdsMoney, holdsPeriods } from "./layout/traits.ts";
import { plural } from "./report.ts";
import { prepare } from "./reshape/prepare.ts";
import { readAcross } from "./series/read-across.ts";
import { readDown } from "./series/read-down.ts";
import type { Understood } from "./series/understood.ts";
import type { Table } from "./table.ts";
import type { Column, Demand, ReadOptions, Source } from "./types.ts";

export type Origin = Pick<Source, "format" | "encoding" | "delimiter" | "sheets" | "sheet">;

const MONEY = "prices or amounts of money";
const REASONS: Partial<Record<Meaning, string>> = {
  price: MONEY,
  money: MONEY,
  total: "totals",
  average: "averages",
  derived: "targets, forecasts or running totals",
  code: "row or reference numbers",
  time: "times of day",
  stock: "stock, waste or returns",
  conditions: "weather, holidays or promotions",
};

function reasonToIgnore(field: Field): string {
  if (field.kind === "empty") return "empty";
  if (field.kind === "date" || holdsPeriods(field)) return "dates or parts of dates";
  return field.kind === "text" && field.meaning !== "time"
    ? "text"
    : (REASONS[field.meaning] ?? "other numbers");
}

function describeColumns(body: Body, { dateFields, product, quantities }: Understood): Column[] {
  const roles = new Map<Field | undefined, Exclude<Column["role"], "ignored">>([
    ...dateFields.map((field) => [field, "date"] as const),
    ...quantities.map((field) => [field, "quantity"] as const),
    [product, "product"],
  ]);
  const firstRows = Array.from(body.rows.subarray(0, 3));
  return body.fields.map((field) => {
    const role = roles.get(field);
    const examples = firstRows.map((row) => field.cells.text(row));
    return role
      ? { name: field.name, role, kind: role, examples }
      : {
          name: field.name,
          role: "ignored",
          kind: "other",
          reason: reasonToIgnore(field),
          examples,
        };
  });
}

function noteColumns(body: Body, { layout, product, quantities }: Understood, columns: Column[]) {
  const { report } = body;
  if (layout === "rows" && product && quantities.length > 0) {
    report.note(
      `Products were taken from ${listNames([product])}, and quantities from ${listNames(quantities)}.`,
    );
  }
  const money = quantities.filter(
    (field) => field.meaning !== "unknown" && field.meaning !== "quantity" && holdsMoney(field),
  );
  if (money.length > 0) {
    report.note(
      `${listNames(money)} may hold money, and not a count of items. It was read as demand all the same.`,
    );
  }
  const doubtful = quantities.filter(({ meaning }) =>
    ["derived", "stock", "conditions"].includes(meaning),
  );
  if (doubtful.length > 0) {
    report.note(`${listNames(doubtful)} may not hold sales, but was read as demand all the same.`);
  }
  for (const reason of new Set(columns.map((column) => column.reason))) {
    if (!reason) continue;
    report.note(
      `Ignored ${listNames(columns.filter((column) => column.reason === reason))}: ${reason}.`,
    );
  }
}

/** Reads one table: a text file, or a sheet. */
export function readTable(table: Table, options: ReadOptions, origin: Origin): Demand {
  const { body, header, dateOrder } = prepare(table, options, origin.delimiter);
  const across = findAcross(body);
  const understood = across
    ? readAcross(body, across, origin.delimiter)
    : readDown(body, origin.delimiter);
  const { grid, timeline, quantities } = understood;
  if (!grid.hasNumbers) {
    const where = quantities.length > 0 ? listNames(quantities) : "the file";
    throw new NoDataError(
      [`There are no quantities to read in ${where}.`, ...body.report.notes].join(" "),
    );
  }

  const columns = describeColumns(body, understood);
  const { refunds } = grid;
  noteColumns(body, understood, columns);
  if (refunds.length > 0) {
    const count = refunds.reduce((sum, { rows }) => sum + rows, 0);
    const fate = grid.hasSums ? "subtracted as refunds" : "kept as written";
    body.report.note(
      `Negative values were ${fate}: ${plural(count, "value")}, in ${listNames(refunds)}.`,
    );
  }
  return {
    dates: timeline.dates,
    series: grid.series(understood.absent),
    notes: body.report.notes,
    source: {
      ...origin,
      layout: understood.layout,
      header,
      columns,
      decimal: understood.decimal,
      dateOrder: dateOrder ?? understood.dateOrder,
      period: timeline.period,
      missingDates: timeline.missingDates,
      rows: body.rows.length,
      skipped: body.report.skipped,
      refunds,
      hints: [],
    },
  };
}
