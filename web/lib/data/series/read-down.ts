import { Evidence } from "../columns/evidence.ts";
import { chooseRoles, type Roles } from "../columns/roles.ts";
import { dropArrivals, dropCancelled } from "../columns/status.ts";
import { holdsPeriods, isLabel, marksSales } from "../columns/traits.ts";
import { invalid, NoDataError, unreadable } from "../errors.ts";
import type { Body } from "../layout/body.ts";
import { type Field, listNames, means } from "../layout/fields.ts";
import { dropTotals } from "../layout/furniture.ts";
import { quote } from "../report.ts";
import { moveToBusinessDays } from "./business-days.ts";
import { readDating } from "./date-column.ts";
import type { Dating } from "./dating.ts";
import type { Understood } from "./gather.ts";
import { gather } from "./gather.ts";
import {
  datedPeriods,
  dropFooter,
  dropUndated,
  labelledPeriods,
  successivePeriods,
} from "./periods.ts";
import { readProducts } from "./products.ts";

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

function evidenceOf(
  body: Body,
  dating: Dating | undefined,
  labels: Field[],
  dateRow?: (row: number) => number,
): Evidence {
  const isGrouped = dateRow !== undefined && (dating?.fields[0]?.fill ?? 1) < 0.6;
  for (const field of body.fields) {
    const mayHeadRows =
      field.use === "product" || means("product", "store", "category", "unknown")(field);
    const isSparse = field.fill < 0.6 && (field.kind === "text" || field.meaning === "product");
    if (!dateRow && mayHeadRows && isSparse) field.speaker = body.filledDown(field);
  }
  const labelled = !dating && labels.length > 0 ? labelledPeriods(body, labels).places : undefined;
  const periods = dating?.days ?? labelled;
  return new Evidence(body, (row) => periods?.[isGrouped ? dateRow(row) : row] ?? row, !!dating);
}

/** On an order sheet each row is one order, and only what was ordered is filled in. */
function leavesZerosOut(evidence: Evidence, { isWide, quantities }: Roles): boolean {
  const { body, periodsRepeat } = evidence;
  if (!isWide || !periodsRepeat || quantities.length < 2) return false;
  const texts = quantities.flatMap((field) => evidence.texts(field));
  const count = (wanted: string) => texts.filter((text) => text === wanted).length;
  return count("") > count("0") && (body.fields.some(marksSales) || 4 * count("") >= texts.length);
}

/** Drops the rows that name no product. Returns those of them that are dated ahead, to give drivers. */
function dropNameless(body: Body, { cells, speaker }: Field, days?: Float64Array): number[] {
  const drivers = days ? body.used("driver") : [];
  const isNamed = (row: number) => cells.code(speaker?.(row) ?? row) !== 0;
  const dayOf = (row: number) => days?.[row] as number;
  const named = drivers.length > 0 ? body.rows.filter(isNamed) : [];
  let last = Number.NEGATIVE_INFINITY;
  for (const row of named) last = Math.max(last, dayOf(row));
  const ahead: number[] = [];
  body.drop((row) => {
    if (isNamed(row)) return false;
    const isAhead = dayOf(row) > last && drivers.some(({ cells }) => cells.code(row) !== 0);
    return !(isAhead && ahead.push(row)) && "no product name";
  });
  return ahead;
}

/** Names the columns that were lost in adding up, though they might have told products apart. */
function noteSums(evidence: Evidence, { naming: { parts } }: Roles): void {
  const { body, periods, isDated } = evidence;
  const mayTell = (field: Field) => means("store", "variant")(field) || isLabel(field);
  const lost = body.free
    .filter(mayTell)
    .filter((field) => evidence.splits([periods, ...parts], field));
  body.report.note(
    `Rows with the same ${parts.length > 0 ? "product and " : ""}${isDated ? "date" : "period"} were added up${lost.length > 0 ? `, though they differ in ${listNames(lost)}` : ""}.`,
  );
}

