/** Past one of these, a call is refused with `LIMIT_EXCEEDED` before any work. */
export const planLimits = Object.freeze({
  products: 20_000,
  /** From the first date to the last, or to `date`, with those that have no row. */
  periods: 100_000,
  drivers: 20,
  /** Periods × columns. Sales, promotions, prices, sell-outs and drivers are a column each. */
  figures: 30_000_000,
  /** Periods of a lead time, and of a cover. */
  ahead: 366,
});
