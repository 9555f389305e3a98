import type { Period } from "../settings/settings.ts";
import type { Addition, Mismatch } from "../shop/merge.ts";
import { datesWithFigures, rowsWithFigures, type Sales } from "../shop/shop.ts";
import { counted, dateSpan, listed, noun, periodDate, type Remark, sentences } from "./phrases.ts";

export function salesText(sales: Sales): string {
  const { period, series } = sales;
  const dates = datesWithFigures(sales);
  const [from, to] = [dates[0], dates.at(-1)];
  const when = from && to ? dateSpan(period, { from, to }) : "with no dates, taken as oldest first";
  const periods = counted(rowsWithFigures(sales).length, noun(period));
  return `${counted(series.length, "product")} over ${periods}, ${when}.`;
}

export const datesText = (period: Period, dates: readonly string[]): string =>
  `${counted(dates.length, noun(period))}: ${listed(dates, (date) => periodDate(period, date))}`;

export function additionText({
  shop,
  newDates,
  sharedDates,
  changedDates,
  partDates,
  newProducts,
}: Addition): Remark {
  const { period } = shop.sales;
  const unit = noun(period);
  return {
    brief:
      newDates.length > 0
        ? `Added ${counted(newDates.length, unit)}.`
        : `That file has no new ${unit}s.`,
    advice: sentences(
      sharedDates.length > 0 &&
        `${counted(sharedDates.length, unit)} that you already had ${sharedDates.length === 1 ? "is" : "are"} counted once.`,
      changedDates.length > 0 &&
        `The file’s figures replaced yours on ${datesText(period, changedDates)}.`,
      partDates.length > 0 &&
        `The file has only part of ${listed(partDates, (date) => periodDate(period, date))}, so your larger figures are kept.`,
      newProducts.length > 0 && `New: ${listed(newProducts)}.`,
    ),
  };
}

const MISMATCHES: Record<Mismatch, string> = {
  undated: "Without dates, there is no telling which figures are new.",
  "other-periods": "Its dates are spaced differently from your earlier sales.",
  "other-products": "It has none of your earlier products.",
};

export const mismatchText = (mismatch: Mismatch): Remark => ({
  brief: "This file was opened on its own, and not added.",
  advice: MISMATCHES[mismatch],
});
