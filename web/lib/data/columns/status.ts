import { roughValue } from "../cells/numbers.ts";
import { fold, wordsOf } from "../cells/words.ts";
import type { Body } from "../layout/body.ts";
import { best, type Field, listNames } from "../layout/fields.ts";
import { senseOf } from "../layout/names.ts";
import { ARRIVALS, CANCELLED, MOVEMENTS, REFUND, SALE } from "../layout/vocabulary.ts";
import { list, quote } from "../report.ts";
import {
  FEW_VALUES,
  flagOf,
  isFlag,
  isWhole,
  looksLikeCodes,
  marksSales,
  namesThings,
} from "./traits.ts";

// Which rows are sales, and which are refunds, cancelled orders or other movements of stock.

type RowTest = (row: number) => boolean;
type Says = "sale" | "amount" | "refund" | "cancelled" | "arrival" | "other";

const ROWS_TRIED = 2000;

function says(text: string): Says | undefined {
  const words = wordsOf(text.slice(0, 60));
  const has = (list: Set<string>) => words.length < 4 && words.some((word) => list.has(word));
  if (/^(not|non|nicht|no)$/.test(words[0] ?? "")) return undefined;
  if (has(CANCELLED)) return "cancelled";
  if (has(MOVEMENTS)) return "other";
  if (has(REFUND)) return "refund";
  const { meaning } = senseOf(fold(text));
  if (meaning === "quantity") return "sale";
  if (meaning === "amount") return "amount";
  if (["stock", "money", "price", "derived"].includes(meaning)) return "other";
  if (has(SALE)) return "sale";
  return has(ARRIVALS) || meaning === "flow" ? "arrival" : undefined;
}

/** The columns that may say what a row is. A column that an option names is the only one. */
function candidates(body: Body): Field[] {
  const given = body.used("status").filter((field) => field.given);
  if (body.options.status !== undefined) return given;
  const isOpen = ({ use, meaning }: Field) => (use ? use === "status" : meaning !== "product");
  return body.fields.filter(isOpen);
}

const hasFewTexts = ({ kind, cells }: Field) => kind === "text" && cells.variety <= FEW_VALUES;

/** Whether its name, or else most of its values, show that a column is no list of goods. */
function isStatus(field: Field): boolean {
  if (!hasFewTexts(field)) return false;
  if (field.use === "status" || field.meaning === "status") return true;
  const texts = field.cells.written().filter((text) => text !== field.label);
  const isUndone = (text: string) => says(text) === "cancelled" || REFUND.has(fold(text));
  const isNamed = field.meaning === "category" || field.topics.includes("category");
  if (texts.some(isUndone) && (isNamed || texts.length < 5)) return true;
  const hasSales = texts.some((text) => /sale|amount/.test(says(text) ?? ""));
  return hasSales && texts.length > 1 && 3 * texts.filter(says).length >= 2 * texts.length;
}

/**
 * In a stock ledger goods come in as positive numbers and go out as negative ones. Refunds are
 * negative too, but never nearly as many as the sales. Returns whether it was a ledger.
 */
function dropLedgerEntries(body: Body): boolean {
  const { fields } = body;
  const numbers = fields.filter(({ kind }) => kind === "number");
  const counts = numbers.filter(({ use, meaning }) => use === "quantity" || meaning === "quantity");
  const tried = counts.length > 0 || numbers.length > 4 ? counts : numbers.filter(isWhole);
  const hasSign = ({ sample }: Field, sign: number) =>
    sample.some((cell) => sign * roughValue(cell) > 0);
  const signed = tried.filter((field) => hasSign(field, -1) && hasSign(field, 1));
  const quantity = best(signed, ({ use, rank }) => (use ? 9 : rank));
  if (!quantity || !fields.some(({ kind }) => kind === "date")) return false;
  const signAt = quantity.cells.memo((cell) => Math.sign(roughValue(cell)));
  const rows = Array.from(body.rows.subarray(0, ROWS_TRIED));
  const [ins, outs] = [
    rows.filter((row) => signAt(row) > 0),
    rows.filter((row) => signAt(row) < 0),
  ];
  const textsOf = (some: number[], { cells }: Field) => new Set(some.map((row) => cells.text(row)));
  const tellsTheWay = (field: Field) => {
    const inward = textsOf(ins, field);
    // A stocktake may go either way.
    return [...textsOf(outs, field)].every((text) => !inward.has(text) || says(text) === "other");
  };
  const type = candidates(body).filter(hasFewTexts).find(tellsTheWay);
  const outward = type ? [...textsOf(outs, type)] : [];
  const isOfGoods =
    counts.length > 0 || (quantity.meaning === "unknown" && fields.some(namesThings));
  const goesOut = (text: string) =>
    says(text) === "sale" ||
    (outs.length >= Math.max(3, 0.8 * ins.length) && !/refund|cancelled/.test(says(text) ?? ""));
  const isUntyped = !type && isOfGoods && !candidates(body).some(isStatus);
  if (!outward.some(goesOut) && !(isUntyped && outs.length >= Math.max(5, ins.length)))
    return false;

  if (type) type.use = "status";
  const saysAt = type?.cells.memo((cell) => says(String(cell)) ?? null);
  body.drop((row) => {
    const said = saysAt?.(row);
    return (said === "other" || (signAt(row) > 0 && said !== "refund")) && "not a quantity sold";
  });
  const sales = outward.filter((text) => says(text) !== "other").map(quote);
  body.report.note(
    `This is a stock ledger: goods that came in are not sales.${type ? ` In ${listNames([type])}, ${list(sales)} counted as sold.` : ""}`,
  );
  return true;
}

