import type { Reader } from "../engine/tape.ts";
import type { Curve } from "../requests/experiment.ts";
import type { ExperimentRow, PerSeed } from "../types/experiments.ts";

const firstOf = ({ x, mean, variance }: PerSeed, seeds: number): PerSeed => ({
  x: x.slice(0, seeds).map((order) => (Array.isArray(order) ? [...order] : order)),
  mean: mean.slice(0, seeds),
  variance: variance.slice(0, seeds),
});

/** What each seed gave for each row. The outcomes arrive seed by seed, in the order of the rows. */
export class SeedRecords {
  readonly #rows: PerSeed[];
  #count = 0;

  constructor(curves: readonly Curve[]) {
    this.#rows = curves.flatMap(({ epsilons }) =>
      epsilons.map(() => ({ x: [], mean: [], variance: [] })),
    );
  }

  read(reply: Reader): void {
    while (reply.number() === 1) {
      const row = this.#rows[this.#count++ % this.#rows.length] as PerSeed;
      row.mean.push(reply.finiteOrNull());
      row.variance.push(reply.finiteOrNull());
      const x = reply.numbers();
      row.x.push(x.length > 1 ? x : (x[0] ?? null));
    }
  }

  /** Copied only when read, since a copy for every report would take quadratic time. */
  lend(rows: ExperimentRow[], seeds: number): void {
    for (const [k, row] of rows.entries()) {
      let copy: PerSeed | undefined;
      const get = () => {
        copy ??= firstOf(this.#rows[k] as PerSeed, seeds);
        return copy;
      };
      Object.defineProperty(row, "perSeed", { enumerable: true, configurable: true, get });
    }
  }

  give(rows: ExperimentRow[]): void {
    for (const [k, row] of rows.entries()) row.perSeed = this.#rows[k];
  }
}
