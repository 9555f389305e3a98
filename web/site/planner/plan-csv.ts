import { type Cell, toCsv } from "../shell/csv.ts";
import type { Plan, PlanLine } from "./planning/plan.ts";
import { briefRemarks } from "./words/remarks.ts";

/** Drops the noise in a multiple of a pack, such as 3 × 0.1. */
const tidy = (value: number) => Number(value.toPrecision(12));
const toCents = (value: number) => Number(value.toFixed(2));

function quantity({ outcome, rule }: PlanLine): Cell {
  if (!outcome) return null;
  return rule.packSize > 0 ? tidy(outcome.quantity) : Number(outcome.quantity.toPrecision(6));
}

/** People's spreadsheets rely on these names and places, so a new column goes at the end. */
const COLUMNS: Record<string, (line: PlanLine, plan: Plan) => Cell | undefined> = {
  date: (_, plan) => plan.date,
  product: ({ name }) => name,
  order: quantity,
  packs: ({ outcome, rule }) =>
    outcome && rule.packSize > 0 ? Math.round(outcome.quantity / rule.packSize) : null,
  expected_profit: ({ outcome }) => outcome && toCents(outcome.expectedProfit),
  worst_case_profit: ({ outcome }) => outcome && toCents(outcome.worstProfit),
  price: ({ rule }) => rule.price,
  unit_cost: ({ rule }) => rule.unitCost,
  leftover_value: ({ rule }) => rule.leftoverValue,
  pack_size: ({ rule }) => rule.packSize,
  caution: ({ rule }) => rule.caution,
  model: ({ outcome }) => outcome?.model.family,
  periods_used: ({ figures }) => figures,
  notes: (line, plan) => briefRemarks(line, plan.period),
};

export function planToCsv(plan: Plan): string {
  const rows = plan.lines
    .filter(({ obstacle }) => obstacle?.kind !== "left-out")
    .map((line) => Object.values(COLUMNS).map((cell) => cell(line, plan) ?? null));
  return toCsv(Object.keys(COLUMNS), rows);
}

export const planFileName = ({ date }: Plan): string =>
  date ? `order-plan-${date}.csv` : "order-plan.csv";