/** Reads a table whose periods run down it: a column for each product, or a row for each sale. */
export function readDown(body: Body): Understood {
  const { options, report } = body;
  const { dating, undated } = readDating(body);
  if (dating) refuseSideBySide(body, dating);
  for (const field of body.used("date")) field.use = undefined;
  for (const field of dating?.fields ?? []) field.use = "date";
  const labels = undated
    ? [undated]
    : body.free.filter((field) => field.kind !== "empty" && holdsPeriods(field));
  if (undated) undated.use = "other";
  const dateRow =
    dating?.fields.length === 1 ? body.filledDown(dating.fields[0] as Field) : undefined;
  const evidence = evidenceOf(body, dating, labels, dateRow);
  const roles = chooseRoles(evidence);
  const { naming, quantities } = roles;
  const [product] = naming.parts;
  const counted = quantities.length === 0;
  const keys = labels.filter(({ use }) => use !== "product" && use !== "quantity");
  const isKeyed = !dating && keys.length > 0 && options.date !== null && (!!product || counted);
  if (counted && !dating && !isKeyed) {
    const message = `There are neither quantities nor dates by which to count the rows. The columns are ${listNames(body.fields)}.`;
    throw options.quantity === null ? invalid("quantity", message) : new NoDataError(message);
  }
  if (isKeyed) for (const field of keys) field.use = "date";
  const unread = undated ?? (dating ? undefined : keys.find(({ meaning }) => meaning === "date"));
  if (unread && options.date !== null && unread.sample.length > 0) {
    report.note(
      `${quote(unread.name)} holds no full dates, but such as ${quote(unread.sample[0] ?? "")}, so the periods are undated.`,
    );
  }

  const isLog = !roles.isWide || counted;
  if (dating && dateRow && product) {
    for (const row of body.rows) dating.days[row] = dating.days[dateRow(row)] as number;
    report.note(`Where ${listNames(dating.fields)} is empty, the date above it was used.`);
  }
  const headings = naming.parts.filter(({ speaker }) => speaker);
  if (headings.length > 0)
    report.note(`Where ${listNames(headings)} is empty, the product above it was used.`);
  dropTotals(body, naming.parts);
  if (isLog || evidence.periodsRepeat) dropCancelled(body, quantities);
  if (quantities.length === 1 && evidence.periodsRepeat) dropArrivals(body, quantities[0] as Field);
  const contents = product ? [product, ...quantities] : counted ? body.free : quantities;
  if (dating) dropUndated(body, dating, contents);
  else dropFooter(body, quantities);
  const { hints, timeOf } = moveToBusinessDays(body, dating);
  const driverRows = product ? dropNameless(body, product, dating?.days) : [];
  const labelled = isKeyed ? labelledPeriods(body, keys) : undefined;
  const placed = dating ? datedPeriods(body, dating) : labelled;
  if (driverRows.length > 0)
    body.rows = body.rows.filter((row) => product?.cells.code(row) || !driverRows.includes(row));

  const products =
    product && readProducts(body, naming, "sorted", (row) => placed?.places[row] ?? row);
  const { timeline, places } = placed ?? successivePeriods(body, products);
  const blanksAreZero = options.blanks
    ? options.blanks === "zero"
    : leavesZerosOut(evidence, roles);
  if (blanksAreZero && !options.blanks)
    report.note("Each row is one order, so an empty cell counts as none sold.");
  const placeOf = (row: number) => places[row] as number;
  const absent = placed ? 0 : null;
  const gathered = gather(body, {
    roles,
    products,
    timeline,
    placeOf,
    absent,
    blanksAreZero,
    driverRows,
    timeOf,
  });
  if (counted)
    report.note("There is no column of quantities, so each row counts as one item sold.");
  else if (gathered.grid.hasSums) noteSums(evidence, roles);
  return {
    ...gathered,
    layout: isLog ? "rows" : "columns",
    dateOrder: dating?.order ?? null,
    hints,
  };
}
