import { fold } from "../cells/words.ts";
import type { Body } from "./body.ts";
import { senseOf } from "./names.ts";
import { CANCELLED, MOVEMENTS, REFUND } from "./vocabulary.ts";

/** A column with more different values than this names things, not measures. */
const MOST_MEASURES = 20;

function measureOf(text: string): "sold" | "amount" | "reversal" | "other" | undefined {
  const word = fold(text).trim();
  if (REFUND.has(word) || CANCELLED.has(word)) return "reversal";
  const { meaning } = senseOf(word);
  if (meaning === "quantity" || /^(sale|vente|venta|vendita|venda)$/.test(word)) return "sold";
  if (meaning === "amount") return "amount";
  const isOther = MOVEMENTS.has(word) || ["stock", "money", "price", "derived"].includes(meaning);
  return isOther ? "other" : undefined;
}

/** Where a column says what each row measures, as in `Sold`, `Waste`, `Purchase`, keeps the sales. */
export function dropOtherMeasures(body: Body): void {
  for (const field of body.fields) {
    const { name, kind, cells, sample } = field;
    if (kind !== "text" || cells.variety > MOST_MEASURES || name === body.options.product) continue;
    const measures = new Set([...new Set(sample)].map((cell) => measureOf(String(cell))));
    const sales = (["sold", "amount"] as const).find((measure) => measures.has(measure));
    if (!sales || measures.has(undefined)) continue;
    // Its refunds and voids are found as those of any status column are.
    if (measures.has("reversal")) field.meaning = "status";
    const measureAt = cells.memo((cell) => measureOf(String(cell)) ?? sales);
    body.drop((row) => ![sales, "reversal"].includes(measureAt(row)) && "not a quantity sold");
  }
}
