import { kindOf } from "../cells/kind.ts";
import { Table } from "../table.ts";

/** Whether every line but the last ends in a delimiter, as when a long list is wrapped. */
function isWrapped(table: Table): boolean {
  const filledPosition = new Map(table.columns().map(({ position, cells }) => [position, cells]));
  const runsOn = (row: number) => !filledPosition.get(table.width(row) - 1)?.code(row);
  const last = table.length - 1;
  if (last < 1 || table.width(last) >= table.width(0) || runsOn(last)) return false;
  for (let row = 0; row < last; row++) if (!runsOn(row)) return false;
  return true;
}

/** A list such as `23, 31, 18` is one product's history, and not one day of many products. */
export function uprightList(table: Table): Table | undefined {
  if (table.length !== 1 && !isWrapped(table)) return undefined;
  const columns = table.columns();
  const entries = Array.from({ length: table.length }, (_, row) =>
    columns
      .map(({ cells }) => ({ rowNumber: table.rowNumber(row), cell: cells.at(row) }))
      .filter(({ cell }) => cell !== ""),
  ).flat();
  const [first, ...rest] = entries.map(({ cell }) => kindOf(cell));
  if (first === "date" || rest.length < 2) return undefined;
  if (!rest.every((kind) => kind === "number" || kind === "unknown")) return undefined;
  const upright = new Table(table.delimiter);
  for (const { rowNumber, cell } of entries) upright.addRow(rowNumber, [cell]);
  return upright;
}