/** Where a column says what each row measures, as in `Sold`, `Waste`, `Purchase`, keeps the sales. */
export function dropOtherMeasures(body: Body): void {
  if (body.options.status === null || dropLedgerEntries(body)) return;
  for (const field of candidates(body).filter(isStatus)) {
    const said = new Set(field.sample.map((cell) => says(String(cell))));
    const sales = (["sale", "amount"] as const).find((measure) => said.has(measure));
    if (!sales) continue;
    field.use = "status";
    const isOther = field.cells.memo((cell) => {
      const measure = says(String(cell)) ?? sales;
      return measure !== sales && measure !== "refund" && measure !== "cancelled";
    });
    body.drop((row) => isOther(row) && "not a quantity sold");
  }
}

/**
 * A web shop writes what concerns a whole order on its first line alone. Where some column is
 * filled in just that way, this gives the first line of each row's order.
 */
function firstLines({ fields, rows, table }: Body): Int32Array | undefined {
  const orders = fields.filter(
    (field, index) =>
      index === 0 || marksSales(field) || (field.fill === 1 && looksLikeCodes(field)),
  );
  const tried = rows.subarray(0, ROWS_TRIED);
  for (const { cells } of orders.filter(({ kind }) => kind !== "date")) {
    const opens = (row: number, at: number) =>
      at === 0 || (cells.code(row) !== 0 && cells.text(row) !== cells.text(rows[at - 1] as number));
    const marksOrders = (field: Field) =>
      field.fill < 1 && tried.every((row, at) => opens(row, at) === (field.cells.code(row) !== 0));
    if (!fields.some(marksOrders)) continue;
    const firsts = new Int32Array(table.length);
    rows.forEach((row, at) => {
      firsts[row] = opens(row, at) ? row : (firsts[rows[at - 1] as number] as number);
    });
    return firsts;
  }
  return undefined;
}

/** A column called "Void" or "Cancelled at" marks its rows with a yes or a time. */
function marksCancelled(field: Field): boolean {
  const isMark = field.kind !== "number" || isFlag(field);
  return isMark && wordsOf(field.label).some((word) => CANCELLED.has(word) || word === "storno");
}

export function findStatus(body: Body): void {
  for (const field of candidates(body)) {
    if (marksCancelled(field) || isStatus(field)) field.use = "status";
    const texts = field.given && field.kind === "text" && !isFlag(field) ? field.sample : [];
    const strange = [...new Set(texts)].filter((text) => !says(`${text}`)).map(quote);
    if (strange.length > 0)
      body.report.note(`In ${listNames([field])}, ${list(strange)} counted as sold.`);
  }
}

function statusTest(body: Body, wanted: Says): RowTest | undefined {
  const tests = body.used("status").flatMap((field): RowTest[] => {
    const isMark =
      marksCancelled(field) || (wanted === "cancelled" && isFlag(field) && !!field.given);
    const matches = field.cells.memo((cell) =>
      isMark && (field.kind === "date" || flagOf(cell) !== undefined)
        ? wanted === "cancelled" && (flagOf(cell) === 1 || /[1-9]/.test(`${cell}`))
        : says(String(cell)) === wanted,
    );
    if (!body.rows.some(matches)) return [];
    const firsts = field.fill < 1 ? firstLines(body) : undefined;
    return [
      (row) => matches(firsts && field.cells.code(row) === 0 ? (firsts[row] as number) : row),
    ];
  });
  return tests.length > 0 ? (row) => tests.some((test) => test(row)) : undefined;
}

/** A void with a negative quantity stays: it undoes a sale that is also in the file. */
export function dropCancelled(body: Body, quantities: Field[]): void {
  const isCancelled = statusTest(body, "cancelled");
  const undoes = (row: number) => quantities.some(({ cells }) => roughValue(cells.at(row)) < 0);
  if (isCancelled) body.drop((row) => isCancelled(row) && !undoes(row) && "cancelled");
}

/** A ledger may give goods in and goods out a column each, and fill one of them in each row. */
export function dropArrivals(body: Body, { cells }: Field): void {
  const tried = body.rows.subarray(0, ROWS_TRIED);
  const flows = body.fields.filter(({ meaning, kind }) => meaning === "flow" && kind === "number");
  for (const other of flows.filter(({ use }) => use !== "quantity")) {
    if (tried.some((row) => cells.code(row) !== 0 && roughValue(other.cells.at(row)) > 0)) continue;
    body.drop(
      (row) => cells.code(row) === 0 && other.cells.code(row) !== 0 && "not a quantity sold",
    );
  }
}

/** Rows of type "Refund" and, where rows are counted, rows with a negative price. */
export function refundTest(body: Body, counted: boolean) {
  const byType = statusTest(body, "refund");
  const price = body.fields.find(
    ({ meaning, kind, label }) =>
      kind === "number" &&
      (["price", "amount", "total"].includes(meaning) || /sales|gross|betrag|montant/i.test(label)),
  );
  if (!counted || !price) return byType;
  const isNegative = price.cells.memo((cell) => roughValue(cell) < 0);
  return (row: number) => isNegative(row) || byType?.(row) === true;
}

/** A stock ledger writes every sale as a negative number, because the goods went out. */
export function areOutflows(body: Body, readers: ((row: number) => number)[], isRefund?: RowTest) {
  const isPositive = (row: number) => !isRefund?.(row) && readers.some((read) => read(row) > 0);
  if (body.rows.some(isPositive)) return false;
  const negative = body.rows.filter(
    (row) => !isRefund?.(row) && readers.some((read) => read(row) < 0),
  );
  if (negative.length < (body.used("status").length > 0 ? 1 : 2)) return false;
  body.report.note(
    "Every quantity is negative, as in a stock ledger, so their signs were reversed.",
  );
  return true;
}
