/**
 * Builds a conic program: minimise c·v, with b − Av in `zero` rows that equal 0, `linear` rows that
 * are not negative, second-order cones of the sizes in `norms`, and `cones` exponential cones.
 * A is in compressed columns. A row is given as [constant, ...[variable, coefficient]].
 */
export class Program {
  c = [];
  #zero = [];
  #linear = [];
  #norms = [];
  #exponential = [];

  /** A new variable, with this weight in the objective. */
  variable(weight = 0) {
    return this.c.push(weight) - 1;
  }

  isZero(row) {
    this.#zero.push(row);
  }

  isNotNegative(row) {
    this.#linear.push(row);
  }

  /** The first row is at least the length of the rest. */
  boundsLength(rows) {
    this.#norms.push(rows);
  }

  /** y exp(x / y) ≤ z. */
  boundsExponential(x, y, z) {
    this.#exponential.push(x, y, z);
  }

  /** The problem's value is `scale` times the program's. */
  finish(scale = 1) {
    const rows = [this.#zero, this.#linear, ...this.#norms, this.#exponential].flat();
    const columns = this.c.map(() => []);
    for (const [i, [, ...terms]] of rows.entries()) {
      for (const [column, coefficient] of terms) columns[column].push([i, -coefficient]);
    }
    const starts = [0];
    for (const column of columns) starts.push(starts.at(-1) + column.length);
    const entries = columns.flat();
    return {
      A: { values: entries.map((e) => e[1]), rows: entries.map((e) => e[0]), starts },
      b: rows.map(([constant]) => constant),
      c: this.c,
      zero: this.#zero.length,
      linear: this.#linear.length,
      norms: this.#norms.map(({ length }) => length),
      cones: this.#exponential.length / 3,
      scale,
    };
  }
}
