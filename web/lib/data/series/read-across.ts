import type { Across } from "../layout/across.ts";
import type { Body } from "../layout/body.ts";
import { dropTotals } from "../layout/furniture.ts";
import type { Delimiter } from "../types.ts";
import { resolveDates } from "./date-order.ts";
import { Grid } from "./grid.ts";
import { type Products, readProducts } from "./products.ts";
import { readQuantities } from "./quantities.ts";
import { refundTest } from "./reversals.ts";
import { datedTimeline, undatedTimeline } from "./timeline.ts";
import type { Understood } from "./understood.ts";
import { inOneUnit } from "./units.ts";

function numberedRows({ rows, table }: Body): Products {
  const places = new Map(Array.from(rows, (row, place) => [row, place]));
  return {
    names: Array.from(rows, (row) => `Row ${table.rowNumber(row)}`),
    indexOf: (row) => places.get(row) as number,
  };
}

/** Reads a row for each product, with the periods across. */
export function readAcross(body: Body, across: Across, delimiter: Delimiter | null): Understood {
  const { options, report } = body;
  const { product } = across;
  const resolved = across.dates && resolveDates(across.dates, options.dateOrder, report);
  const days = resolved?.days.filter((day) => !Number.isNaN(day)) ?? [];
  const dated =
    resolved && days.length > 0
      ? datedTimeline(new Set(days), resolved.period, options.missing, report)
      : undefined;
  const periods = across.periods.filter(
    (_, index) => !dated || !Number.isNaN(resolved?.days[index]),
  );
  const timeline = dated?.timeline ?? undatedTimeline(periods.length);

  // A product's name may be written once, above a row for each of its shops.
  const isSplit = (row: number) =>
    body.fields.some(({ kind, cells }) => kind === "text" && cells.code(row) !== 0);
  if (product) dropTotals(body, [product]);
  const groupRow = product && body.filledDown(product);
  const nameRow = (row: number) => (groupRow && isSplit(row) ? groupRow(row) : row);
  if (product) body.drop((row) => product.cells.code(nameRow(row)) === 0 && "no product name");
  body.drop((row) => periods.every(({ cells }) => cells.code(row) === 0) && "no quantities");
  if (body.rows.some((row) => nameRow(row) !== row)) {
    report.note("Where a product's name is empty, the one above it was used.");
  }
  const products = product ? readProducts(body, product, "file", nameRow) : numberedRows(body);
  const isRefund = refundTest(body, product, false);
  const { readers, decimal } = readQuantities(body, periods, delimiter);
  const grid = new Grid(products.names, timeline);
  inOneUnit(body, periods, readers, products.names, products.indexOf).forEach((read, index) => {
    const place = dated?.placeOf.get(days[index] as number) ?? index;
    for (const row of body.rows) {
      grid.add(products.indexOf(row), place, isRefund?.(row) ? -Math.abs(read(row)) : read(row));
    }
  });
  if (grid.hasSums) {
    report.note("Rows with the same product, and columns with the same date, were added up.");
  }
  return {
    layout: "periods-across",
    dateFields: [],
    product,
    quantities: periods,
    dateOrder: resolved?.order ?? null,
    decimal,
    timeline,
    grid,
    absent: null,
  };
}
