/** Periods to learn from, and periods for which the weights are then kept. */
export const TRAIN = 52;
export const TEST = 12;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;

/**
 * The return earned in each period after the first TRAIN, by weights that saw only earlier periods,
 * the mean share of the portfolio that a new choice of weights replaces, and the mean worst case
 * that was stated for those periods, if one was.
 */
export function backtest(returns, choose) {
  const earned = [];
  const trades = [];
  const stated = [];
  let held;
  for (let start = TRAIN; start < returns.length; start += TEST) {
    const { x: weights, value: worstCase } = choose(returns.slice(start - TRAIN, start));
    if (held) trades.push(sum(weights.map((weight, asset) => Math.abs(weight - held[asset]))) / 2);
    held = weights;
    for (const row of returns.slice(start, start + TEST)) {
      earned.push(sum(row.map((value, asset) => value * weights[asset])));
      if (worstCase !== undefined) stated.push(worstCase);
    }
  }
  return {
    earned,
    turnover: trades.length > 0 ? mean(trades) : 0,
    stated: stated.length > 0 ? mean(stated) : null,
  };
}

export function summarise(values) {
  const centre = mean(values);
  const sd = Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
  return {
    mean: centre,
    sd,
    standardError: sd / Math.sqrt(values.length),
    worst: values.reduce((a, b) => Math.min(a, b)),
  };
}
