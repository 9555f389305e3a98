import { roughValue } from "../cells/numbers.ts";
import { fold, wordsOf } from "../cells/words.ts";
import type { Body } from "../layout/body.ts";
import type { Field } from "../layout/fields.ts";
import { CANCELLED, REFUND, YES } from "../layout/vocabulary.ts";

// Tills mark a void or a refund in a column of its own, and may leave its quantity positive.

type RowTest = (row: number) => boolean;

function statusTest(body: Body, used: Field[], says: (field: Field, word: string) => boolean) {
  const [order] = body.fields;
  const tests = body.fields.flatMap((field): RowTest[] => {
    const isStatus = field.meaning === "status" || field.meaning === "category";
    if (!isStatus || used.includes(field)) return [];
    const matches = field.cells.matcher((raw) => says(field, fold(raw).trim()));
    if (!matches) return [];
    if (field.fill === 1 || !order || order.kind === "date") return [matches];
    // An order of several lines has its status on the first alone.
    const flagged = new Set(Array.from(body.rows.filter(matches), (row) => order.cells.text(row)));
    const isByOrder =
      field.fill > 0.1 && field.sample.some((cell) => !says(field, fold(`${cell}`)));
    const inherits = (row: number) =>
      isByOrder && field.cells.code(row) === 0 && flagged.has(order.cells.text(row));
    return [(row) => matches(row) || inherits(row)];
  });
  return tests.length > 0 ? (row: number) => tests.some((test) => test(row)) : undefined;
}

/** A void with a negative quantity stays: it undoes a sale that is also in the file. */
export function dropCancelled(body: Body, product: Field | undefined, quantities: Field[]): void {
  const isCancelled = statusTest(
    body,
    product ? [product] : [],
    ({ label }, word) =>
      CANCELLED.has(word) || (YES.has(word) && wordsOf(label).some((part) => CANCELLED.has(part))),
  );
  if (!isCancelled) return;
  const undoes = (row: number) => quantities.some(({ cells }) => roughValue(cells.at(row)) < 0);
  body.drop((row) => isCancelled(row) && !undoes(row) && "cancelled");
}

/** Rows of type "Refund" and, where rows are counted, rows with a negative price. */
export function refundTest(body: Body, product: Field | undefined, counted: boolean) {
  const byType = statusTest(body, product ? [product] : [], (_, word) => REFUND.has(word));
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
  if (negative.length < 2) return false;
  body.report.note(
    "Every quantity is negative, as in a stock ledger, so their signs were reversed.",
  );
  return true;
}
