import assert from "node:assert/strict";
import { correlatedNormal, sampledProblems } from "./support/problems.js";
import { formatRatio, formatTime, solveTimes } from "./support/timing.js";

const ASSETS = 30;
const CAP = 0.1;
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/**
 * An upper bound on the distance from the optimum of W = −μ·x + √(2r xᵀΣx), by convexity:
 * W(x) − W* ≤ ∇W·(x − y), where y fills the assets of least slope up to the cap.
 */
function suboptimality({ nominal, radius }, x) {
  const spread = nominal.covariance.map((row) => dot(row, x));
  const slope = spread.map(
    (s, i) => Math.sqrt((2 * radius) / dot(x, spread)) * s - nominal.mean[i],
  );
  const least = slope.toSorted((a, b) => a - b).slice(0, Math.round(1 / CAP));
  return dot(slope, x) - least.reduce((sum, s) => sum + CAP * s, 0);
}

export default async function run({ dro }) {
  const each = (value) => Array.from({ length: ASSETS }, (_, i) => value(i));
  const problem = {
    nominal: correlatedNormal(
      each((i) => 0.002 + 0.001 * (i % 11)),
      each((i) => 0.03 + 0.008 * (i % 7)),
    ),
    radius: 0.45,
    cost: { type: "portfolio" },
    bounds: [0, CAP],
  };
  const { x, value } = dro.solve(problem);
  const distance = suboptimality(problem, x);
  assert(Math.abs(distance / value) < 1e-6, `The portfolio may be ${distance} from the optimum.`);

  const [ms, unit] = await solveTimes(dro, [[problem], sampledProblems(dro, 900)]);
  return [
    {
      what: "A portfolio of 30 assets with caps, against one product on 900 draws",
      measured: `${formatTime(ms)}: ${formatRatio(ms / unit)} the time`,
    },
  ];
}
