import { Evidence } from "../columns/evidence.ts";
import { chooseRoles, type Roles } from "../columns/roles.ts";
import { dropArrivals, dropCancelled } from "../columns/status.ts";
import { holdsPeriods, marksSales } from "../columns/traits.ts";
import { invalid, NoDataError, unreadable } from "../errors.ts";
import type { Body } from "../layout/body.ts";
import { type Field, listNames } from "../layout/fields.ts";
import { dropTotals } from "../layout/furniture.ts";
import { quote } from "../report.ts";
import type { Delimiter } from "../types.ts";
import { moveToBusinessDays } from "./business-days.ts";
import { readDating } from "./date-column.ts";
import type { Dating } from "./dating.ts";
import { gather } from "./gather.ts";
import {
  datedPeriods,
  dropFooter,
  dropUndated,
  labelledPeriods,
  successivePeriods,
} from "./periods.ts";
import { readProducts } from "./products.ts";
import type { Understood } from "./understood.ts";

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

function evidenceOf(
  body: Body,
  dating: Dating | undefined,
  labels: Field[],
  dateRow?: (row: number) => number,
): Evidence {
  const isGrouped = dateRow !== undefined && (dating?.fields[0]?.fill ?? 1) < 0.6;
  for (const field of body.fields) {
    const mayHeadRows =
      field.use === "product" ||
      ["product", "store", "category", "unknown"].includes(field.meaning);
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
  const [blanks = 0, zeros = 0] = ["", "0"].map(
    (empty) => texts.filter((text) => text === empty).length,
  );
  return blanks > zeros && (body.fields.some(marksSales) || 4 * blanks >= texts.length);
}

/** Drops the rows that name no product. Returns those of them that are dated ahead, to give drivers. */
function dropNameless(
  body: Body,
  { cells, speaker }: Field,
  days: Float64Array | undefined,
): number[] {
  const drivers = body.used("driver");
  const isNameless = (row: number) => cells.code(speaker?.(row) ?? row) === 0;
  const kept = new Set<number>();
  if (days && drivers.length > 0) {
    const last = body.rows.reduce(
      (last, row) => (isNameless(row) ? last : Math.max(last, days[row] as number)),
      Number.NEGATIVE_INFINITY,
    );
    const isAhead = (row: number) =>
      (days[row] as number) > last && drivers.some((field) => field.cells.code(row) !== 0);
    for (const row of body.rows) if (isAhead(row)) kept.add(row);
  }
  body.drop((row) => isNameless(row) && !kept.has(row) && "no product name");
  return [...kept];
}

/** Names the columns that were lost in adding up, though they might have told products apart. */
function noteSums(evidence: Evidence, { naming: { parts } }: Roles): void {
  const { body, periods, isDated } = evidence;
  const mayTell = ({ meaning, kind }: Field) =>
    meaning === "store" ||
    meaning === "variant" ||
    (kind === "text" && (meaning === "unknown" || meaning === "product"));
  const lost = body.free.filter(
    (field) =>
      mayTell(field) && !marksSales(field) && evidence.splits([periods, ...parts], field) > 0,
  );
  body.report.note(
    `Rows with the same ${parts.length > 0 ? "product and " : ""}${isDated ? "date" : "period"} were added up${lost.length > 0 ? `, though they differ in ${listNames(lost)}` : ""}.`,
  );
}

/** Reads a table whose periods run down it: a column for each product, or a row for each sale. */
export function readDown(body: Body, delimiter: Delimiter | null): Understood {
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
  if (dating && dateRow && product) fillDatesDown(body, dating, dateRow);
  const headings = naming.parts.filter(({ speaker }) => speaker);
  if (headings.length > 0)
    report.note(`Where ${listNames(headings)} is empty, the product above it was used.`);
  dropTotals(body, naming.parts);
  if (isLog || evidence.periodsRepeat) dropCancelled(body, quantities);
  if (quantities.length === 1 && evidence.periodsRepeat) dropArrivals(body, quantities[0] as Field);
  if (dating)
    dropUndated(
      body,
      dating,
      product ? [product, ...quantities] : counted ? body.free : quantities,
    );
  else dropFooter(body, quantities);
  const { hints, timeOf } = moveToBusinessDays(body, dating);
  const driverRows = product ? dropNameless(body, product, dating?.days) : [];
  const placed = dating
    ? datedPeriods(body, dating)
    : isKeyed
      ? labelledPeriods(body, keys)
      : undefined;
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
  const gathered = gather(
    body,
    {
      roles,
      products,
      timeline,
      placeOf,
      absent: placed ? 0 : null,
      blanksAreZero,
      driverRows,
      timeOf,
    },
    delimiter,
  );
  if (counted)
    report.note("There is no column of quantities, so each row counts as one item sold.");
  else if (gathered.grid.hasSums) noteSums(evidence, roles);
  return {
    ...gathered,
    layout: isLog ? "rows" : "columns",
    roles,
    dateOrder: dating?.order ?? null,
    timeline,
    hints,
  };
}
