import type { Dro, ExperimentRow } from "dro-bas";
import { fixed, significant } from "../format.ts";
import { methods } from "./methods.ts";
import { type Curve, distinct, type Panel, type Point, type Shown } from "./panels.ts";

/** Among many comparisons a few come out by chance, so fewer wins than this settle nothing. */
const LEADING_SHARE = 0.25;

/** How many of `curve`'s points `rival` beats, and how many are too close to call. */
function countVerdicts(dro: Dro, curve: Curve, rival: Curve) {
  const found = dro.compareRows(curve.points, rival.points);
  const count = (wanted: string) => found.filter((verdict) => verdict === wanted).length;
  const [beaten, close] = [count("beaten"), count("too-close")];
  return {
    leads: beaten >= LEADING_SHARE * found.length,
    close,
    score: `${beaten} of ${found.length}`,
    doubt: close > 0 ? `, with ${close} too close to call` : "",
  };
}

/** DRO-BAS against each other method in the panel, counted both ways, as a claim and its end. */
export function verdicts(dro: Dro, { curves }: Panel): { claim: string; rest: string }[] {
  const bas = curves.find((curve) => curve.method === "bas");
  if (!bas) return [];
  return curves
    .filter((curve) => curve !== bas)
    .map((rival) => {
      const { name } = methods[rival.method];
      const [won, lost] = [countVerdicts(dro, rival, bas), countVerdicts(dro, bas, rival)];
      if (!won.leads && !lost.leads && won.close + lost.close > 0) {
        return {
          claim: `DRO-BAS and ${name} are too close to call`,
          rest: `. DRO-BAS clearly beats ${won.score} points, and ${name} ${lost.score}.`,
        };
      }
      const points = rival.points.length === 1 ? "point" : "points";
      return {
        claim: `DRO-BAS beats ${won.score} ${name} ${points}`,
        rest: `${won.doubt}. ${name} beats ${lost.score}${lost.doubt}.`,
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

/** What a reader of the figure must be told: missing points, and the run's warnings. */
export function notesOn({ rows, epsilonMin, warnings = [] }: Shown): string[] {
  return [emptySetNote(rows, epsilonMin), warnings.join(" ")].filter((note) => note !== "");
}

export function pointName({ method, epsilon }: Point): string {
  return methods[method].name + (epsilon === null ? "" : `, ε = ${epsilon}`);
}

export function pointFacts(point: Point): [name: string, value: string][] {
  return [
    ["Mean", significant(point.mean, 4)],
    ["Its standard error", significant(point.meanError, 2)],
    ["Variance", significant(point.variance, 4)],
    ["Its standard error", significant(point.varianceError, 2)],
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
