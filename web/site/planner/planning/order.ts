import type { Dro, ProfitCost, ScalarProblem, Solution } from "dro-bas";
import { type FamilyChoice, type Settings, settingsOf, type Terms } from "../settings/settings.ts";
import { type Forecast, forecastDemand } from "./forecast.ts";
import type { Product } from "./history.ts";

/** Everything but the sales that decides one product's order. */
export interface Rule extends Terms, Pick<Settings, "caution" | "guard"> {
  family: FamilyChoice;
  /** `packSize` resolved: 0 is any amount. */
  packSize: number;
}

export interface Order {
  quantity: number;
  worstProfit: number;
  forecast: Forecast;
  solution: Solution<number>;
}

/** The rule for an order that knows only the rows before `end`. */
export function ruleFor(product: Product, end: number, settings: Settings): Rule {
  const { price, unitCost, leftoverValue, packSize, family } = settingsOf(product.name, settings);
  return {
    price,
    unitCost,
    leftoverValue,
    packSize: packSize ?? (product.firstFraction < end ? 0 : 1),
    family,
    caution: settings.caution,
    guard: settings.guard,
  };
}

export function profitCost({ price, unitCost, leftoverValue }: Terms): ProfitCost {
  return { type: "profit", price, unitCost, salvage: leftoverValue };
}

export const inPacks = (packSize: number) => (packSize > 0 ? { step: packSize } : {});

/** Minus the profit, over every plausible demand. */
export function profitProblem({ plausible }: Forecast, rule: Rule): ScalarProblem {
  return { ...plausible, cost: profitCost(rule) };
}

/** What the order minimises. */
export function orderProblem(forecast: Forecast, rule: Rule): ScalarProblem {
  const problem = { ...profitProblem(forecast, rule), ...inPacks(rule.packSize) };
  if (rule.guard === "profit") return problem;
  const holding = rule.unitCost - rule.leftoverValue;
  const backorder = rule.price - rule.unitCost;
  return { ...problem, cost: { type: "newsvendor", holding, backorder } };
}

/**
 * The profit that an expected cost stands for. A normal model allows negative demand, and so a
 * loss that no shop can make: selling nothing is the floor.
 */
function profitFrom(dro: Dro, cost: number, quantity: number, rule: Rule): number {
  if (quantity === 0) return 0;
  return cost < 0 ? -cost : -Math.min(cost, dro.score(profitCost(rule), quantity, [0]).mean);
}

export function expectedProfit(dro: Dro, { nominal }: Forecast, rule: Rule, quantity: number) {
  const { value } = dro.evaluate({ nominal, radius: 0, cost: profitCost(rule) }, quantity);
  return profitFrom(dro, value, quantity, rule);
}

export function worstProfit(dro: Dro, forecast: Forecast, rule: Rule, quantity: number) {
  const { value } = dro.evaluate(profitProblem(forecast, rule), quantity);
  return profitFrom(dro, value, quantity, rule);
}

/** The order that does best in the worst plausible case. The plan and the backtest both use it. */
export function decideOrder(dro: Dro, sales: number[], rule: Rule): Order {
  const forecast = forecastDemand(dro, sales, rule.family, rule.caution);
  const solution = dro.solve(orderProblem(forecast, rule));
  const quantity = solution.x;
  const worst =
    rule.guard === "profit" || quantity === 0
      ? profitFrom(dro, solution.value, quantity, rule)
      : worstProfit(dro, forecast, rule, quantity);
  return { quantity, worstProfit: worst, forecast, solution };
}
