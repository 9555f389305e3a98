import type { Companions } from "../columns/companions.ts";
import type { Roles } from "../columns/roles.ts";
import { areOutflows, refundTest } from "../columns/status.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import type { DateOrder, DecimalMark, Driver, Hint, Layout, Series } from "../types.ts";
import { markReader, type Reader, readDrivers, soldOutReader, Tally } from "./circumstances.ts";
import { Grid } from "./grid.ts";
import { JOINER, type Products } from "./products.ts";
import { readAside, readQuantities } from "./quantities.ts";
import type { Timeline } from "./timeline.ts";
import { inOneUnit } from "./units.ts";

/** The name of the one series of a file that has neither products nor quantities. */
const COUNTED = "Rows";

/** Where each cell of quantities belongs, whichever way the periods run. */
export interface Placing {
  roles: Roles;
  products: Products | undefined;
  timeline: Timeline;
  placeOf(row: number, column: number): number;
  /** The value of a period in which a product has no row. */
  absent: 0 | null;
  blanksAreZero: boolean;
  /** Rows that hold only drivers. */
  driverRows?: number[];
  timeOf?(row: number): number;
}

interface Gathered extends Placing {
  series: Series[];
  drivers: Driver[];
  grid: Grid;
  decimal: DecimalMark | null;
}

/** What reading a table comes to, whichever way its periods run. */
export interface Understood extends Gathered {
  layout: Layout;
  dateOrder: DateOrder | null;
  hints: Hint[];
}

/** Where each product has a column, the rows' own names, such as stores, follow the column's. */
function seriesNames({ roles, products }: Placing): Pick<Series, "name" | "formerly">[] {
  const rows = products?.names.map((name, index) => {
    const formerly = products.formerly[index] ?? [];
    return formerly.length > 0 ? { name, formerly } : { name };
  });
  if (!roles.isWide || roles.quantities.length === 0) return rows ?? [{ name: COUNTED }];
  return roles.quantities.flatMap(
    ({ name }) =>
      rows?.map((row) => ({ name: name + JOINER + row.name, formerly: [name] })) ?? { name },
  );
}

/** Adds up the quantities by series and period, and reads what goes with them. */
export function gather(body: Body, placing: Placing): Gathered {
  const { roles, products, timeline, placeOf, timeOf } = placing;
  const { quantities, isWide, companions } = roles;
  const { rows } = body;
  const { length } = timeline;
  const counted = quantities.length === 0;
  const named = seriesNames(placing);
  const names = named.map(({ name }) => name);
  const perColumn = isWide ? (products?.names.length ?? 1) : 0;
  const seriesOf = (row: number, column: number) =>
    column * perColumn + (products ? products.indexOf(row) : 0);

  const grid = new Grid(names, timeline);
  const { readers, decimal } = readQuantities(body, quantities);
  const numbersOf = (field: Field) => readAside(body, field, decimal);
  const isRefund = refundTest(body, counted);
  const amounts = counted ? [() => 1] : inOneUnit(body, quantities, readers, names, seriesOf);
  const sign = !isWide && amounts.length === 1 && areOutflows(body, amounts, isRefund) ? -1 : 1;
  const tallyFor = (use: keyof Companions) =>
    new Tally(companions.some((own) => own[use]) ? names.length * length : 0);
  const prices = tallyFor("price");
  const promotions = tallyFor("promotion");
  const sellOuts = tallyFor("stock");
  const companionsOf = (column: number) => companions[isWide ? column : 0] ?? {};
  const asides = new Map<Field, Reader>();
  const aside = (field: Field | undefined, read: (field: Field, numberAt: Reader) => Reader) =>
    field && (asides.get(field) ?? asides.set(field, read(field, numbersOf(field))).get(field));

  amounts.forEach((read, column) => {
    const { price, isAmount, promotion, stock } = companionsOf(column);
    const priceAt = aside(price, (_, numberAt) => numberAt);
    const [promotionAt, soldOutAt] = [aside(promotion, markReader), aside(stock, soldOutReader)];
    const cells = placing.blanksAreZero ? quantities[column]?.cells : undefined;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as number;
      const isBlank = cells?.code(row) === 0;
      const quantity = isBlank ? 0 : isRefund?.(row) ? -Math.abs(read(row)) : sign * read(row) + 0;
      const series = seriesOf(row, column);
      const place = placeOf(row, column);
      grid.add(series, place, quantity, !isBlank);
      const at = series * length + place;
      if (priceAt && !(quantity < 0) && (sign < 0 || priceAt(row) >= 0)) {
        prices.average(at, Math.abs(priceAt(row)) / (isAmount ? quantity : 1), quantity || 0);
      }
      if (promotionAt) promotions.keep(at, promotionAt(row), 0);
      if (soldOutAt) sellOuts.keep(at, soldOutAt(row), timeOf?.(row) || 0);
    }
  });

  const driverRows = body.used("driver").length > 0 ? [...rows, ...(placing.driverRows ?? [])] : [];
  const drivers = readDrivers(body, driverRows, (row) => placeOf(row, 0), length, numbersOf);
  const looksAhead = drivers.length > 0 || asides.size > 0;
  const series = grid.series(placing.absent, looksAhead ? grid.end : length);
  series.forEach((own, index) => {
    const { price, promotion, stock } = companionsOf(
      Math.floor(index / (perColumn || names.length)),
    );
    const slice = (tally: Tally) => tally.slice(index * length, length);
    if (promotion) own.promotion = slice(promotions) as Series["promotion"];
    if (price) own.price = slice(prices);
    if (stock) own.soldOut = slice(sellOuts).map((value) => (value === null ? null : value > 0));
    Object.assign(own, named[index]);
  });
  return { ...placing, series, drivers, grid, decimal };
}
