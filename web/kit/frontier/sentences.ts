import type { ExperimentRow } from "dro-bas";
import { fixed, significant } from "../format.ts";
import { methods } from "./methods.ts";
import { type Curve, distinct, type Panel, type Point, type Shown } from "./panels.ts";

/** How many of `curve`'s points have a point of `rival` below them in both mean and variance. */
function beaten(curve: Curve, rival: Curve): number {
  return curve.points.filter((point) =>
    rival.points.some((other) => other.mean < point.mean && other.variance < point.variance),
  ).length;
}

/** DRO-BAS against each other method in the panel, counted both ways. */
export function verdicts({ curves }: Panel): { claim: string; converse: string }[] {
  const bas = curves.find((curve) => curve.method === "bas");
  if (!bas) return [];
  return curves
    .filter((curve) => curve !== bas)
    .map((rival) => {
      const { name } = methods[rival.method];
      const points = rival.points.length === 1 ? "point" : "points";
      return {
        claim: `DRO-BAS beats ${beaten(rival, bas)} of ${rival.points.length} ${name} ${points}`,
        converse: `${name} beats ${beaten(bas, rival)} of ${bas.points.length}`,
      };
    });
}

/** Says which rows have no point, and why. `epsilonMin` is known once the run has ended. */
function emptySetNote(rows: readonly ExperimentRow[], epsilonMin?: number): string {
  const missing = rows.filter((row) => row.mean === null);
  if (missing.length === 0) return "";
  const names = distinct(missing.map((row) => methods[row.method].name)).join(" or ");
  const largest = Math.max(...missing.map((row) => row.epsilon ?? 0));
  const limit = epsilonMin === undefined ? "" : ` until ε reaches ${significant(epsilonMin)}`;
  return `No ${names} point at ε ≤ ${largest}: the ambiguity set is empty${limit}.`;
}

/** Explains a figure that has shrunk to a dot, as when demand is moved past the largest order. */
function samePointNote(rows: readonly ExperimentRow[]): string {
  const points = rows.filter((row) => row.mean !== null);
  const places = distinct(points.map(({ mean, variance }) => `${mean} ${variance}`));
  if (points.length < 2 || places.length > 1) return "";
  return "Every point is the same. This happens when all orders sit on a bound: try wider bounds.";
}

/** What a reader of the figure must be told: missing points, and the solver's doubts. */
export function notesOn({ rows, epsilonMin, warnings = [] }: Shown): string[] {
  return [emptySetNote(rows, epsilonMin), samePointNote(rows), warnings.join(" ")].filter(
    (note) => note !== "",
  );
}

export function pointName({ method, epsilon }: Point): string {
  return methods[method].name + (epsilon === null ? "" : `, ε = ${epsilon}`);
}

export function pointFacts(point: Point): [name: string, value: string][] {
  return [
    ["Mean", significant(point.mean, 4)],
    ["Standard error", significant(point.meanError, 2)],
    ["Variance", significant(point.variance, 4)],
  ];
}

export function seedCount(seeds: number): string {
  return `${fixed(seeds)} ${seeds === 1 ? "seed" : "seeds"}`;
}

/** In the unit that suits its size: "4.2 µs", "20 ms", "1.5 s". */
export function duration(milliseconds: number): string {
  if (milliseconds < 1) return `${significant(milliseconds * 1000, 2)} µs`;
  if (milliseconds < 1000) return `${significant(milliseconds, 2)} ms`;
  if (milliseconds < 120_000) return `${significant(milliseconds / 1000, 2)} s`;
  return `${significant(milliseconds / 60_000, 2)} minutes`;
}
