import type { Engine } from "../engine/engine.ts";
import type { Writer } from "../engine/tape.ts";
import { limits } from "../limits.ts";
import { writeNumbers } from "../requests/arrays.ts";
import { checkLimit, finite, invalid, list, object, path } from "../requests/shapes.ts";
import type { Verdict } from "../types/experiments.ts";

/** Returns the number of seeds that the row has one by one. */
function writeRow(out: Writer, value: unknown, field: string): number {
  const row = object(value, field);
  for (const key of ["mean", "variance"]) {
    const error = row[`${key}Error`];
    out.number(finite(row[key], field, key));
    out.number(error === null ? Number.NaN : finite(error, field, `${key}Error`));
  }
  const name = path(field, "perSeed");
  const { mean, variance } = object(row.perSeed ?? { mean: [], variance: [] }, name);
  const seeds = writeNumbers(out, mean, `${name}.mean`, 0);
  if (writeNumbers(out, variance, `${name}.variance`, 0) !== seeds) {
    invalid(`${name}.variance`, `as long as ${name}.mean`, variance);
  }
  return seeds;
}

export function compareRows(engine: Engine, rows: unknown, rivals: unknown): Verdict[] {
  const out = engine.request();
  let seeds = 0;
  const [count = 0, rivalCount = 0] = Object.entries({ rows, rivals }).map(([field, value]) => {
    const given = list(value, field, 0);
    checkLimit(field, given.length, limits.rows, "rows");
    out.number(given.length);
    for (let k = 0; k < given.length; k++) {
      const own = writeRow(out, given[k], path(field, k));
      if (seeds > 0 && own > 0 && own !== seeds) {
        invalid(`${path(field, k)}.perSeed`, `of the same ${seeds} seeds as the other rows'`, own);
      }
      seeds ||= own;
      checkLimit(field, out.length, limits.samples, "numbers");
    }
    return given.length;
  });
  checkLimit("rivals", count * rivalCount * (seeds + 1), limits.callWork, "numbers to visit");
  const reply = engine.call("compareRows", out);
  return reply.list(() => {
    const [beaten, unbeaten] = reply.numbers(2);
    return beaten ? "beaten" : unbeaten ? "unbeaten" : "too-close";
  }, count);
}
