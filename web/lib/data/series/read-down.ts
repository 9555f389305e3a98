import { invalid, NoDataError, unreadable } from "../errors.ts";
import type { Body } from "../layout/body.ts";
import { type Field, listNames } from "../layout/fields.ts";
import { dropTotals } from "../layout/furniture.ts";
import { chooseRoles } from "../layout/roles.ts";
import { holdsPeriods, rowsPerKey } from "../layout/traits.ts";
import { quote } from "../report.ts";
import type { Delimiter } from "../types.ts";
import { readDating } from "./date-column.ts";
import type { Dating } from "./dating.ts";
import { Grid } from "./grid.ts";
import {
  datedPeriods,
  dropFooter,
  dropUndated,
  labelledPeriods,
  successivePeriods,
} from "./periods.ts";
import { readProducts } from "./products.ts";
import { readQuantities } from "./quantities.ts";
import { areOutflows, dropCancelled, refundTest } from "./reversals.ts";
import type { Understood } from "./understood.ts";
import { inOneUnit } from "./units.ts";

/** The name of the one series of a file that has neither products nor quantities. */
const COUNTED = "Rows";

/** Two tables side by side have a date column each, and their rows need not line up. */
function refuseSideBySide(body: Body, dating: Dating): void {
  const [date] = dating.fields as [Field];
  const twin = body.fields.find(
    ({ label, kind, sample }) =>
      kind === "date" &&
      label !== "" &&
      label === date.label &&
      sample.join() !== date.sample.join(),
  );
  if (!twin || body.options.quantity !== undefined) return;
  throw unreadable(
    `Two columns are called ${quote(date.label)} and hold different dates, as if two tables stood side by side. Put them under one column of dates, or save each on its own.`,
  );
}

/** Gives each row of a group the date that is written once above it. */
function fillDatesDown(body: Body, { days, fields }: Dating, dateRow: (row: number) => number) {
  for (const row of body.rows) days[row] = days[dateRow(row)] as number;
  body.report.note(`Where ${listNames(fields)} is empty, the date above it was used.`);
}

/** Reads a table whose periods run down it: a column for each product, or a row for each sale. */
export function readDown(body: Body, delimiter: Delimiter | null): Understood {
  const { options, report } = body;
  const { dating, undated } = readDating(body);
  if (dating) refuseSideBySide(body, dating);
  const free = body.fields.filter((field) => !dating?.fields.includes(field));
  const labels = undated
    ? [undated]
    : free.filter((field) => field.kind !== "empty" && holdsPeriods(field));
  const dateRow =
    dating?.fields.length === 1 ? body.filledDown(dating.fields[0] as Field) : undefined;
  const periodsRepeat = dating
    ? rowsPerKey(body, dating) > 1.2 ||
      (dateRow !== undefined && (dating.fields[0] as Field).fill < 0.6)
    : false;
  const roles = chooseRoles({
    body,
    free: free.filter((field) => field !== undated),
    dating,
    periodsRepeat,
  });
  const { product, quantities } = roles;
  const counted = quantities.length === 0;
  const keys = labels.filter((field) => field !== product && !quantities.includes(field));
  const isKeyed = !dating && keys.length > 0 && options.date !== null && (!!product || counted);
  if (counted && !dating && !isKeyed) {
    const message = `There are neither quantities nor dates by which to count the rows. The columns are ${listNames(body.fields)}.`;
    throw options.quantity === null ? invalid("quantity", message) : new NoDataError(message);
  }
  const unread = undated ?? (dating ? undefined : keys.find(({ meaning }) => meaning === "date"));
  if (unread && options.date !== null && unread.sample.length > 0) {
    report.note(
      `${quote(unread.name)} holds no full dates, but such as ${quote(unread.sample[0] ?? "")}, so the periods are undated.`,
    );
  }

  const isLog = product !== undefined || counted;
  const productRow =
    product && !dateRow && product.fill < 0.6 ? body.filledDown(product) : undefined;
  if (dating && dateRow && product) fillDatesDown(body, dating, dateRow);
  if (productRow)
    report.note(`Where ${quote(product?.name ?? "")} is empty, the product above it was used.`);
  if (product) dropTotals(body, [product]);
  if (isLog || periodsRepeat) dropCancelled(body, product, quantities);
  if (dating)
    dropUndated(body, dating, product ? [product, ...quantities] : counted ? free : quantities);
  else dropFooter(body, quantities);
  if (product)
    body.drop((row) => product.cells.code(productRow?.(row) ?? row) === 0 && "no product name");

  const products = product && readProducts(body, product, "sorted", productRow);
  const { timeline, places } = dating
    ? datedPeriods(body, dating)
    : isKeyed
      ? labelledPeriods(body, keys)
      : successivePeriods(body, products);
  const { readers, decimal } = readQuantities(body, quantities, delimiter);
  const isRefund = isLog || periodsRepeat ? refundTest(body, product, counted) : undefined;
  const names = products?.names ?? (counted ? [COUNTED] : quantities.map(({ name }) => name));
  const grid = new Grid(names, timeline);
  const seriesOf = (row: number, column: number) => (products ? products.indexOf(row) : column);
  const amounts = counted ? [() => 1] : inOneUnit(body, quantities, readers, names, seriesOf);
  const sign = product && !counted && areOutflows(body, amounts, isRefund) ? -1 : 1;
  amounts.forEach((read, column) => {
    const { rows } = body;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as number;
      const quantity = isRefund?.(row) ? -Math.abs(read(row)) : sign * read(row);
      grid.add(seriesOf(row, column), places[row] as number, quantity);
    }
  });

  if (counted)
    report.note("There is no column of quantities, so each row counts as one item sold.");
  else if (grid.hasSums) {
    report.note(
      `Rows with the same ${product ? "product and " : ""}${dating ? "date" : "period"} were added up.`,
    );
  }
  return {
    layout: isLog ? "rows" : "columns",
    dateFields: dating?.fields ?? (isKeyed ? keys : []),
    product,
    quantities,
    dateOrder: dating?.order ?? null,
    decimal,
    timeline,
    grid,
    absent: dating || isKeyed ? 0 : null,
  };
}
