import type { Decision, Learnt } from "./core/replies.ts";
import type { Product } from "./input/shop.ts";
import type { Task } from "./input/task.ts";
import type { ProductTerms } from "./input/terms.ts";
import { lineNotes } from "./notes/line-notes.ts";
import type { Line } from "./types.ts";

const NO_ORDER = {
  order: null,
  cost: null,
  expectedProfit: null,
  worstProfit: null,
  sellOutChance: null,
  demand: null,
  posterior: null,
  model: null,
  carried: null,
  orderWithoutCaution: null,
  suggested: null,
};

/** The tick from which figures were not learnt from. */
export const endOfLearning = ({ start }: Task, { unfinished }: Learnt): number =>
  unfinished?.tick ?? start;

/** The ticks of the figures that a product's order was learnt from. */
export function ticksLearnt(task: Task, learnt: Learnt, index: number, decision: Decision) {
  if (task.isLookBack) return decision.evidence.ticks;
  const { sales } = task.products[index] as Product;
  const first = sales.findIndex((sold) => sold > 0);
  const end = first < 0 ? 0 : endOfLearning(task, learnt);
  return task.open.filter((tick) => tick >= first && tick < end && !Number.isNaN(sales[tick]));
}

export function makeLine(task: Task, learnt: Learnt, index: number, decision: Decision): Line {
  const product = task.products[index] as Product;
  const terms = task.terms[index] as ProductTerms;
  const { order, family, ...shown } = terms;
  const figures = ticksLearnt(task, learnt, index, decision).length;
  const delivery = task.dateTick + terms.leadTime;
  const { line } = decision;
  return {
    name: product.name,
    ...(line
      ? {
          ...line.outcome,
          demand: line.demand,
          posterior: line.fit && { ...line.fit.posterior, n: figures },
          model: line.fit?.model ?? null,
          carried: line.carried,
          orderWithoutCaution: line.withoutCaution,
          suggested: line.suggested,
        }
      : NO_ORDER),
    terms: { ...shown, packSize: terms.packSize ?? Number(decision.isWhole) },
    covers: task.calendar.spanOf([delivery, delivery + terms.cover - 1]),
    figures,
    effects: line?.effects ?? [],
    notes: lineNotes({ ...decision, product, terms, figures }, task, learnt.evidence.fewWeekdays),
  };
}
