/** Past one of these, a call is refused with `LIMIT_EXCEEDED` before any work. */
export const limits = Object.freeze({
  /** Numbers in one call: data, or nominals × samples × products. */
  samples: 10_000_000,
  products: 500,
  nominals: 100_000,
  /** Values of ε in a sweep or an experiment. */
  epsilons: 10_000,
  pieces: 1000,
  /** In a mixture. */
  components: 1000,
  /** Of stochastic gradients, and points in one of their batches. */
  iterations: 1_000_000,
  /** Numbers in an experiment's training or test set, and values in a landscape. */
  periods: 1_000_000,
  seeds: 1_000_000,
  /** Rows of an experiment's result. */
  rows: 100_000,
  workers: 256,
  /** Numbers visited by one call, counting each solve's samples once. */
  callWork: 1e9,
  /** The same, by a whole experiment. */
  work: 1e11,
});
