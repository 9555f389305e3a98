import { Evidence } from "../columns/evidence.ts";
import { chooseRolesAcross } from "../columns/roles.ts";
import type { Across } from "../layout/across.ts";
import type { Body } from "../layout/body.ts";
import { dropTotals } from "../layout/furniture.ts";
import { senseOf } from "../layout/names.ts";
import type { Series } from "../types.ts";
import { moveToBusinessDays } from "./business-days.ts";
import { resolveDates } from "./date-order.ts";
import type { Understood } from "./gather.ts";
import { gather } from "./gather.ts";
import { type Products, readProducts } from "./products.ts";
import { datedTimeline, undatedTimeline } from "./timeline.ts";

const MOST_WITH_WEATHER = 100;

function numberedRows({ rows, table }: Body): Products {
  const places = new Map(Array.from(rows, (row, place) => [row, place]));
  return {
    names: Array.from(rows, (row) => `Row ${table.rowNumber(row)}`),
    formerly: [],
    indexOf: (row) => places.get(row) as number,
  };
}

/** Reads a row for each product, with the periods across. */
export function readAcross(body: Body, across: Across): Understood {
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
  if (product && groupRow) product.speaker = nameRow;

  const roles = chooseRolesAcross(new Evidence(body, () => 0, false), product, periods);
  const products = product ? readProducts(body, roles.naming, "file", () => 0) : numberedRows(body);
  const places = periods.map((_, index) => dated?.placeOf.get(days[index] as number) ?? index);
  const placeOf = (_: number, column: number) => places[column] as number;
  const blanksAreZero = options.blanks === "zero";
  const gathered = gather(body, {
    roles,
    products,
    timeline,
    placeOf,
    absent: null,
    blanksAreZero,
  });
  if (gathered.grid.hasSums) {
    report.note("Rows with the same product, and columns with the same date, were added up.");
  }

  // Here the weather has a row, as a product does. In a long catalogue, "Snow" is a product.
  const isShort = gathered.series.length <= MOST_WITH_WEATHER;
  const isDriver = ({ name }: Series) => senseOf(name).meaning === "conditions";
  const { series } = gathered;
  if (isShort && options.drivers === undefined && !product?.given && !series.every(isDriver)) {
    gathered.drivers = series.filter(isDriver).map(({ name, values }) => ({ name, values }));
    gathered.series = series.filter((own) => !isDriver(own));
  }
  const { hints } = moveToBusinessDays(body, undefined);
  return { ...gathered, layout: "periods-across", dateOrder: resolved?.order ?? null, hints };
}
