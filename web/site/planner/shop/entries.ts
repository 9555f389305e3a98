import { tidy } from "../settings/typed-number.ts";
import { periodsBetween } from "./calendar.ts";
import type { Entry, Product, Sales, Shop } from "./shop.ts";

export type EntryChange = Omit<Entry, "value"> & { value: number | null };

/** What the entries come to, for one product and one order. */
export interface Stock extends Partial<Record<Entry["kind"], number>> {
  /** Set if `onHand` was worked out from a count for this earlier date. */
  countedFor?: string;
}

/** A product has one entry of each kind, the latest. `null` removes it. */
export function withEntries(shop: Shop, changes: readonly EntryChange[]): Shop {
  const key = ({ kind, name }: EntryChange) => `${kind} ${name}`;
  const latest = new Map([...shop.entries, ...changes].map((entry) => [key(entry), entry]));
  const entries = [...latest.values()].filter((entry): entry is Entry => entry.value !== null);
  return { ...shop, entries };
}

/**
 * An overruled order holds for its own date. Stock counted for an earlier date is less what has
 * sold since, and is gone once its `life` is over. What was on order then has since been delivered.
 */
export function stockOn(
  date: string | null,
  entries: readonly Entry[],
  { values }: Product,
  { dates, period }: Sales,
  life: number,
): Stock {
  const stock: Stock = {};
  for (const { kind, value, date: from } of entries) {
    if (kind === "order" && from !== date) continue;
    if (!dates || from === null || date === null || from >= date) {
      stock[kind] = value;
      continue;
    }
    const since = dates.flatMap((day, row) =>
      day >= from && day < date ? (values[row] ?? []) : [],
    );
    const left = since.reduce((rest, sold) => rest - sold, value);
    if (kind === "onOrder" && since.length === 0) stock.onOrder = value;
    if (kind === "onHand" && periodsBetween(period, from, date) < life) {
      Object.assign(stock, { onHand: Math.max(0, tidy(left)), countedFor: from });
    }
  }
  return stock;
}
