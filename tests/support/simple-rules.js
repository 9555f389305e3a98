// The yardstick for orders, written apart from the rules that `backtest` reports.

/** Critical ratios, and the standard normal's quantile at each. */
export const RATIOS = [0.3, 0.5, 0.7, 0.9];
const QUANTILES = [-0.5244005127080409, 0, 0.5244005127080409, 1.2815515655446004];

const last = (size) => ({ name: `last ${size}`, size, step: 1 });
const weekday = (size) => ({ name: `weekday × ${size}`, size, step: 7 });

const windows = {
  day: [weekday(8), weekday(4), last(28), last(7)],
  week: [4, 12, 26].map(last),
  month: [6, 12, 24].map(last),
};

/** The known figures in a window before `row`, or all the earlier ones if it has none. */
function lookBack(values, row, { size, step }) {
  const figures = [];
  for (let at = row - step; at >= Math.max(row - size * step, 0); at -= step) {
    if (values[at] !== null) figures.push(values[at]);
  }
  return figures.length > 0 ? figures : values.slice(0, row).filter((value) => value !== null);
}

function empirical(figures) {
  const sorted = Float64Array.from(figures).sort();
  return RATIOS.map((ratio) => sorted[Math.ceil(ratio * sorted.length - 1e-9) - 1]);
}

function normal(figures, whole) {
  const mean = figures.reduce((total, figure) => total + figure) / figures.length;
  const squares = figures.reduce((total, figure) => total + (figure - mean) ** 2, 0);
  const sd = Math.sqrt(squares / Math.max(figures.length - 1, 1));
  const orders = QUANTILES.map((z) => Math.max(mean + z * sd, 0));
  return whole ? orders.map(Math.round) : orders;
}

/** Each rule's `orders({product, row})` gives an order for each of `RATIOS`. */
export function simpleRules(series, period) {
  // Orders are whole until a product has sold a fraction.
  const wholeUpTo = series.map(({ values }) => {
    const firstFraction = values.findIndex((value) => !Number.isInteger(value ?? 0));
    return firstFraction < 0 ? Infinity : firstFraction;
  });
  return windows[period].flatMap((window) =>
    [empirical, normal].map((rule) => ({
      name: `${rule.name}, ${window.name}`,
      orders: ({ product, row }) =>
        rule(lookBack(series[product].values, row, window), row <= wholeUpTo[product]),
    })),
  );
}
