import type { Point } from "../../parts/scales.ts";
import type { Graph } from "../messages.ts";
import { inspect } from "./inspect.ts";

const MOST_CURVES = 6;
const MOST_POINTS = 10_000;
const USAGE =
  "plot takes a list of numbers, columns such as { x: [1, 2], y: [3, 5] }, or rows such as [{ x: 1, y: 3 }].";

type Column = [name: string, values: unknown[]];

const listOf = (value: unknown): unknown[] | undefined =>
  Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as unknown[]) : undefined;

function columnsOf(data: unknown): Column[] {
  const rows = listOf(data);
  if (!rows) {
    return Object.entries(data ?? {}).map(([name, column]) => {
      const values = listOf(column);
      if (!values) throw new TypeError(USAGE);
      return [name, values];
    });
  }
  const [first] = rows;
  if (typeof first !== "object" || first === null) return [["value", rows]];
  return Object.keys(first).map((name) => [name, rows.map((row) => Object(row)[name])]);
}

function check([name, values]: Column, length: number): void {
  if (values.length !== length) {
    throw new RangeError(
      `plot needs ${length} values in ${name}, as in the first column, not ${values.length}.`,
    );
  }
  const bad = values.findIndex((value) => value !== null && !Number.isFinite(value));
  if (bad >= 0) {
    throw new TypeError(
      `plot needs finite numbers or null, but ${name}[${bad}] is ${inspect(values[bad])}.`,
    );
  }
}

/** What `plot` draws: the first column runs across, and each other is a curve. */
export function graphOf(data: unknown, options: unknown = {}): Graph {
  if (typeof options !== "object" || Object.keys(options ?? {}).some((name) => name !== "dots")) {
    throw new TypeError(`${USAGE} Its only option is { dots: true }.`);
  }
  const columns = columnsOf(data);
  const length = columns[0]?.[1].length;
  if (!length) throw new TypeError(USAGE);
  if (columns.length === 1) columns.unshift(["index", Array.from({ length }, (_, at) => at)]);
  if (length > MOST_POINTS || columns.length > MOST_CURVES + 1) {
    throw new RangeError(`plot draws at most ${MOST_CURVES} curves of ${MOST_POINTS} points.`);
  }
  for (const column of columns) check(column, length);

  const [[across, xs], ...others] = columns as [Column, ...Column[]];
  const curves = others
    .map(([name, ys]) => ({
      name,
      points: xs.map((x, at) => [x, ys[at]]).filter((pair): pair is Point => !pair.includes(null)),
    }))
    .filter(({ points }) => points.length > 0);
  if (curves.length === 0)
    throw new RangeError("plot has nothing to draw: every point has a null.");
  return { across, curves, dots: Boolean(Object(options).dots) };
}
