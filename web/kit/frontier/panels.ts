import type { ExperimentMethod, ExperimentResult, ExperimentRow } from "dro-bas";

/** A run's rows so far, with the rest of its result once it has ended. */
export type Shown = { rows: readonly ExperimentRow[] } & Partial<Omit<ExperimentResult, "rows">>;

/** A row that can be drawn: no seed's ambiguity set was empty. */
export type Point = ExperimentRow & { mean: number; variance: number };

export interface Curve {
  method: ExperimentMethod;
  /** By rising ε. Never empty. */
  points: Point[];
}

export interface Panel {
  title: string;
  curves: Curve[];
}

function isPoint(row: ExperimentRow): row is Point {
  return row.mean !== null && row.variance !== null;
}

export function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Set(items)];
}

function curvesOf(rows: readonly ExperimentRow[]): Curve[] {
  // An ε or an N that is listed twice must not be counted twice.
  const once = new Map(rows.map((row) => [`${row.method} ${row.epsilon}`, row]));
  const points = [...once.values()]
    .filter(isPoint)
    .sort((a, b) => (a.epsilon ?? 0) - (b.epsilon ?? 0));
  return distinct(rows.map((row) => row.method))
    .map((method) => ({ method, points: points.filter((point) => point.method === method) }))
    .filter((curve) => curve.points.length > 0);
}

/** One panel for each N. A method that draws no samples appears in all of them. */
export function panelsOf(rows: readonly ExperimentRow[]): Panel[] {
  const totals = distinct(rows.map((row) => row.samples)).filter((total) => total !== null);
  if (totals.length === 0) return [{ title: "On the training data", curves: curvesOf(rows) }];
  return totals.map((total) => ({
    title: total === "exact" ? "Exact expectations" : `N = ${total.toLocaleString("en")}`,
    curves: curvesOf(rows.filter((row) => row.samples === total || row.samples === null)),
  }));
}

export function pointsOf(panel: Panel): Point[] {
  return panel.curves.flatMap((curve) => curve.points);
}
