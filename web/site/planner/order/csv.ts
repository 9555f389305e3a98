import { type Cell, toCsv } from "../../shell/csv.ts";
import { briefNotes, roundOrder } from "../words/lines.ts";
import type { Delivery, Order, Row } from "./order.ts";

const rounded = (value: number | null | undefined, decimals = 2) =>
  typeof value === "number" ? Number(value.toFixed(decimals)) : null;

/** People's spreadsheets rely on these names and places, so a new column goes at the end. */
const COLUMNS: Record<string, (row: Row, order: Order) => Cell | undefined> = {
  date: (_, { date }) => date,
  product: ({ name }) => name,
  order: ({ line }) => line.order && roundOrder(line.order, line, 6),
  packs: ({ line: { order, terms } }) =>
    order !== null && terms.packSize > 0 ? rounded(order / terms.packSize) : null,
  expected_profit: ({ line }) => rounded(line.expectedProfit),
  worst_case_profit: ({ line }) => rounded(line.worstProfit),
  price: ({ terms }) => terms.price,
  unit_cost: ({ terms }) => terms.unitCost,
  leftover_value: ({ terms }) => terms.leftoverValue,
  pack_size: ({ line }) => line.terms.packSize,
  caution: (_, { caution }) => caution,
  model: ({ line }) => line.model?.family,
  periods_used: ({ line }) => line.figures,
  notes: ({ line }) => briefNotes(line),
  supplier: ({ terms }) => terms.supplier,
  order_cost: ({ line }) => rounded(line.cost),
  covers_from: ({ line }) => line.covers?.from,
  covers_to: ({ line }) => line.covers?.to,
  on_hand: ({ line }) => line.terms.onHand,
  on_order: ({ line }) => line.terms.onOrder,
  forecast: ({ line }) => rounded(line.demand?.mean),
  forecast_low: ({ line }) => rounded(line.demand?.low),
  forecast_high: ({ line }) => rounded(line.demand?.high),
  sell_out_chance: ({ line }) => rounded(line.sellOutChance, 3),
  suggested_order: ({ line }) => line.suggested && roundOrder(line.suggested.order, line, 6),
};

export function orderCsv(order: Order, deliveries: readonly Delivery[]): string {
  const rows = deliveries
    .flatMap((delivery) => delivery.rows)
    .map((row) => Object.values(COLUMNS).map((cell) => cell(row, order) ?? null));
  return toCsv(Object.keys(COLUMNS), rows);
}

export function orderFileName({ date }: Order, supplier = ""): string {
  const parts = ["order-plan", date, ...(supplier.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])];
  return `${parts.filter(Boolean).join("-")}.csv`;
}
