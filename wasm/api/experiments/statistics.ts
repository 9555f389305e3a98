import type { Reader } from "../engine/tape.ts";
import type { Curve } from "../requests/experiment.ts";
import type { ExperimentResult, ExperimentRow, SolveTime } from "../types/experiments.ts";

/** From this share of a curve's orders on a bound, the bound shapes the curve. */
const MANY_ON_A_BOUND = 0.1;

/** How many of a curve's solves warned, and how many ended on a bound. */
interface Trouble {
  doubted: number;
  bounded: number;
}

const nameOf = ({ method, samples }: SolveTime): string =>
  typeof samples === "number" ? `${method} at N = ${samples}` : method;

function warningsOn(curves: (SolveTime & Trouble)[]): string[] {
  const warnings = curves
    .filter(({ doubted }) => doubted > 0)
    .map(
      (curve) =>
        `For ${nameOf(curve)}, ${curve.doubted} of ${curve.solves} solves stopped short of a settled answer, so those orders may not be the best. With stochastic gradients, raise solver.iterations or use the exact solver.`,
    );
  const share = ({ bounded, solves }: SolveTime & Trouble) => (solves > 0 ? bounded / solves : 0);
  const held = curves.filter((curve) => share(curve) >= MANY_ON_A_BOUND);
  const [worst] = held.sort((a, b) => share(b) - share(a));
  if (!worst) return warnings;
  const others =
    held.length > 1 ? `, and a good share on ${held.length - 1} more of the curves` : "";
  return [
    ...warnings,
    `For ${nameOf(worst)}, ${Math.round(100 * share(worst))}% of the orders sit on a bound${others}. The results then show the bound as much as the method. Widen bounds to see the method alone.`,
  ];
}

/** Reads the statistics that wasm/binding/main/experiments.cpp wrote. */
export function readStatistics(reply: Reader, curves: Curve[]): ExperimentResult {
  const epsilonMin = reply.number();
  const epsilonStar = { mean: reply.finiteOrNull(), sd: reply.finiteOrNull() };
  const rows: ExperimentRow[] = [];
  const perSolve: SolveTime[] = [];
  const troubled = curves.map(({ method, samples, epsilons }) => {
    const trouble: Trouble = { doubted: 0, bounded: 0 };
    const solves = reply.number();
    const time = { method, samples, solves, meanMs: reply.number(), sdMs: reply.number() };
    perSolve.push(time);
    for (const epsilon of epsilons) {
      rows.push({
        method,
        samples,
        epsilon,
        mean: reply.finiteOrNull(),
        variance: reply.finiteOrNull(),
        meanError: reply.finiteOrNull(),
        varianceError: reply.finiteOrNull(),
      });
      trouble.doubted += reply.number();
      trouble.bounded += reply.number();
    }
    return { ...time, ...trouble };
  });
  const solves = perSolve.reduce((total, time) => total + time.solves, 0);
  return {
    rows,
    epsilonMin,
    epsilonStar,
    timings: { totalMs: 0, solves, workers: 0, perSolve },
    warnings: warningsOn(troubled),
  };
}
