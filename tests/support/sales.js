// The real sales sets, and the score of orders on them. docs/forecast.md explains the score.

import { existsSync, readFileSync } from "node:fs";
import { backtest } from "dro-bas/plan";
import { salesPath } from "./data.js";
import { RATIOS, simpleRules } from "./simple-rules.js";

/**
 * Each set's period, and the cost of its best simple rule to five digits, as a separate program
 * found it. In `ddop_bakery` 39 windows hold no figure, and the choice of what to order then moves
 * that cost by up to 0.2%.
 */
export const salesSets = {
  bikes: { period: "day", ruleCost: 190.88 },
  breadbasket: { period: "day", ruleCost: 0.76534 },
  carparts: { period: "month", ruleCost: 0.22163 },
  ddop_bakery: { period: "day", ruleCost: 10.592, tolerance: 5e-4 },
  french: { period: "day", ruleCost: 2.1287 },
  fresh: { period: "day", ruleCost: 0.16291 },
  hospital: { period: "month", ruleCost: 9.6179 },
  orangejuice: { period: "week", ruleCost: 44.713 },
  pasta: { period: "day", ruleCost: 1.1964 },
  takeaway: { period: "day", ruleCost: 0.46968 },
  yaz: { period: "day", ruleCost: 1.9591 },
};

/** Rows from the first number up to the second. */
const scoredRows = {
  day: { settled: [56, Infinity], early: [7, 28] },
  week: { settled: [26, Infinity], early: [4, 13] },
  month: { settled: [24, Infinity], early: [4, 13] },
};

/** The critical ratio at which the stated worst case is checked. */
const STATED_AT = 0.7;

/** These files have no quotes: a date, then a number or a blank for each column. */
function readTable(name) {
  const path = salesPath(`${name}.csv`);
  if (!existsSync(path)) return undefined;
  const lines = readFileSync(path, "utf8").trimEnd().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(","));
  return {
    dates: rows.map(([date]) => date),
    columns: header.slice(1).map((name, i) => ({
      name,
      values: rows.map((row) => (row[i + 1] === "" ? null : Number(row[i + 1]))),
    })),
  };
}

export function readSalesSet(name) {
  const [sales, drivers, promotion, price] = ["", ".drivers", ".promotion", ".price"].map((part) =>
    readTable(name + part),
  );
  return {
    dates: sales.dates,
    series: sales.columns.map((column, i) => ({
      ...column,
      ...(promotion && { promotion: promotion.columns[i].values }),
      ...(price && { price: price.columns[i].values }),
    })),
    drivers: drivers?.columns ?? [],
  };
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));

/** Every known figure in these rows of a product that has sold before. */
function casesIn(series, [from, to]) {
  return series.flatMap(({ values }, product) => {
    const firstSale = values.findIndex((value) => value > 0);
    return values.flatMap((demand, row) =>
      demand !== null && firstSale >= 0 && row > firstSale && row >= from && row < to
        ? [{ product, row, demand }]
        : [],
    );
  });
}

/** The mean and sd of the cost, each averaged over the ratios. `orders` has one for each ratio. */
function costOf(cases, ordersFor) {
  const totals = RATIOS.map(() => ({ costs: 0, squares: 0 }));
  for (const one of cases) {
    for (const [k, order] of ordersFor(one).entries()) {
      const short = one.demand - (order ?? Number.NaN);
      const cost = short > 0 ? RATIOS[k] * short : (RATIOS[k] - 1) * short;
      totals[k].costs += cost / cases.length;
      totals[k].squares += cost ** 2 / cases.length;
    }
  }
  return {
    mean: mean(totals.map(({ costs }) => costs)),
    sd: mean(totals.map(({ costs, squares }) => Math.sqrt(squares - costs ** 2))),
  };
}

/** The simple rule that costs least on these cases, in hindsight. */
function bestRule(series, period, cases) {
  const rules = simpleRules(series, period).map(({ name, orders }) => ({
    name,
    ...costOf(cases, orders),
  }));
  return rules.reduce((best, rule) => (rule.mean < best.mean ? rule : best));
}

/** The share of products whose mean profit reached the mean of the worst cases stated for them. */
function shareThatHeld(cases, products) {
  const margins = new Map();
  for (const { product, row, demand } of cases) {
    const { orders, worstProfit } = products[product];
    const profit = Math.min(orders[row], demand) - (1 - STATED_AT) * orders[row];
    margins.set(product, (margins.get(product) ?? 0) + profit - (worstProfit[row] ?? Number.NaN));
  }
  return mean([...margins.values()].map((margin) => (margin >= 0 ? 1 : 0)));
}

/** `backtest` at its defaults on one set. `cost`, `sd` and `early` are ratios to the best rule's. */
export async function scoreSalesSet(name) {
  const { period, ruleCost, tolerance = 1e-4 } = salesSets[name];
  const sales = readSalesSet(name);
  const replays = [];
  for (const ratio of RATIOS) {
    replays.push((await backtest(sales, { price: 1, unitCost: 1 - ratio })).products);
  }
  const orders = ({ product, row }) => replays.map((products) => products[product].orders[row]);
  const [settled, early] = ["settled", "early"].map((part) => {
    const cases = casesIn(sales.series, scoredRows[period][part]);
    return { cases, plan: costOf(cases, orders), rule: bestRule(sales.series, period, cases) };
  });
  return {
    name,
    rule: settled.rule,
    ruleAgrees: Math.abs(settled.rule.mean / ruleCost - 1) < tolerance,
    cost: settled.plan.mean / settled.rule.mean,
    sd: settled.plan.sd / settled.rule.sd,
    early: early.plan.mean / early.rule.mean,
    held: shareThatHeld(settled.cases, replays[RATIOS.indexOf(STATED_AT)]),
  };
}

/** Every set's score, and the figures over all of them. */
export async function scoreSalesSets() {
  const sets = [];
  for (const name of Object.keys(salesSets)) sets.push(await scoreSalesSet(name));
  const each = (key) => sets.map((set) => set[key]);
  return {
    sets,
    cost: geometricMean(each("cost")),
    worst: Math.max(...each("cost")),
    sd: geometricMean(each("sd")),
    early: geometricMean(each("early")),
    held: mean(each("held")),
    leastHeld: Math.min(...each("held")),
  };
}
