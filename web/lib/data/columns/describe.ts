import type { Body } from "../layout/body.ts";
import { type Field, listNames, means } from "../layout/fields.ts";
import type { Meaning } from "../layout/names.ts";
import type { Column, ColumnKind } from "../types.ts";
import type { Roles } from "./roles.ts";
import { holdsMoney, holdsPeriods } from "./traits.ts";

// Tells the person what became of each column.

const MONEY = "prices or amounts of money";
const STOCK = "stock, waste or returns";
const CONDITIONS = "weather, holidays or promotions";
const REASONS: Partial<Record<Meaning | ColumnKind, string>> = {
  price: MONEY,
  money: MONEY,
  total: "totals",
  average: "averages",
  derived: "targets, forecasts or running totals",
  code: "row or reference numbers",
  time: "times of day",
  stock: STOCK,
  flow: STOCK,
  conditions: CONDITIONS,
  promotion: CONDITIONS,
};

function reasonToIgnore(field: Field): string {
  const { kind, meaning, use } = field;
  if (kind === "empty") return "empty";
  if (kind === "date" || holdsPeriods(field)) return "dates or parts of dates";
  if (kind === "text" && meaning !== "time") return "text";
  const isSum = use === "derived" && !field.given && meaning !== "money";
  return isSum
    ? "follows from other columns"
    : (REASONS[use === "driver" ? "conditions" : meaning] ?? "other numbers");
}

export function describeColumns({ fields, rows }: Body, { naming }: Roles): Column[] {
  const firstRows = Array.from(rows.subarray(0, 3));
  return fields.map((field) => {
    const { name, use, meaning } = field;
    const examples = firstRows.map((row) => field.cells.text(row));
    const follows = holdsPeriods(field) || ["total", "average", "derived"].includes(meaning);
    const kind = use ?? (follows && field.kind !== "date" ? "derived" : "other");
    const isRole =
      kind === "date" || kind === "quantity" || (kind === "product" && field !== naming.code);
    return isRole
      ? { name, role: kind, kind, examples }
      : { name, role: "ignored", kind, reason: reasonToIgnore(field), examples };
  });
}

/** Whether a column was read as demand for want of anything more like it. */
export const isDoubtful = means("derived", "stock", "flow", "conditions", "promotion");

export function noteColumns({ report }: Body, roles: Roles, columns: Column[], isLog: boolean) {
  const { naming, quantities, companions } = roles;
  const note = (before: string, named: { name: string }[], after: string) => {
    if (named.length > 0) report.note(before + listNames(named) + after);
  };
  const ofKind = (...kinds: ColumnKind[]) => columns.filter(({ kind }) => kinds.includes(kind));
  const parts = isLog && quantities.length > 0 ? naming.parts : [];
  note("Products were taken from ", parts, `, and quantities from ${listNames(quantities)}.`);
  const money = quantities.filter(
    (field) => !means("unknown", "quantity")(field) && holdsMoney(field),
  );
  note("", money, " may hold money, and not a count of items. It was read as demand all the same.");
  note(
    "",
    quantities.filter(isDoubtful),
    " may not hold sales, but was read as demand all the same.",
  );
  const divided = companions[0]?.isAmount ? ", divided by the quantity" : "";
  note("Prices were taken from ", ofKind("price"), `${divided}.`);
  note("Promotions were taken from ", ofKind("promotion"), ".");
  note("", ofKind("stock"), " showed what sold out.");
  const unused = ofKind("other", "derived");
  for (const reason of new Set(unused.map((column) => column.reason))) {
    const alike = unused.filter((column) => column.reason === reason);
    note("Ignored ", alike, `: ${reason}.`);
  }
}
