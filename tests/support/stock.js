// The plan beside rules that top the stock up, all traded apart from the package.

import { backtest } from "dro-bas/plan";
import { readSalesSet, salesSets } from "./sales.js";

export const dailySets = Object.keys(salesSets).filter((name) => salesSets[name].period === "day");

const [PRICE, UNIT_COST] = [3, 1];
const FIRST_SCORED = 56;

/** The same weekday × 8 or × 4, and the last 28 or 7 days. */
const WINDOWS = [
  { size: 8, step: 7 },
  { size: 4, step: 7 },
  { size: 28, step: 1 },
  { size: 7, step: 1 },
];
/** From 0 to 5. */
const Z = Array.from({ length: 21 }, (_, k) => k / 4);

/** The mean and variance of the known figures in a window for `day`, as seen before `today`. */
function moments(values, today, day, { size, step }) {
  let figures = [];
  for (let at = step === 1 ? today - 1 : day - 7; at >= 0 && figures.length < size; at -= step) {
    if (values[at] !== null) figures.push(values[at]);
  }
  if (figures.length === 0) figures = values.slice(0, today).filter((sold) => sold !== null);
  const mean = figures.reduce((sum, sold) => sum + sold, 0) / figures.length;
  const squares = figures.reduce((sum, sold) => sum + (sold - mean) ** 2, 0);
  return { mean, variance: squares / Math.max(1, figures.length - 1) };
}

/** For each day with a delivery, the mean and sd of the demand on the open days that it covers. */
function outlooks(values, deliveries, window, { cover, isOpen }) {
  return deliveries.map((order, today) => {
    if (order === null) return null;
    const total = { mean: 0, variance: 0 };
    for (let day = today; day < today + cover; day++) {
      if (!isOpen[day]) continue;
      const { mean, variance } = moments(values, today, day, window);
      total.mean += mean;
      total.variance += variance;
    }
    return { mean: total.mean, sd: Math.sqrt(total.variance) };
  });
}

/** Adds one product's trade to `totals`. `orderOn(day, stock)` is `null` between deliveries. */
function trade(totals, values, orderOn, shelfLife) {
  const batches = [];
  let [stock, hasSoldOut] = [0, false];
  for (const [day, figure] of values.entries()) {
    const order = orderOn(day, stock);
    if (order !== null) {
      batches.push({ day, left: order });
      stock += order;
      hasSoldOut = false;
    }
    let unmet = figure ?? 0;
    for (const batch of batches) {
      const taken = Math.min(batch.left, unmet);
      batch.left -= taken;
      unmet -= taken;
    }
    let waste = 0;
    while (batches[0]?.left === 0 || day + 1 - batches[0]?.day >= shelfLife) {
      waste += batches.shift().left;
    }
    const sold = (figure ?? 0) - unmet;
    stock -= sold + waste;
    if (day < FIRST_SCORED) continue;
    totals.profit += (PRICE - UNIT_COST) * sold - UNIT_COST * waste;
    totals.demand += figure ?? 0;
    totals.stock += stock;
    totals.deliveries += order === null ? 0 : 1;
    totals.sellOuts += unmet > 1e-9 && !hasSoldOut ? 1 : 0;
    hasSoldOut ||= unmet > 1e-9;
  }
}

/** `stock` is the mean held overnight, in days of demand. `service` is the share of deliveries that lasted. */
function performance(series, orderOf, shelfLife) {
  const totals = { profit: 0, demand: 0, stock: 0, deliveries: 0, sellOuts: 0 };
  series.forEach(({ values }, product) => {
    trade(totals, values, orderOf(product), shelfLife ?? Infinity);
  });
  const { profit, demand, stock, deliveries, sellOuts } = totals;
  return { profit, stock: stock / demand, service: 1 - sellOuts / deliveries };
}

/** The plan on one set, and the rule of each window and z, which orders on the same days. */
export async function compareStock(name, { cover = 1, shelfLife }) {
  const sales = readSalesSet(name);
  const { series, dates } = sales;
  const options = { price: PRICE, unitCost: UNIT_COST, cover, shelfLife };
  const orders = (await backtest(sales, options)).products.map((product) => product.orders);
  const isOpen = dates.map((_, day) => series.some(({ values }) => values[day] !== null));
  const isWhole = series.map(({ values }) => values.every((sold) => Number.isInteger(sold ?? 0)));
  const rules = WINDOWS.flatMap((window) => {
    const expected = series.map(({ values }, product) =>
      outlooks(values, orders[product], window, { cover, isOpen }),
    );
    const topUp = (z) => (product) => (day, stock) => {
      const outlook = expected[product][day];
      if (!outlook) return null;
      const amount = Math.max(0, outlook.mean + z * outlook.sd - stock);
      return isWhole[product] ? Math.round(amount) : amount;
    };
    const name = window.step === 7 ? `weekday × ${window.size}` : `last ${window.size}`;
    return Z.map((z) => ({ name, z, ...performance(series, topUp(z), shelfLife) }));
  });
  return {
    plan: performance(series, (product) => (day) => orders[product][day], shelfLife),
    rules,
  };
}

export const mostProfitable = (rules) =>
  rules.reduce((best, rule) => (rule.profit > best.profit ? rule : best));
