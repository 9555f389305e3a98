import type { Line, Plan } from "dro-bas/plan";
import type { Item } from "./items.ts";

export interface Row extends Item {
  line: Line;
}

/** A plan as the page shows it. */
export interface Order extends Omit<Plan, "lines"> {
  /** Orders first, best sellers at the top; then what has no order; then orders of nothing. */
  rows: Row[];
  caution: number;
}

/** The periods over which products are ranked by their sales. */
const RANKED_OVER = 56;

/** A line that asks nothing of the reader, and that they have not typed on. */
export const isIdle = ({ line, terms, stock }: Row): boolean =>
  terms.leftOut || (line.order === 0 && Object.keys(stock).length === 0);

const rank = (row: Row) => (isIdle(row) ? 2 : 0) + (row.line.order === null ? 1 : 0);

function recentSales({ values }: Item["product"]): number {
  const end = values.findLastIndex((sold) => sold !== null) + 1;
  const recent = values.slice(Math.max(0, end - RANKED_OVER), end);
  return recent.reduce<number>((sum, sold) => sum + (sold ?? 0), 0);
}

export function orderOf({ lines, ...plan }: Plan, items: readonly Item[], caution: number): Order {
  const rows = items
    .map((item, index) => ({ ...item, line: lines[index] as Line }))
    .map((row) => ({ row, rank: rank(row), sold: recentSales(row.product) }))
    .sort((a, b) => a.rank - b.rank || b.sold - a.sold)
    .map(({ row }) => row);
  return { ...plan, rows, caution };
}

export interface Delivery {
  /** Empty for the products that have none. */
  supplier: string;
  rows: Row[];
  cost: number;
}

/** The lines that are not left out, by supplier from A to Z. Those with none come last. */
export function bySupplier({ rows }: Order): Delivery[] {
  const deliveries = new Map<string, Delivery>();
  for (const row of rows.filter(({ terms }) => !terms.leftOut)) {
    const { supplier } = row.terms;
    const delivery = deliveries.get(supplier) ?? { supplier, rows: [], cost: 0 };
    delivery.rows.push(row);
    delivery.cost += row.line.cost ?? 0;
    deliveries.set(supplier, delivery);
  }
  return [...deliveries.values()].sort(
    (a, b) => Number(!a.supplier) - Number(!b.supplier) || a.supplier.localeCompare(b.supplier),
  );
}
